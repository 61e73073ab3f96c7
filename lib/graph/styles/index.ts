// Which stylesheets a template is bound to, and what their tools make of them.
export { displayWord, textOf, wordsIn, type Piece } from './class-words.ts';
export { isNamedAsModule } from './css-modules/layout.ts';
export { proveNoHiddenUser, sheetsNamedBy, sheetsTakenInBy, type NoUserProof } from './deletion.ts';
export { buildFor } from './ember-scoped-css/build.ts';
export { helperAt, unscopedClassesIn, type Unscoped } from './ember-scoped-css/unscoped.ts';
export { helperCallsIn, isHelperName } from './ember-scoped-css/uses.ts';
export { isGlobalClass, proveNotGlobal, sheetsDefining, type NotGlobalProof } from './globals.ts';
export { unscopedStylesIn } from './inline.ts';
export { stylesOffIn } from './off.ts';
export { scopesOf, toolsFor, toolsOf, undefinedClassesIn, unusedSelectorsOf, type UnusedSelector } from './scopes.ts';
export { isJudged, placeIn, sheetAt } from './sheets.ts';
export type { Scope } from './tool.ts';
