// What is in use, and by whom.
export {
  argumentsPassedBy,
  argumentsPassedTo,
  callersOf,
  filesWithKey,
  hasUnseenCallers,
  isArgumentPassed,
  isHandedOnInProject,
  isOffered,
  proveCallersKnown,
  stepsTowards,
  type CallSite,
} from './callers.ts';
export { needsReference, roleOf } from './entries.ts';
export { usageOffAt, usageOffIn } from './gaps.ts';
export { mentionsIn } from './mentions.ts';
export {
  isExported,
  usageIn,
  usageOfModule,
  verdictOnModule,
  verdictOnTemplate,
  type Usage,
  type UsageVerdict,
} from './reachability.ts';
export { modulesByName, referencesOf } from './references.ts';
