// The elements that the attributes of a call land on, and what is set after them on the way.
import { listStringValues } from '../../extract/expression.ts';
import type { AttrNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { explainWhyTemplateUnknown, findClassicSetting, type Component } from '../components/index.ts';
import { findInvocation, type ComponentValue, type Invocation } from '../evaluation/index.ts';
import type { BuiltInComponent } from '../resolve/index.ts';
import { getWrapperTag, getWrapperTagOf } from './attributes.ts';
import { BUILT_IN_CONTRACTS } from './built-in-components.ts';
import { getBaseClasses } from './instance.ts';

/** An attribute that stands after `...attributes`, in a template or in one of Ember's own components. */
export type Override =
  | { kind: 'written'; template: Template; node: AttrNode }
  | { kind: 'built-in'; builtIn: BuiltInComponent; caller: Template; call: Invocation };

export interface AttributeTarget {
  /** Undefined where it cannot be told. */
  tag?: string;
  /** The attributes that the components on the way give the element themselves. */
  own: readonly string[];
  overrides: ReadonlyMap<string, Override>;
}

const ANYWHERE: AttributeTarget[] = [{ own: [], overrides: new Map() }];
const MAX_TARGETS = 64;

/** These are joined with the caller's. ember-css-modules turns the second into the first. */
const MERGED = ['class', 'local-class'];

const collectTargets = recursiveQuery((graph, template: Template): AttributeTarget[] => {
  const attributeTargets = findNodes(template, 'ElementNode').flatMap((element) => {
    const spreadAt = element.attributes.findLastIndex(({ name }) => name === '...attributes');
    if (spreadAt === -1) return [];
    const later = element.attributes
      .slice(spreadAt + 1)
      .filter(({ name }) => !MERGED.includes(name))
      .map((node): [string, Override] => [node.name, { kind: 'written', template, node }]);
    const call = findInvocation(graph, template, element);
    const inner: AttributeTarget[] = call
      ? listAttributeTargets(graph, template, call)
      : [{ tag: element.tag, own: [], overrides: new Map() }];
    return inner.map(({ tag, own, overrides }) => ({
      tag,
      own: [...element.attributes.map(({ name }) => name), ...own],
      overrides: new Map([...later, ...overrides]),
    }));
  });
  return attributeTargets.length > MAX_TARGETS ? ANYWHERE : attributeTargets;
}, ANYWHERE);

/** Each is `property`, or `property:attribute`. */
const listBoundAttributes = (graph: Graph, component: Component): string[] =>
  (component.class ? getBaseClasses(graph, component.class) : [])
    .flatMap(({ facts }) => listStringValues(findClassicSetting(facts, 'attributeBindings')))
    .map((binding) => binding.slice(binding.indexOf(':') + 1));

function listTargetsInCallee(
  graph: Graph,
  caller: Template,
  call: Invocation,
  callee: ComponentValue,
): AttributeTarget[] {
  const { component } = callee;
  const { builtIn, template } = component;
  if (builtIn) {
    const { tag, overrides } = BUILT_IN_CONTRACTS[builtIn];
    const override: Override = { kind: 'built-in', builtIn, caller, call };
    return [{ tag, own: [], overrides: new Map(overrides.map((name) => [name, override])) }];
  }
  const tag = getWrapperTag(graph, call, callee);
  if (typeof tag !== 'string' || explainWhyTemplateUnknown(graph, component)) return ANYWHERE;
  const wrapper: AttributeTarget[] = tag
    ? [{ tag, own: listBoundAttributes(graph, component), overrides: new Map() }]
    : [];
  return [...wrapper, ...(template ? collectTargets(graph, template) : [])];
}

/** One for each element that any branch may give them to. None if they are dropped. */
export const listAttributeTargets = (graph: Graph, caller: Template, call: Invocation): AttributeTarget[] =>
  call.callees?.flatMap((callee) => listTargetsInCallee(graph, caller, call, callee)) ?? ANYWHERE;

/** Lists the tags that the attributes of a component land on, for a call that gives it no `tagName`. Undefined stands for any. */
export function listLandingTags(graph: Graph, component: Component): (string | undefined)[] {
  const wrapper = getWrapperTagOf(graph, component);
  const inTemplate = component.template ? collectTargets(graph, component.template).map(({ tag }) => tag) : [];
  return [...(typeof wrapper === 'string' && wrapper !== '' ? [wrapper] : []), ...inTemplate];
}
