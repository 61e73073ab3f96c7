// Which stylesheets a template is bound to, and what their tools make of them.
export { printWord, getWordText, listClassWords, type WordPart } from './class-words.ts';
export { isNamedAsModule } from './css-modules/layout.ts';
export { proveNoHiddenUser, listSheetsNamedBy, listSheetsTakenInBy, type NoUserProof } from './deletion.ts';
export { getScopedCssBuildOfFile } from './ember-scoped-css/build.ts';
export { findScopedClassHelper, listUnscopedClasses, type UnscopedClasses } from './ember-scoped-css/unscoped.ts';
export { listHelperCalls, isHelperName } from './ember-scoped-css/uses.ts';
export { isGlobalClass, proveNotGlobal, listSheetsDefining, type NotGlobalProof } from './globals.ts';
export { listUnscopedStyles } from './inline.ts';
export { listDisabledStyleChecks } from './off.ts';
export {
  listStyleScopes,
  listStyleToolsOfTemplate,
  listStyleTools,
  listUndefinedClasses,
  listUnusedSelectors,
  type UnusedSelector,
} from './scopes.ts';
export { isJudged, describeSheetPosition, getSheet } from './sheets.ts';
export type { StyleScope } from './tool.ts';
