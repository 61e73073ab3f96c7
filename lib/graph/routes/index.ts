// The router, and the links to it.
export { lookUpRoute, routeNamesAt } from './links.ts';
export { routerCallsIn } from './maps.ts';
export { hasRoute, IMPLICIT_ROUTES, routeNamed, routesOffIn } from './router.ts';
