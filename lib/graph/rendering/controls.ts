// Which elements are controls. The list is spelt out, and tested against the standard's, so that the `recommended`
// preset never has to load the standard.
import type { StaticValue } from './decisions.ts';

/** Null or false for an attribute that is absent. */
export type Attributes = (name: string) => StaticValue;

const always = (): boolean => true;
const whenSet =
  (name: string) =>
  (attributes: Attributes): boolean =>
    attributes(name) === true;

/** An address from run time is taken to be there, since that is what the element is for. */
function isLink(attributes: Attributes): boolean {
  const href = attributes('href');
  return href !== null && href !== false;
}

function isVisibleInput(attributes: Attributes): boolean {
  const type = attributes('type');
  return type !== undefined && String(type).toLowerCase() !== 'hidden';
}

export const INTERACTIVE_TAGS: ReadonlyMap<string, (attributes: Attributes) => boolean> = new Map([
  ['a', isLink],
  ['audio', whenSet('controls')],
  ['button', always],
  ['details', always],
  ['embed', always],
  ['iframe', always],
  ['img', whenSet('usemap')],
  ['input', isVisibleInput],
  ['label', always],
  ['select', always],
  ['textarea', always],
  ['video', whenSet('controls')],
]);

/** ARIA roles whose children assistive technology does not expose, and links. */
const CONTROL_ROLES = new Set([
  'button',
  'checkbox',
  'link',
  'menuitemcheckbox',
  'menuitemradio',
  'option',
  'radio',
  'slider',
  'switch',
  'tab',
]);

export interface Control {
  /** Set where the tag alone does not explain it. */
  role?: string;
  /** A `<label>` or a `<details>` is interactive too, but is made to hold controls. */
  forbidsControls: boolean;
}

export function getControl(tag: string, attributes: Attributes): Control | undefined {
  const isNative = INTERACTIVE_TAGS.get(tag)?.(attributes) ?? false;
  const role = attributes('role');
  if (isNative && (tag === 'a' || tag === 'button')) return { forbidsControls: true };
  if (typeof role === 'string' && CONTROL_ROLES.has(role)) return { role, forbidsControls: true };
  return isNative ? { forbidsControls: false } : undefined;
}
