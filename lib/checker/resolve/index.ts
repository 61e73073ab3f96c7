// Which file a name or an import means.
export { listAppTreeFiles, listFilesInTree, listNamesOfKind, listPathsInTree } from './app-tree.ts';
export { listBuildScripts } from './application.ts';
export {
  BUILT_IN_COMPONENTS,
  getEmberFeatures,
  getEmberVersion,
  GLOBALS,
  IMPLICIT_ROUTES,
  isEmberFrom,
  type BuiltInComponent,
} from './built-ins.ts';
export { isBuiltByEmbroider, takesRelativeImports, usesClassicLoader } from './builds.ts';
export { listConflictingFiles } from './conflicts.ts';
export {
  findExporter,
  listClasses,
  listExportNames,
  resolveDefinition,
  resolveExport,
  resolveMemberDefinition,
  type ClassDefinition,
  type Definition,
  type MissingImport,
} from './definitions.ts';
export { buildMayAddPaths, listDisabledNameChecks, mayHaveAnyLookup } from './disabled-checks.ts';
export { proveAbsentFromEmber } from './ember-modules.ts';
export { findImportedFile, resolveImport } from './imports.ts';
export { getNameOfPath } from './layouts.ts';
export {
  DECLARED,
  hasThisFallback,
  isAddonKeyword,
  lookUp,
  mayReplaceBuiltIn,
  resolveLoose,
  type NameSource,
  type ResolvedName,
} from './loose.ts';
export { resolveExported } from './packages.ts';
export {
  getFileLocation,
  getNameOfFile,
  isMainTemplate,
  isMockServerFile,
  isRouteTemplateFile,
  isSampleModule,
  isTestModule,
  isTestOrSample,
  isUnbuiltTemplate,
} from './places.ts';
export { getGitIgnore, NOT_BUILT, NOT_GENERATED, type Purpose } from './probe.ts';
export { listInstalledInitializers } from './registrations.ts';
export {
  getAppResolver,
  getEngineResolver,
  listEngines,
  listLocalResolvers,
  listResolvers,
  type Resolver,
} from './resolvers.ts';
export {
  dasherize,
  listSpellings,
  NAME_KINDS,
  nameToPath,
  nameToTag,
  tagToName,
  underscore,
  type NameKind,
} from './spelling.ts';
export { resolveStylesheet } from './stylesheets.ts';
export { mayBeTransformed } from './transforms.ts';
