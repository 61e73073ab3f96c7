// The router, and the links to it.
export { canBeActiveWith, destinationsOf, homesOfRoutes, type Destination, type RouteOnWay } from './destinations.ts';
export { lookUpRoute, routeNamesAt } from './links.ts';
export { routerCallsIn } from './maps.ts';
export { doubtAboutRoute, routeFiledAs, routeNamesOf, routesOffIn } from './router.ts';
