// What we know of each package, Ember included.
export type {
  BuildDeclaration,
  ExportDeclaration,
  Family,
  LibraryClass,
  LibraryType,
  LookupKind,
  MemberDeclaration,
} from './define.ts';
export { BUILD_PACKAGES } from './ember/builds.ts';
export {
  ARRAY_MEMBERS,
  ARRAY_PROXY_MEMBERS,
  CLASSIC_COMPONENT,
  CONTROLLER,
  KEEPS_ITEMS,
  KEYED_LIST_METHODS,
  MERGED_PROPERTIES,
  PICKS_ITEM,
  HOOK_PARAMETERS,
  LINKING_METHODS,
  PARENT_ACCESSORS,
  REDIRECTING_METHODS,
  ROUTE,
  ROUTER_SERVICE,
} from './ember/classes.ts';
export {
  ADDON_KEYWORDS,
  findExport,
  findHelperIn,
  findHelpersNamed,
  findLibrary,
  findService,
  isLibraryMember,
  isLookupMethod,
  listKeywordSources,
  REGISTERED_COMPONENTS,
  type Helper,
  bindsMethod,
  getIntrinsic,
} from './look-up.ts';
export {
  ATTRIBUTE_TYPES,
  FORMER_STORE_METHODS,
  INFLECTORS,
  listSingulars,
  PROXY_MEMBERS,
  RECORD_LIST_MEMBERS,
  SERVER_DATA_MEMBERS,
  STORE_METHODS,
  TYPICAL_OF_RECORDS,
  REFERENCE_METHODS,
  RELOADING_METHODS,
  REFERENCE,
} from './packages/ember-data.ts';
export { type MigrationDeclaration, type Intrinsic } from './define.ts';
export { EAGER_MODIFIERS } from './packages/ember-modifier.ts';
export { EMBER_EXPORTS, MODULES_GONE_FROM_4, EXPORTS_UNCHECKED_FROM, isEmberModule } from './ember/modules.ts';
export { FRAGMENT_LIST_MEMBERS } from './packages/ember-data-model-fragments.ts';
