// Whether the attributes and modifiers given to a component reach an element.
import { stringValueOf } from '../../extract/expression.ts';
import { attributeOf } from '../../extract/template/nodes.ts';
import { nodesOf } from '../../extract/template/outline.ts';
import {
  prove,
  query,
  recursiveQuery,
  unknown,
  type Graph,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { componentKindOf, lineageOf, whyTemplateUnknown, type Component } from '../components/index.ts';
import { invocationsByNode, literalOf, reasonIn, type ComponentValue, type Invocation } from '../templates/index.ts';
import { classesBehind, classicSetting, instanceOf } from './instance.ts';

/** `via` is the call that they are passed on to, if they get that far. */
export type Splattributes =
  { kind: 'lands' } | { kind: 'dropped'; via?: string; proof: Proof<'template' | 'wrapper'> } | Unknown;

/** What a template alone does with them. */
type InTemplate = { kind: 'lands' } | { kind: 'dropped'; via?: string } | Unknown;

const LANDS = { kind: 'lands' } as const;
const DYNAMIC_TAG = unknown('its tagName is chosen at run time');

/** The tag of a classic component's wrapper: empty if it has none. */
const wrapperTagOf = query((graph, component: Component): string | Unknown => {
  const style = componentKindOf(graph, component);
  if (style.kind !== 'classic') return style.kind === 'unknown' ? style : '';
  if (!component.class) return 'div';
  const { gap, writes } = instanceOf(graph, component.class);
  if (gap || writes.includes('tagName')) return gap ? unknown(gap) : DYNAMIC_TAG;
  const setting = classesBehind(graph, component.class)
    .map(({ facts }) => classicSetting(facts, 'tagName'))
    .find(Boolean);
  if (setting) return stringValueOf(setting) ?? DYNAMIC_TAG;
  return lineageOf(graph, component.class).ember.find(({ tagName }) => tagName)?.tagName ?? 'div';
});

/** As `wrapperTagOf`, for one call, which may give a `tagName` of its own. */
export function wrapperTagAt(
  graph: Graph,
  { args }: Invocation,
  { component, curried }: ComponentValue,
): string | Unknown {
  const given = args.find(({ name }) => name === 'tagName');
  if ((!given && !curried.has('tagName')) || componentKindOf(graph, component).kind !== 'classic')
    return wrapperTagOf(graph, component);
  const value = (given ? literalOf(given.node) : curried.get('tagName'))?.value;
  return typeof value === 'string' ? value : DYNAMIC_TAG;
}

function bestOf<Outcome extends InTemplate>(outcomes: Outcome[]): Outcome | undefined {
  return (
    outcomes.find(({ kind }) => kind === 'lands') ?? outcomes.find(({ kind }) => kind === 'unknown') ?? outcomes[0]
  );
}

const splattributesIn = recursiveQuery((graph, template: Template): InTemplate => {
  const invocations = invocationsByNode(graph, template);
  const spreads = nodesOf(template, 'ElementNode').filter((element) => attributeOf(element, '...attributes'));
  const calls = spreads.map((element) => invocations.get(element));
  if (!calls.every((call) => call !== undefined)) return LANDS;
  const outcomes = calls.map((invocation): InTemplate => {
    const splattributes = splattributesAt(graph, invocation);
    return splattributes.kind === 'dropped' ? { kind: 'dropped', via: invocation.label } : splattributes;
  });
  return bestOf(outcomes) ?? { kind: 'dropped' };
}, unknown('it passes its attributes on to itself'));

export function splattributesOf(
  graph: Graph,
  component: Component,
  wrapperTag = wrapperTagOf(graph, component),
): Splattributes {
  if (component.builtIn || (typeof wrapperTag === 'string' && wrapperTag !== '')) return LANDS;
  const reason = whyTemplateUnknown(graph, component);
  const inTemplate: InTemplate =
    component.template && !reason ? splattributesIn(graph, component.template) : { kind: 'dropped' };
  if (inTemplate.kind !== 'dropped') return inTemplate;
  const proof = prove({
    template: () => reason !== undefined && unknown(reason),
    wrapper: () => typeof wrapperTag !== 'string' && wrapperTag,
  });
  return proof.kind === 'proof' ? { ...inTemplate, proof } : proof;
}

/** Dropped only if every component that the call may render drops them. */
export function splattributesAt(graph: Graph, invocation: Invocation): Splattributes {
  const outcomes = invocation.callees?.map((value) =>
    splattributesOf(graph, value.component, wrapperTagAt(graph, invocation, value)),
  );
  return (
    bestOf(outcomes ?? []) ?? unknown(reasonIn(invocation.target) ?? 'it passes its attributes to an unknown component')
  );
}
