// One state of a project, and how questions about it are memoised.
export { keepResults, switchCacheOff } from './cache.ts';
export {
  announce,
  describeDisabledCheck,
  describeTrustRemedy,
  getSettingsOfPackage,
  getTrustName,
  isTrustedIn,
  listDisabledRules,
  registerRule,
  type CheckTopic,
  type DisabledCheck,
} from './disabled-checks.ts';
export { matchModule, matchTemplate } from './drafts.ts';
export {
  findFileWithStem,
  isInUnlistedFolder,
  isLocalFile,
  listLocalFiles,
  listLocalModules,
  listLocalTemplates,
  listMarkdownPages,
  listSourceFiles,
  SCRIPT_EXTENSIONS,
  TREE_EXTENSIONS,
  UNLISTED_FOLDER,
} from './files.ts';
export { unknown, type Graph, type Origin, type Unknown } from './graph.ts';
export { chooseSettingsFile, getProjectOfFile, listProjectsInUse, LiveProject, locate, openProject } from './live.ts';
export { POSTPONED, withDeadline } from './results/deadline.ts';
export { createFileFilter, createFileIndex, createCachedTest, remember } from './results/cached-queries.ts';
export { getSavedVersion, getTemplateId, type Module, type Template } from './modules.ts';
export { prove, type Proof, type UnknownReason } from './proof.ts';
export { projectQuery, query, weakQuery } from './query.ts';
export { recursiveQuery, type FixedPoint } from './recursive-query.ts';
export { parseAhead } from './warm-up.ts';
