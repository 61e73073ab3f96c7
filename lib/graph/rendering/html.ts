// HTML's content models, read from markuplint's copy of the standard.
import type { Node, Selector } from 'postcss-selector-parser';
import { parseSelectors } from '../../extract/css/selectors.ts';
import { getOrCompute, once } from '../../support/collections.ts';
import { htmlSpec } from '../../support/libraries.ts';

interface Spec {
  def: { '#contentModels': Record<string, string[]> };
  specs: {
    name: string;
    obsolete?: unknown;
    contentModel: { contents: unknown; conditional?: { contents: unknown }[] };
  }[];
}

export interface ContentModel {
  /** Undefined where any child may do. */
  children?: ReadonlySet<string>;
  /** It takes what its own parent takes. */
  isTransparent: boolean;
  forbiddenDescendants: ReadonlySet<string>;
}

/** The standard now lets these hold the markup of a customisable `<select>`, which markuplint's copy lacks. */
const OUTDATED = new Set(['select', 'optgroup', 'option']);

const getSpec = (): Spec => htmlSpec() as Spec;
const getModelsByTag = once(
  () =>
    new Map(
      getSpec()
        .specs.filter(({ obsolete }) => !obsolete)
        .map(({ name, contentModel }) => [name, contentModel]),
    ),
);

function listLeaves(json: unknown): string[] {
  if (typeof json === 'string') return [json];
  return typeof json === 'object' && json ? Object.values(json).flatMap(listLeaves) : [];
}

const categories = new Map<string, string[]>();

const listTagsOfCategory = (name: string): string[] =>
  getOrCompute(categories, name, () =>
    (getSpec().def['#contentModels'][`#${name}`] ?? []).flatMap(parseSelectors).flatMap(({ first }) => listTags(first)),
  );

/** Lists the tags that a part of a selector names. `:model(flow)` and `#flow` stand for a category. */
function listTags(node: Node | undefined): string[] {
  if (node?.type === 'tag') return [node.value];
  if (node?.type === 'id') return listTagsOfCategory(node.value);
  return node?.type === 'pseudo' && node.value === ':model' ? listTagsOfCategory(String(node.nodes[0])) : [];
}

/** What `:has(…)` rules out. Interactive content has a rule of its own. */
function listForbiddenBy(selector: Selector): string[] {
  const tags: string[] = [];
  selector.walkPseudos(({ value, nodes }) => {
    const options = value === ':has' ? nodes.filter((option) => !String(option).includes('interactive')) : [];
    tags.push(...options.flatMap(({ first }) => listTags(first)));
  });
  return tags;
}

const models = new Map<string, ContentModel | undefined>();

/** Undefined for anything but a current element of HTML itself. */
export function getContentModel(tag: string): ContentModel | undefined {
  return getOrCompute(models, tag, () => {
    const model = getModelsByTag().get(tag);
    if (!model) return undefined;
    const contents = [model.contents, ...(model.conditional ?? []).map((each) => each.contents)];
    const selectors = listLeaves(contents).flatMap(parseSelectors);
    const hasTransparentPart = JSON.stringify(contents).includes('"transparent"');
    const children = selectors.flatMap(({ first }) => listTags(first));
    const isOpen = hasTransparentPart || typeof model.contents === 'boolean' || OUTDATED.has(tag);
    // What one part of a model rules out, another may name as a child, as with `<ruby>` in `<ruby>`.
    const isNamed = (name: string): boolean =>
      selectors.some(({ first }) => first.type === 'tag' && first.value === name);
    return {
      children: isOpen ? undefined : new Set(children),
      isTransparent: hasTransparentPart && children.length === 0,
      forbiddenDescendants: new Set(selectors.flatMap(listForbiddenBy).filter((name) => !isNamed(name))),
    };
  });
}
