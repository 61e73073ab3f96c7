// What is in use, and by whom.
export {
  findCallsTowards,
  hasUnseenCallers,
  isArgumentPassed,
  isHandedOnInProject,
  isOffered,
  isPassedByDynamicCall,
  listArgumentsPassedBy,
  listArgumentsPassedTo,
  listCallers,
  listFilesWithKey,
  proveCallersKnown,
  type CallSite,
} from './callers.ts';
export { findDeadRouteClass } from './dead-routes.ts';
export { getModuleRole, needsReference } from './entries.ts';
export { findGlobbedModules } from './globs.ts';
export { getMentions } from './mentions.ts';
export { listMissingArguments } from './missing-arguments.ts';
export { findMissingImport, type MissingImportAdvice } from './missing-imports.ts';
export { getModulesByName, getModuleUses } from './module-uses.ts';
export {
  checkModuleUsage,
  checkTemplateUsage,
  findBrokenCall,
  MEANT_BY_BROKEN_CALL,
  getModuleUsage,
  isEntryModule,
  isExported,
  toUsage,
  type Usage,
  type UsageVerdict,
} from './reachability.ts';
export {
  explainUnrendered,
  findUnrenderedTemplate,
  importsTemplate,
  NAMES_TEMPLATES,
  namesTemplate,
} from './unrendered-templates.ts';
export { listImportLinks, listKnownModules, listModulesBehindGlob } from './unresolved-imports.ts';
export { hasBrokenTemplate, listDisabledUsageChecks, listDisabledUsageChecksAt } from './unseen-uses.ts';
