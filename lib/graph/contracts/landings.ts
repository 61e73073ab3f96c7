// The elements that the attributes of a call land on, and what is set after them on the way.
import { stringValuesOf } from '../../extract/expression.ts';
import type { AttrNode } from '../../extract/template/nodes.ts';
import { nodesOf } from '../../extract/template/outline.ts';
import { recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { whyTemplateUnknown, type Component } from '../components/index.ts';
import type { BuiltInComponent } from '../resolve/index.ts';
import { invocationsByNode, type ComponentValue, type Invocation } from '../templates/index.ts';
import { wrapperTagAt } from './attributes.ts';
import { BUILT_IN_CONTRACTS } from './built-in-components.ts';
import { classesBehind, classicSetting } from './instance.ts';

/** An attribute that stands after `...attributes`, in a template or in one of Ember's own components. */
export type Override =
  | { kind: 'written'; template: Template; node: AttrNode }
  | { kind: 'built-in'; builtIn: BuiltInComponent; caller: Template; call: Invocation };

export interface Landing {
  /** Undefined where it cannot be told. */
  tag?: string;
  /** The attributes that the components on the way give the element themselves. */
  own: readonly string[];
  overrides: ReadonlyMap<string, Override>;
}

const ANYWHERE: Landing[] = [{ own: [], overrides: new Map() }];
const MAX_LANDINGS = 64;

/** These are joined with the caller's. ember-css-modules turns the second into the first. */
const MERGED = ['class', 'local-class'];

const landingsIn = recursiveQuery((graph, template: Template): Landing[] => {
  const landings = nodesOf(template, 'ElementNode').flatMap((element) => {
    const spreadAt = element.attributes.findLastIndex(({ name }) => name === '...attributes');
    if (spreadAt === -1) return [];
    const later = element.attributes
      .slice(spreadAt + 1)
      .filter(({ name }) => !MERGED.includes(name))
      .map((node): [string, Override] => [node.name, { kind: 'written', template, node }]);
    const call = invocationsByNode(graph, template).get(element);
    const inner: Landing[] = call
      ? landingsAt(graph, template, call)
      : [{ tag: element.tag, own: [], overrides: new Map() }];
    return inner.map(({ tag, own, overrides }) => ({
      tag,
      own: [...element.attributes.map(({ name }) => name), ...own],
      overrides: new Map([...later, ...overrides]),
    }));
  });
  return landings.length > MAX_LANDINGS ? ANYWHERE : landings;
}, ANYWHERE);

/** Each is `property`, or `property:attribute`. */
const boundAttributesOf = (graph: Graph, component: Component): string[] =>
  (component.class ? classesBehind(graph, component.class) : [])
    .flatMap(({ facts }) => stringValuesOf(classicSetting(facts, 'attributeBindings')))
    .map((binding) => binding.slice(binding.indexOf(':') + 1));

function landingsOfCallee(graph: Graph, caller: Template, call: Invocation, callee: ComponentValue): Landing[] {
  const { component } = callee;
  const { builtIn, template } = component;
  if (builtIn) {
    const { tag, overrides } = BUILT_IN_CONTRACTS[builtIn];
    const override: Override = { kind: 'built-in', builtIn, caller, call };
    return [{ tag, own: [], overrides: new Map(overrides.map((name) => [name, override])) }];
  }
  const tag = wrapperTagAt(graph, call, callee);
  if (typeof tag !== 'string' || whyTemplateUnknown(graph, component)) return ANYWHERE;
  const wrapper: Landing[] = tag ? [{ tag, own: boundAttributesOf(graph, component), overrides: new Map() }] : [];
  return [...wrapper, ...(template ? landingsIn(graph, template) : [])];
}

/** One for each element that any branch may give them to. None if they are dropped. */
export const landingsAt = (graph: Graph, caller: Template, call: Invocation): Landing[] =>
  call.callees?.flatMap((callee) => landingsOfCallee(graph, caller, call, callee)) ?? ANYWHERE;
