// The router, and the links to it.
export { listClassesNamed, findContainerName, listFilesNamed, type ContainerKind } from './container.ts';
export {
  canBeActiveWith,
  listDestinations,
  listRouteOwners,
  type Destination,
  type EnteredRoute,
} from './destinations.ts';
export { lookUpRoute } from './links.ts';
export { listRouterCalls } from './maps.ts';
export { mayHaveRoute, findRouteByFileName, listRouteNames, listDisabledRouteChecks } from './router.ts';
