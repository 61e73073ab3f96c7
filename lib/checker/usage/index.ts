// What is in use, and by whom.
export {
  listArgumentsPassedBy,
  listArgumentsPassedTo,
  listCallers,
  listFilesWithKey,
  hasUnseenCallers,
  isArgumentPassed,
  isHandedOnInProject,
  isOffered,
  proveCallersKnown,
  findCallsTowards,
  type CallSite,
} from './callers.ts';
export { findDeadRouteClass } from './dead-routes.ts';
export { needsReference, getModuleRole } from './entries.ts';
export { hasBrokenTemplate, listDisabledUsageChecksAt, listDisabledUsageChecks } from './unseen-uses.ts';
export { listKnownModules, listImportLinks } from './unresolved-imports.ts';
export { getMentions } from './mentions.ts';
export {
  isEntryModule,
  isExported,
  toUsage,
  getModuleUsage,
  checkModuleUsage,
  checkTemplateUsage,
  type Usage,
  type UsageVerdict,
} from './reachability.ts';
export { getModulesByName, getModuleUses } from './module-uses.ts';
export { importsTemplate, NAMES_TEMPLATES, namesTemplate, findUnrenderedTemplate } from './unrendered-templates.ts';
