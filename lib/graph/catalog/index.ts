// The components and routes of a project by name.
export { templatesAffectedBy } from './affected.ts';
export { complexityOf } from './complexity.ts';
export { deadStylesheets } from './dead-stylesheets.ts';
export { deadCodeOf, verdictOnUnit } from './dead.ts';
export { describeComponents } from './describe.ts';
export { chainFromEntry, chainFromRoute, componentCallsIn } from './edges.ts';
export { graphDataOf, type GraphData, type GraphNode } from './graph-data.ts';
export { findAbsentImport, hindranceOf, rulesOffIn, type Hindrance } from './hindrances.ts';
export { mapOf } from './map.ts';
export { isContainerName, membersNamed, type InstanceMembers } from './members.ts';
export { filesUsedBy } from './needs.ts';
export type { Complexity, ComponentInfo, Contract, EntryPoint, ProjectMap, Related, Styles, Yielded } from './types.ts';
export { catalogOf, findUnit, type Unit } from './units.ts';
