// What ends up on the page, across components.
export {
  findNesting,
  crossesComponents,
  describeElement,
  listNestedControls,
  listPlacedElements,
  type Nesting,
} from './nesting.ts';
export { listCertainCalls, isOnCycle, type CertainCall } from './cycles.ts';
export { getContentModel } from './html.ts';
export { getIdTexts, ID_REFERENCES, type IdPart } from './id-texts.ts';
export { proveIdAbsent } from './ids.ts';
export { INTERACTIVE, type Element } from './summary.ts';
export type { PlacedNode } from './walk.ts';
