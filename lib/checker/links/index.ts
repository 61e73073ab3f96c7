// What is wrong with a link or a transition.
export { listLinkFaults } from './link-faults.ts';
export { getRouteNames } from './links.ts';
export { listMisspeltRoutes, listMisspeltRoutesInScript, type MisspeltRoute } from './misspelt-routes.ts';
export { listTransitionFaults } from './transitions.ts';
export { listLinkedRoutes } from './wrapped-links.ts';
