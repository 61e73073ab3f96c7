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
export { findDeadRouteClass } from './dead-routes.ts';
export { needsReference, roleOf } from './entries.ts';
export { hasBrokenTemplate, usageOffAt, usageOffIn } from './gaps.ts';
export { knownModules, linksOf } from './loose-ends.ts';
export { mentionsIn } from './mentions.ts';
export {
  isEntryModule,
  isExported,
  usageIn,
  usageOfModule,
  verdictOnModule,
  verdictOnTemplate,
  type Usage,
  type UsageVerdict,
} from './reachability.ts';
export { modulesByName, referencesOf } from './references.ts';
export { importsTemplate, NAMES_TEMPLATES, namesTemplate, unrenderedTemplateIn } from './unrendered-templates.ts';
