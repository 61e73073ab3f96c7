// The summary of a component, worked out once for each way that calls decide its branches.
import { stringValueOf } from '../../extract/facts.ts';
import { remembered } from '../../support/collections.ts';
import type { Component } from '../components/components.ts';
import { wrapperTagAt } from '../contracts/attributes.ts';
import { classesBehind } from '../contracts/instance.ts';
import { whyTemplateUnknown } from '../contracts/style.ts';
import type { Graph } from '../graph.ts';
import { query, recursiveQuery } from '../query.ts';
import type { Template } from '../store.ts';
import { optionsOf } from '../templates/value.ts';
import type { Decisions, Known } from './decisions.ts';
import { agreedSummary, allOf, AT_TOP, NO_CONTENT, seenThrough, within, type Summary } from './summary.ts';
import { contentFrom, summaryOfElement, Walk, type Placed, type SummaryAt } from './walk.ts';

interface Variant {
  component: Component;
  wrapperTag: string;
  decisions: Decisions;
}

/** Bounds the work where literals are passed down in ever new combinations. */
const MAX_VARIANTS = 512;
const ONLY_YIELDS: Summary = {
  content: { ...NO_CONTENT, yields: new Set(['default']) },
  slots: new Map([['default', AT_TOP]]),
};
const NOTHING: Summary = { content: NO_CONTENT, slots: new Map() };

const variantsOf = query((_graph, _component: Component) => new Map<string, Variant>());

function variantOf(graph: Graph, variant: Variant): Variant | undefined {
  const variants = variantsOf(graph, variant.component);
  const key = JSON.stringify([variant.wrapperTag, variant.decisions], (_key, value: unknown) =>
    value === undefined ? [] : value,
  );
  return variants.size < MAX_VARIANTS ? remembered(variants, key, () => variant) : variants.get(key);
}

function summaryOfBuiltIn(name: string, { args, attributes }: Decisions): Summary {
  const fromArguments = (key: string): Known => (key === 'type' || key === 'id' ? args[key] : null);
  return summaryOfElement(name === 'link-to' ? 'a' : name, (key) => {
    if (key === 'href' && name === 'link-to') return undefined;
    return key in attributes ? attributes[key] : fromArguments(key);
  });
}

function summaryOfWrapper(graph: Graph, { component, wrapperTag, decisions: { args, attributes } }: Variant): Summary {
  const classes = component.class ? classesBehind(graph, component.class) : [];
  const fixedId = stringValueOf(classes.find(({ facts }) => facts.members.elementId)?.facts.members.elementId);
  return summaryOfElement(wrapperTag, (key) => {
    if (key in attributes) return attributes[key];
    if (key === 'id') return args.id === null && args.elementId === null ? fixedId : undefined;
    // It may be bound to a property.
    return key === 'type' ? undefined : null;
  });
}

function summarise(
  graph: Graph,
  variant: Variant,
  summaryOf: (callee: Variant) => Summary | undefined,
): Summary | undefined {
  const { component, wrapperTag, decisions } = variant;
  if (component.builtIn) return summaryOfBuiltIn(component.builtIn, decisions);
  if (whyTemplateUnknown(graph, component)) return undefined;
  const inner = component.template
    ? new Walk(graph, component.template, decisions, summaryAtBy(graph, summaryOf)).summary
    : ONLY_YIELDS;
  if (!inner || wrapperTag === '') return inner;
  const wrapper = summaryOfWrapper(graph, variant);
  const slot = wrapper.slots.get('default')!;
  return {
    content: allOf([{ ...wrapper.content, yields: NO_CONTENT.yields }, contentFrom(slot, inner.content)]),
    slots: new Map([...inner.slots].map(([block, around]) => [block, within(slot, around, true)])),
  };
}

const summaryAtBy =
  (graph: Graph, summaryOf: (callee: Variant) => Summary | undefined): SummaryAt =>
  (invocation, conditions) => {
    const summaries = optionsOf(invocation.target).map((option) => {
      if (option.kind !== 'component') return undefined;
      const wrapperTag = option.component.builtIn ? '' : wrapperTagAt(graph, invocation, option);
      if (typeof wrapperTag !== 'string') return undefined;
      const variant = variantOf(graph, {
        component: option.component,
        wrapperTag,
        decisions: conditions.decisionsAt(graph, invocation, option),
      });
      return { summary: variant && summaryOf(variant) };
    });
    // A component that some `{{yield}}` leaves out of its hash is not there to be called in that block.
    const known = optionsOf(invocation.target).flatMap((option, index) =>
      option.kind === 'component' ? [summaries[index]?.summary] : [],
    );
    const mayBeAbsent = known.length < summaries.length && invocation.node.type !== 'ElementNode';
    if (!known.every((summary) => summary !== undefined)) return undefined;
    return seenThrough(invocation.label, [...known, ...(mayBeAbsent ? [NOTHING] : [])].reduce(agreedSummary));
  };

const IN_CYCLE = Symbol('in a cycle');

const fullSummaryOf = recursiveQuery(
  (graph, variant: Variant): Summary | undefined | typeof IN_CYCLE =>
    summarise(graph, variant, (callee) => summaryOf(graph, callee)),
  IN_CYCLE,
);

/** For a component that leads back to itself: all that it renders apart from the calls that recur. */
const partialSummaryOf = query((graph, variant: Variant): Summary | undefined =>
  summarise(graph, variant, (callee) => {
    const summary = fullSummaryOf(graph, callee);
    return summary === IN_CYCLE ? undefined : summary;
  }),
);

function summaryOf(graph: Graph, variant: Variant): Summary | undefined {
  const summary = fullSummaryOf(graph, variant);
  return summary === IN_CYCLE ? partialSummaryOf(graph, variant) : summary;
}

/** Each element and call of a template, for any call of it. */
export const placedIn = (graph: Graph, template: Template): Placed[] =>
  new Walk(
    graph,
    template,
    undefined,
    summaryAtBy(graph, (variant) => summaryOf(graph, variant)),
  ).placed;
