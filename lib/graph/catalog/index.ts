// The components and routes of a project by name.
export { templatesAffectedBy } from './affected.ts';
export { deadCodeOf, usageOfUnit, verdictOnUnit } from './dead.ts';
export { contractOf, describeComponents, infoOf, stylesOf } from './describe.ts';
export { calleesOf, chainFromEntry, chainFromRoute, componentCallsIn, dependenciesOf } from './edges.ts';
export { hindranceOf, rulesOffIn, type Hindrance } from './hindrances.ts';
export { mapOf } from './map.ts';
export { isContainerName, membersNamed, type InstanceMembers } from './members.ts';
export type { ComponentInfo, Contract, EntryPoint, ProjectMap, Related, Styles, Yielded } from './types.ts';
export { catalogOf, findUnit } from './units.ts';
