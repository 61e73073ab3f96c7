// Which stylesheets a template is bound to, and what their tools make of them.
export { getWordText, listClassWords, mayBeSpeltBy, printWord, type WordPart } from './class-words.ts';
export { isNamedAsModule } from './css-modules/layout.ts';
export { listSheetsNamedBy, listSheetsTakenInBy, proveNoHiddenUser, type NoUserProof } from './deletion.ts';
export { getScopedCssBuildOfFile } from './ember-scoped-css/build.ts';
export { findScopedClassHelper, listUnscopedClasses, type UnscopedClasses } from './ember-scoped-css/unscoped.ts';
export { isHelperName, listHelperCalls } from './ember-scoped-css/uses.ts';
export { listForeignClasses } from './foreign-classes.ts';
export { getGlobalStyles, listSheetsDefining, MUST_BE_EVALUATED } from './globals.ts';
export { listUnscopedStyles } from './inline.ts';
export { listDisabledStyleChecks } from './off.ts';
export { listClassGenerators } from './page.ts';
export {
  listStyleScopes,
  listStyleTools,
  listStyleToolsOfTemplate,
  listUndefinedClasses,
  listUnusedSelectors,
  type UnusedSelector,
} from './scopes.ts';
export { describeSheetPosition, getSheet, isJudged, listSheetSources, SHEET_ENDINGS } from './sheets.ts';
export type { StyleScope } from './tool.ts';
