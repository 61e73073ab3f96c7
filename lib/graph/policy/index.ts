// The facts that a team's own conventions are about.
export { DEFINED_NAMES, type DefinedKind } from './definitions.ts';
export { isNamed } from './identity.ts';
export { getSettingsWithTargets, findTargetsOfComponent, listTargetsOfFile, type Membership } from './targets.ts';
