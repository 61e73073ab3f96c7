// One state of a project, and how questions about it are memoised.
export { switchCacheOff } from './cache.ts';
export { moduleFor, templateFor } from './drafts.ts';
export {
  fileWithStem,
  isInUnlistedFolder,
  isLocalFile,
  localFiles,
  localModules,
  localTemplates,
  markdownPages,
  SCRIPT_EXTENSIONS,
  sourceFiles,
  TREE_EXTENSIONS,
  UNLISTED_FOLDER,
} from './files.ts';
export { unknown, type Graph, type Origin, type Unknown } from './graph.ts';
export { chooseSettingsFile, LiveProject, locate, openProject, projectOf, projectsInUse } from './live.ts';
export { POSTPONED, withDeadline } from './memory/deadline.ts';
export { fileFilter, fileIndex, remembered, verdict } from './memory/remember.ts';
export { idOfTemplate, savedVersionOf, type Module, type Template } from './modules.ts';
export { prove, type Doubt, type Proof } from './proof.ts';
export { projectQuery, query, recursiveQuery, weakQuery } from './query.ts';
export {
  announce,
  describeRulesOff,
  isTrustedIn,
  settingsOfPackage,
  trustNameOf,
  trustRemedy,
  type RulesOff,
} from './rules-off.ts';
export { parseAhead } from './warm-up.ts';
