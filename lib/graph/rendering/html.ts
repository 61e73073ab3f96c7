// HTML's content models, read from markuplint's copy of the standard.
import type { Node, Selector } from 'postcss-selector-parser';
import { parseSelectors } from '../../extract/css/selectors.ts';
import { once, remembered } from '../../support/collections.ts';
import { htmlSpec } from '../../support/libraries.ts';

interface Spec {
  def: { '#contentModels': Record<string, string[]> };
  specs: { name: string; contentModel: { contents: unknown; conditional?: { contents: unknown }[] } }[];
}

export interface ContentModel {
  /** Undefined where any child may do. */
  children?: ReadonlySet<string>;
  /** It takes what its own parent takes. */
  isTransparent: boolean;
  forbiddenDescendants: ReadonlySet<string>;
}

/** The attributes of an element, as far as they are known: a string, `true` for any value, or nothing if absent. */
export type Attributes = (name: string) => string | true | undefined;

const spec = (): Spec => htmlSpec() as Spec;
const elements = once(() => new Map(spec().specs.map(({ name, contentModel }) => [name, contentModel])));

const leavesOf = (json: unknown): string[] =>
  typeof json === 'string' ? [json] : typeof json === 'object' && json ? Object.values(json).flatMap(leavesOf) : [];

const categories = new Map<string, string[]>();

/** The tags that a part of a selector names. `:model(flow)` and `#flow` stand for a category. */
function tagsOf(node: Node | undefined): string[] {
  if (node?.type === 'tag') return [node.value];
  const name =
    node?.type === 'id'
      ? node.value
      : node?.type === 'pseudo' && node.value === ':model'
        ? String(node.nodes[0])
        : undefined;
  if (name === undefined) return [];
  return remembered(categories, name, () =>
    (spec().def['#contentModels'][`#${name}`] ?? []).flatMap(parseSelectors).flatMap(({ first }) => tagsOf(first)),
  );
}

/** What `:has(…)` rules out. Interactive content has a rule of its own. */
function forbiddenBy(selector: Selector): string[] {
  const tags: string[] = [];
  selector.walkPseudos(({ value, nodes }) => {
    const options = value === ':has' ? nodes.filter((option) => !String(option).includes('interactive')) : [];
    tags.push(...options.flatMap(({ first }) => tagsOf(first)));
  });
  return tags;
}

const models = new Map<string, ContentModel | undefined>();

/** Undefined for anything but an element of HTML itself. */
export function contentModelOf(tag: string): ContentModel | undefined {
  return remembered(models, tag, () => {
    const model = elements().get(tag);
    if (!model) return undefined;
    const contents = [model.contents, ...(model.conditional ?? []).map((each) => each.contents)];
    const selectors = leavesOf(contents).flatMap(parseSelectors);
    const hasTransparentPart = JSON.stringify(contents).includes('"transparent"');
    const children = selectors.flatMap(({ first }) => tagsOf(first));
    return {
      children: hasTransparentPart || typeof model.contents === 'boolean' ? undefined : new Set(children),
      isTransparent: hasTransparentPart && children.length === 0,
      forbiddenDescendants: new Set(selectors.flatMap(forbiddenBy)),
    };
  });
}

const interactiveSelectors = once(() => spec().def['#contentModels']['#interactive']!.flatMap(parseSelectors));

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

const hasControlRole = (attributes: Attributes): boolean => CONTROL_ROLES.has(String(attributes('role')));

/** Undefined where that depends on a value from run time. */
function matches(node: Node, tag: string, attributes: Attributes): boolean | undefined {
  if (node.type === 'tag') return node.value === tag;
  if (node.type === 'pseudo') {
    const inner = matches(node.nodes[0]!.first, tag, attributes);
    return inner === undefined ? undefined : !inner;
  }
  const value = node.type === 'attribute' ? attributes(node.attribute) : undefined;
  if (node.type !== 'attribute' || !node.operator || value === undefined) return value !== undefined;
  return value === true ? undefined : value.toLowerCase() === node.value;
}

export const isInteractive = (tag: string, attributes: Attributes): boolean =>
  hasControlRole(attributes) ||
  interactiveSelectors().some(({ nodes }) => nodes.every((node) => matches(node, tag, attributes)));

/** A `<label>` or a `<details>` is interactive too, but is made to hold controls. */
export const forbidsInteractive = (tag: string, attributes: Attributes): boolean =>
  tag === 'button' || (tag === 'a' && attributes('href') !== undefined) || hasControlRole(attributes);
