// The components and routes of a project by name.
export { listTemplatesAffectedBy } from './affected.ts';
export { getComplexity } from './complexity.ts';
export { listDeadStylesheets } from './dead-stylesheets.ts';
export { checkEntryUsage, listDeadCode } from './dead.ts';
export { describeComponents } from './describe.ts';
export { listChainFromEntry, listChainFromRoute, listComponentCalls } from './edges.ts';
export { requireCatalogEntry, getCatalog, type CatalogEntry } from './entries.ts';
export { getGraphData, type GraphData, type GraphNode } from './graph-data.ts';
export { createProjectMap } from './map.ts';
export { describeInstance, isContainerName, type InstanceMembers } from './members.ts';
export { listFilesUsedBy } from './needs.ts';
export { findAbsentImport, findObstacle, listDisabledChecks, type Obstacle } from './obstacles.ts';
export { listCallPlaces, listReferences, type UsePlace, splitArgumentName } from './references.ts';
export type { Complexity, ComponentInfo, Contract, EntryPoint, ProjectMap, Related, Styles, Yielded } from './types.ts';
