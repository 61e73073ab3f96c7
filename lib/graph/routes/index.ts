// The router, and the links to it.
export { classesNamed, containerNameOf, filesNamed, type ContainerKind } from './container.ts';
export { canBeActiveWith, destinationsOf, homesOfRoutes, type Destination, type RouteOnWay } from './destinations.ts';
export { lookUpRoute } from './links.ts';
export { routerCallsIn } from './maps.ts';
export { doubtAboutRoute, routeFiledAs, routeNamesOf, routesOffIn } from './router.ts';
