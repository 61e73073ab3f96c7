// What ends up on the page, across components.
export { listControlFaults, listNestingFaults } from './causes.ts';
export { listRenderCycles } from './cycles.ts';
export { listDuplicateIds } from './duplicate-ids.ts';
export { isTranslated, listAbsentIds } from './id-references.ts';
export { ID_REFERENCES } from './id-texts.ts';
export { isIdInMarkup } from './ids.ts';
export { describeElement } from './nesting.ts';
export { mayMoveContent } from './portals.ts';
