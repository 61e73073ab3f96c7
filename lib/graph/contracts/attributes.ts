// Whether the attributes and modifiers given to a component reach an element.
import { stringValueOf } from '../../extract/facts.ts';
import { attributeOf } from '../../extract/template/nodes.ts';
import type { Component } from '../components/components.ts';
import { unknown, type Graph, type Unknown } from '../graph.ts';
import { query, recursiveQuery } from '../query.ts';
import type { Template } from '../store.ts';
import { invocationsByNode, literalOf, type Invocation } from '../templates/invocations.ts';
import { nodesOf } from '../templates/outline.ts';
import { reasonIn, type ComponentValue } from '../templates/value.ts';
import { classesBehind, classicSetting, instanceOf } from './instance.ts';
import { styleOf, whyTemplateUnknown } from './style.ts';

/** `via` is the call that they are passed on to, if they get that far. */
export type Landing = { kind: 'lands' } | { kind: 'dropped'; via?: string } | Unknown;

const LANDS: Landing = { kind: 'lands' };
const DYNAMIC_TAG = unknown('its tagName is chosen at run time');

/** The tag of a classic component's wrapper: empty if it has none. */
const wrapperTagOf = query((graph, component: Component): string | Unknown => {
  const style = styleOf(graph, component);
  if (style.kind !== 'classic') return style.kind === 'unknown' ? style : '';
  if (!component.class) return 'div';
  const { gap, writes } = instanceOf(graph, component.class);
  if (gap || writes.includes('tagName')) return gap ? unknown(gap) : DYNAMIC_TAG;
  const setting = classesBehind(graph, component.class)
    .map(({ facts }) => classicSetting(facts, 'tagName'))
    .find(Boolean);
  return setting ? (stringValueOf(setting) ?? DYNAMIC_TAG) : 'div';
});

/** As `wrapperTagOf`, for one call, which may give a `tagName` of its own. */
export function wrapperTagAt(
  graph: Graph,
  { args }: Invocation,
  { component, curried }: ComponentValue,
): string | Unknown {
  const given = args.find(({ name }) => name === 'tagName');
  if ((!given && !curried.has('tagName')) || styleOf(graph, component).kind !== 'classic')
    return wrapperTagOf(graph, component);
  const value = (given ? literalOf(given.node) : curried.get('tagName'))?.value;
  return typeof value === 'string' ? value : DYNAMIC_TAG;
}

function bestOf(landings: Landing[]): Landing | undefined {
  return (
    landings.find(({ kind }) => kind === 'lands') ?? landings.find(({ kind }) => kind === 'unknown') ?? landings[0]
  );
}

const landingInTemplate = recursiveQuery((graph, template: Template): Landing => {
  const invocations = invocationsByNode(graph, template);
  const spreads = nodesOf(template, 'ElementNode').filter((element) => attributeOf(element, '...attributes'));
  if (spreads.some((element) => !invocations.has(element))) return LANDS;
  const landings = spreads.map((element): Landing => {
    const invocation = invocations.get(element)!;
    const landing = landingAt(graph, invocation);
    return landing.kind === 'dropped' ? { kind: 'dropped', via: invocation.label } : landing;
  });
  return bestOf(landings) ?? { kind: 'dropped' };
}, unknown('it passes its attributes on to itself'));

export function landingIn(graph: Graph, component: Component, wrapperTag = wrapperTagOf(graph, component)): Landing {
  if (component.builtIn || (typeof wrapperTag === 'string' && wrapperTag !== '')) return LANDS;
  const reason = whyTemplateUnknown(graph, component);
  if (reason) return unknown(reason);
  const landing: Landing = component.template ? landingInTemplate(graph, component.template) : { kind: 'dropped' };
  return landing.kind === 'dropped' && wrapperTag !== '' ? (wrapperTag as Unknown) : landing;
}

/** Dropped only if every component that the call may render drops them. */
export function landingAt(graph: Graph, invocation: Invocation): Landing {
  const landings = invocation.components?.map((value) =>
    landingIn(graph, value.component, wrapperTagAt(graph, invocation, value)),
  );
  return (
    bestOf(landings ?? []) ?? unknown(reasonIn(invocation.target) ?? 'it passes its attributes to an unknown component')
  );
}
