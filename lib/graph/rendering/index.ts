// What ends up on the page, across components.
export { listRenderCycles } from './cycles.ts';
export { listDuplicateIds } from './duplicate-ids.ts';
export { isTranslated, listAbsentIds } from './id-references.ts';
export { ID_REFERENCES } from './id-texts.ts';
export { isIdInMarkup } from './ids.ts';
export { listInvalidNesting } from './invalid-nesting.ts';
export { describeElement, listNestedControls } from './nesting.ts';
export { mayMoveContent } from './portals.ts';
export { listFilesNestingIn } from './shared-roles.ts';
