// Which file a name or an import means.
export { contributionOf, filesInTree, pathsInTree } from './app-tree.ts';
export { buildModulesOf } from './application.ts';
export { namesOffIn } from './blind-spots.ts';
export {
  BUILT_IN_COMPONENTS,
  emberFeatures,
  emberVersionOf,
  GLOBALS,
  IMPLICIT_ROUTES,
  type BuiltInComponent,
} from './built-ins.ts';
export {
  classesOf,
  definitionOf,
  exporterOf,
  exportNamesOf,
  exportOf,
  memberOf,
  type ClassDefinition,
  type Definition,
  type MissingImport,
} from './definitions.ts';
export { importedFile, resolveImport } from './imports.ts';
export { nameOfPath } from './layouts.ts';
export {
  DECLARED,
  hasThisFallback,
  isAddonKeyword,
  lookUp,
  mayReplaceBuiltIn,
  resolveLoose,
  type Match,
  type NameSource,
} from './loose.ts';
export { resolveExported } from './packages.ts';
export { isMainTemplate, isRouteTemplateFile, isTestModule, nameOfFile, placeOf } from './places.ts';
export { NOT_BUILT, NOT_GENERATED, type Purpose } from './probe.ts';
export { installedInitializers } from './registrations.ts';
export { appResolverOf, engineResolverOf, enginesIn, localResolvers, resolversOf, type Resolver } from './resolvers.ts';
export { dasherized, NAME_KINDS, nameOfTag, spellingsOf, tagOfName, underscored, type NameKind } from './spelling.ts';
export { resolveStylesheet } from './stylesheets.ts';
export { mayBeTransformed } from './transforms.ts';
