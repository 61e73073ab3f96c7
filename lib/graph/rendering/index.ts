// What ends up on the page, across components.
export {
  clashOf,
  crossesComponents,
  locatedElement,
  nestedControlsIn,
  placedElementsIn,
  type Clash,
} from './clashes.ts';
export { certainCallsIn, isOnCycle, type CertainCall } from './cycles.ts';
export { contentModelOf } from './html.ts';
export { getIdTexts, ID_REFERENCES, type IdPart } from './id-texts.ts';
export { proveIdAbsent } from './ids.ts';
export { INTERACTIVE, type Element } from './summary.ts';
export type { Placed } from './walk.ts';
