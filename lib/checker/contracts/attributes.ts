// Whether the attributes and modifiers given to a component reach an element.
import { getStringValue } from '../../extract/expression.ts';
import { findAttribute } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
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
import {
  explainWhyTemplateUnknown,
  findClassicSetting,
  getClassHierarchy,
  getComponentKind,
  type Component,
} from '../components/index.ts';
import {
  findInvocation,
  getLiteral,
  getUnknownReason,
  type ComponentValue,
  type Invocation,
} from '../evaluation/index.ts';
import { getBaseClasses, getInstanceSummary } from './instance.ts';

/** `via` is the call that they are passed on to, if they get that far. */
export type Splattributes =
  { kind: 'lands' } | { kind: 'dropped'; via?: string; proof: Proof<'template' | 'wrapper'> } | Unknown;

/** What a template alone does with them. */
type InTemplate = { kind: 'lands' } | { kind: 'dropped'; via?: string } | Unknown;

const LANDS = { kind: 'lands' } as const;
const DYNAMIC_TAG = unknown('its tagName is chosen at run time');

/** The tag of a classic component's wrapper: empty if it has none. */
export const getWrapperTagOf = query((graph, component: Component): string | Unknown => {
  const style = getComponentKind(graph, component);
  if (style.kind !== 'classic') return style.kind === 'unknown' ? style : '';
  if (!component.class) return 'div';
  const { openReason, writes } = getInstanceSummary(graph, component.class);
  if (openReason || writes.includes('tagName')) return openReason ? unknown(openReason) : DYNAMIC_TAG;
  const setting = getBaseClasses(graph, component.class)
    .map(({ facts }) => findClassicSetting(facts, 'tagName'))
    .find(Boolean);
  if (setting) return getStringValue(setting) ?? DYNAMIC_TAG;
  return getClassHierarchy(graph, component.class).ember.find(({ tagName }) => tagName)?.tagName ?? 'div';
});

/** As `getWrapperTagOf`, for one call, which may give a `tagName` of its own. */
export function getWrapperTag(
  graph: Graph,
  { args }: Invocation,
  { component, curried }: ComponentValue,
): string | Unknown {
  const given = args.find(({ name }) => name === 'tagName');
  if ((!given && !curried.has('tagName')) || getComponentKind(graph, component).kind !== 'classic')
    return getWrapperTagOf(graph, component);
  const value = (given ? getLiteral(given.node) : curried.get('tagName'))?.value;
  return typeof value === 'string' ? value : DYNAMIC_TAG;
}

function findBest<Outcome extends InTemplate>(outcomes: Outcome[]): Outcome | undefined {
  return (
    outcomes.find(({ kind }) => kind === 'lands') ?? outcomes.find(({ kind }) => kind === 'unknown') ?? outcomes[0]
  );
}

const getSplattributesIn = recursiveQuery((graph, template: Template): InTemplate => {
  const spreads = findNodes(template, 'ElementNode').filter((element) => findAttribute(element, '...attributes'));
  const calls = spreads.map((element) => findInvocation(graph, template, element));
  if (!calls.every((call) => call !== undefined)) return LANDS;
  const outcomes = calls.map((invocation): InTemplate => {
    const splattributes = getSplattributesOfCall(graph, invocation);
    return splattributes.kind === 'dropped' ? { kind: 'dropped', via: invocation.label } : splattributes;
  });
  return findBest(outcomes) ?? { kind: 'dropped' };
}, unknown('it passes its attributes on to itself'));

export function getSplattributes(
  graph: Graph,
  component: Component,
  wrapperTag = getWrapperTagOf(graph, component),
): Splattributes {
  if (component.builtIn || (typeof wrapperTag === 'string' && wrapperTag !== '')) return LANDS;
  const reason = explainWhyTemplateUnknown(graph, component);
  const inTemplate: InTemplate =
    component.template && !reason ? getSplattributesIn(graph, component.template) : { kind: 'dropped' };
  if (inTemplate.kind !== 'dropped') return inTemplate;
  const proof = prove({
    template: () => reason !== undefined && unknown(reason),
    wrapper: () => typeof wrapperTag !== 'string' && wrapperTag,
  });
  return proof.kind === 'proof' ? { ...inTemplate, proof } : proof;
}

/** Dropped only if every component that the call may render drops them. */
export function getSplattributesOfCall(graph: Graph, invocation: Invocation): Splattributes {
  const outcomes = invocation.callees?.map((value) =>
    getSplattributes(graph, value.component, getWrapperTag(graph, invocation, value)),
  );
  return (
    findBest(outcomes ?? []) ??
    unknown(getUnknownReason(invocation.target) ?? 'it passes its attributes to an unknown component')
  );
}
