// What is in use, and by whom.
export { argumentsPassedTo, callersOf, hasUnseenCallers, stepsTowards } from './callers.ts';
export { needsReference, roleOf } from './entries.ts';
export { mentionsIn } from './mentions.ts';
export { isExported, usageOf, usageOfModule, type Usage } from './reachability.ts';
export { referencesOf } from './references.ts';
