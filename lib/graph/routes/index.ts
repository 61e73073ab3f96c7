// The router, and the links to it.
export { routeNamesAt, routesLinkableFrom } from './links.ts';
export { IMPLICIT_ROUTES } from './router.ts';
