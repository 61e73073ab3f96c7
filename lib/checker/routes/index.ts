// The router, and the links to it.
export { findContainerName, listClassesNamed, listFilesNamed, type ContainerKind } from './container.ts';
export {
  canBeActiveWith,
  listDestinations,
  listDestinationsBelow,
  listSegments,
  listSegmentsOfPath,
  listRouteOwners,
  type Destination,
  type EnteredRoute,
} from './destinations.ts';
export { lookUpRoute } from './links.ts';
export { getRouterSource, isEngineResolver, listRouterCalls } from './maps.ts';
export { findRouteByFileName, hasRoute, listDisabledRouteChecks, listRouteNames, mayHaveRoute } from './router.ts';
export { findRouteMeantBy } from './suggestions.ts';
