// Which file a name or an import means.
export { listAppTreeFiles, listFilesInTree, listPathsInTree } from './app-tree.ts';
export { listBuildScripts } from './application.ts';
export { listDisabledNameChecks } from './disabled-checks.ts';
export {
  BUILT_IN_COMPONENTS,
  getEmberFeatures,
  getEmberVersion,
  GLOBALS,
  IMPLICIT_ROUTES,
  type BuiltInComponent,
} from './built-ins.ts';
export {
  listClasses,
  resolveDefinition,
  findExporter,
  listExportNames,
  resolveExport,
  resolveMemberDefinition,
  type ClassDefinition,
  type Definition,
  type MissingImport,
} from './definitions.ts';
export { findImportedFile, resolveImport } from './imports.ts';
export { getNameOfPath } from './layouts.ts';
export {
  DECLARED,
  hasThisFallback,
  isAddonKeyword,
  lookUp,
  mayReplaceBuiltIn,
  resolveLoose,
  type ResolvedName,
  type NameSource,
} from './loose.ts';
export { resolveExported } from './packages.ts';
export { isMainTemplate, isRouteTemplateFile, isTestModule, getNameOfFile, getFileLocation } from './places.ts';
export { NOT_BUILT, NOT_GENERATED, type Purpose } from './probe.ts';
export { listInstalledInitializers } from './registrations.ts';
export {
  getAppResolver,
  getEngineResolver,
  listEngines,
  listLocalResolvers,
  listResolvers,
  type Resolver,
} from './resolvers.ts';
export { dasherize, NAME_KINDS, tagToName, listSpellings, nameToTag, underscore, type NameKind } from './spelling.ts';
export { resolveStylesheet } from './stylesheets.ts';
export { mayBeTransformed } from './transforms.ts';
