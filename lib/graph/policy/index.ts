// The facts that a team's own conventions are about.
export { createBoundaryCheck, type Limits } from './boundaries.ts';
export { listDefinedNames, type DefinedKind } from './definitions.ts';
export { isNamed } from './identity.ts';
