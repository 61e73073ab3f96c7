// An element is like a component that renders one tag and yields inside it.
import { getControl, type Attributes } from './controls.ts';
import { getContentModel } from './html.ts';
import {
  AT_TOP,
  ELSEWHERE,
  INTERACTIVE,
  NO_ELEMENTS,
  ONLY_YIELDS,
  type Focus,
  type OneOf,
  type Summary,
  type Surroundings,
} from './summary.ts';

const withSlot = (slot: Surroundings): Summary => ({ ...ONLY_YIELDS, slots: new Map([['default', slot]]) });

const INERT = withSlot(ELSEWHERE);

/** For an element whose tag is chosen at run time. */
export const SOME_ELEMENT = withSlot({ ...AT_TOP, parent: 'unknown' });

export function summarizeElement(tag: string, attributes: Attributes, focus: Focus, file?: string): Summary {
  if (tag === 'template') return INERT;
  const control = getControl(tag, attributes);
  if (!control && focus !== 'elements') return ONLY_YIELDS;
  const element: OneOf = [{ tag, control, via: [], file }];
  const model = focus === 'elements' ? getContentModel(tag) : undefined;
  const id = focus === 'elements' ? attributes('id') : undefined;
  const indexElement = (isInteractive: boolean): Map<string, OneOf> => {
    const elements = new Map<string, OneOf>();
    if (model) elements.set(tag, element);
    return isInteractive ? elements.set(INTERACTIVE, element) : elements;
  };
  const slot: Surroundings = {
    ...AT_TOP,
    parent: focus !== 'elements' || model?.isTransparent ? 'outer' : element,
    ancestors: indexElement(control?.forbidsControls ?? false),
  };
  return {
    content: {
      roots: model ? [element] : [],
      inside: indexElement(control !== undefined),
      ids: typeof id === 'string' && id ? new Map([[id, element]]) : NO_ELEMENTS,
      yields: ONLY_YIELDS.content.yields,
    },
    slots: new Map([['default', slot]]),
  };
}
