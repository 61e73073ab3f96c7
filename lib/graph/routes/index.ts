// The router, and the links to it.
export { lookUpRoute, routeNamesAt } from './links.ts';
export { routerCallsIn } from './maps.ts';
export { IMPLICIT_ROUTES, routeFiledAs, routesOffIn } from './router.ts';
