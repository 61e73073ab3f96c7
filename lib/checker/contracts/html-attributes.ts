// Which attributes mean something on an element, read from markuplint's copy of the standards.
import { getOrCompute, own } from '../../support/collections.ts';
import { htmlSpec } from '../../support/libraries.ts';
import { words } from '../../support/text.ts';

interface AttributeSpec {
  def: { '#globalAttrs': Record<string, object> };
  specs: { name: string; attributes: object; globalAttrs: Record<string, boolean | string[]> }[];
}

const ON_ANY_ELEMENT = words(`part exportparts innerhtml innertext textcontent classname scrolltop scrollleft
  ontouchstart ontouchmove ontouchend ontouchcancel onmousewheel onselectstart onselectionchange onsearch`);
const ON_MEDIA = 'srcobject volume currenttime playbackrate';
const ON_TEXT_FIELD = 'value defaultvalue selectionstart selectionend selectiondirection';

/** Glimmer sets a property where the element has one of that name. */
const PROPERTIES: Record<string, string> = {
  a: 'text hash host hostname pathname port protocol search',
  audio: ON_MEDIA,
  input: `${ON_TEXT_FIELD} indeterminate defaultchecked files valueasdate valueasnumber`,
  label: 'htmlfor',
  option: 'text',
  output: 'value',
  select: 'value selectedindex',
  textarea: ON_TEXT_FIELD,
  video: ON_MEDIA,
};

const attributesByTag = new Map<string, Set<string> | undefined>();

function listAttributesOfTag(tag: string): Set<string> | undefined {
  const { def, specs } = htmlSpec() as AttributeSpec;
  const element = specs.find(({ name }) => name === tag) ?? specs.find(({ name }) => name === `svg:${tag}`);
  if (!element) return undefined;
  const shared = Object.entries(element.globalAttrs).flatMap(([group, names]) =>
    Array.isArray(names) ? names : Object.keys(def['#globalAttrs'][group] ?? {}),
  );
  const names = [
    ...shared,
    ...Object.keys(element.attributes),
    ...ON_ANY_ELEMENT,
    ...words(own(PROPERTIES, tag) ?? ''),
  ];
  const attributes = new Set(names.map((name) => name.toLowerCase()));
  // SVG takes a title as a child element.
  if (element.name.startsWith('svg:')) attributes.delete('title');
  return attributes;
}

/** Quick, since it spares loading the standards. `ariaLabel` is a property, and ember-css-modules takes `local-class`. */
export const suitsAnyElement = (name: string): boolean =>
  ['class', 'local-class', 'id', 'style', 'role', 'tabindex'].includes(name) ||
  name.startsWith('data-') ||
  name.startsWith('aria');

/** Undefined for a tag that neither HTML nor SVG has, such as a custom element. */
export const isAttributeOfTag = (tag: string, name: string): boolean | undefined =>
  suitsAnyElement(name) || getOrCompute(attributesByTag, tag, () => listAttributesOfTag(tag))?.has(name.toLowerCase());
