// The summary of a component, worked out once for each way that calls decide its branches.
import { findLibrary } from '../../libraries/index.ts';
import { query, recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import { blocksOf } from '../contracts/index.ts';
import { isNothing, type ComponentValue } from '../templates/index.ts';
import { calleesAt } from './callees.ts';
import { Caller, type Decisions, type Known, type Question } from './decisions.ts';
import { summaryOfElement } from './elements.ts';
import {
  agreedSummary,
  allOf,
  AT_TOP,
  contentFrom,
  EMPTY_SUMMARY,
  ONLY_YIELDS,
  seenThrough,
  within,
  withoutYields,
  type Focus,
  type Summary,
} from './summary.ts';
import { Walk, type Placed, type Site, type SummaryAt } from './walk.ts';
import { attributesOfWrapper, wrapperAt } from './wrappers.ts';

interface Variant {
  component: Component;
  focus: Focus;
  wrapperTag: string;
  decisions: Decisions;
}

interface Outcome {
  summary: Summary;
  /** What it would have to know of a call to say more. */
  questions: ReadonlyMap<string, Question>;
}

/** Bounds the work where literals are passed down in ever new combinations. */
const MAX_VARIANTS = 1024;
const UNDECIDED: Decisions = new Map();
const IN_CYCLE = Symbol('in a cycle');

function isReadable(graph: Graph, component: Component): boolean {
  if (component.builtIn) return true;
  const files = [component.class?.module.file, component.template?.module.file];
  const isRelocated = files.some((file) => file && findLibrary(graph.project.packageOf(file)?.name)?.relocates);
  return !isRelocated && !blocksOf(graph, component).open;
}

const variantsOf = query((graph, component: Component) =>
  isReadable(graph, component) ? new Map<string, Variant>() : undefined,
);

/** One object for all variants that are alike, since answers are remembered by identity. */
function shared(variants: Map<string, Variant>, variant: Variant): Variant | undefined {
  const { focus, wrapperTag, decisions } = variant;
  const key = `${focus} ${wrapperTag} ${decisions.size > 0 ? JSON.stringify([...decisions]) : ''}`;
  return variants.size < MAX_VARIANTS ? getOrCompute(variants, key, () => variant) : variants.get(key);
}

function wrappedIn(wrapper: Summary, inner: Summary): Summary {
  const slot = wrapper.slots.get('default') ?? AT_TOP;
  return {
    content: allOf([withoutYields(wrapper.content), contentFrom(slot, inner.content)]),
    slots: new Map([...inner.slots].map(([block, around]) => [block, within(slot, around, true)])),
  };
}

/** An id that a call passes down is changed in the file of that call, and not in that of the element. */
function withIdsWrittenIn(file: string, passed: Known[], summary: Summary): Summary {
  const { content } = summary;
  if (content.ids.size === 0) return summary;
  const ids = new Map(content.ids);
  for (const [id, elements] of ids)
    if (passed.includes(id))
      ids.set(
        id,
        elements.map((element) => ({ ...element, file })),
      );
  return { ...summary, content: { ...content, ids } };
}

function summarise(graph: Graph, { component, focus, wrapperTag, decisions }: Variant, at: SummaryAt): Outcome {
  const caller = new Caller(decisions);
  let summary = component.template ? new Walk(graph, component.template, focus, at, caller).summary : ONLY_YIELDS;
  if (wrapperTag !== '') {
    const attributes = attributesOfWrapper(graph, component, caller);
    summary = wrappedIn(summaryOfElement(wrapperTag, attributes, focus, component.class?.module.file), summary);
  }
  return { summary, questions: caller.questions };
}

const fullOutcomeOf = recursiveQuery(
  (graph, variant: Variant): Outcome | typeof IN_CYCLE => summarise(graph, variant, summaryAt),
  IN_CYCLE,
);

/** For a component that leads back to itself: all that it renders apart from the calls that recur. */
const partialOutcomeOf = query((graph, variant: Variant): Outcome =>
  summarise(graph, variant, (_graph, site) => summaryAt(graph, site, true)),
);

/** Summarises with nothing decided first, which tells the few questions on which calls can differ. */
function summaryOfCallee(graph: Graph, site: Site, callee: ComponentValue, skipsCycles: boolean): Summary | undefined {
  const { component } = callee;
  const variants = variantsOf(graph, component);
  const wrapperTag = variants && wrapperAt(graph, site, callee);
  if (!variants || wrapperTag === undefined) return undefined;
  const undecided = shared(variants, { component, focus: site.focus, wrapperTag, decisions: UNDECIDED });
  if (!undecided) return undefined;
  const isInCycle = fullOutcomeOf(graph, undecided) === IN_CYCLE;
  if (isInCycle && skipsCycles) return undefined;
  const outcomeOf = (variant: Variant | undefined): Outcome | undefined => {
    const outcome = variant && (isInCycle ? partialOutcomeOf : fullOutcomeOf)(graph, variant);
    return outcome === IN_CYCLE ? undefined : outcome;
  };
  const answers = [...(outcomeOf(undecided)?.questions ?? [])].map(
    ([key, question]) => [key, site.conditions.answerAt(site.invocation, callee, question)] as const,
  );
  const decisions = new Map(answers.filter(([, answer]) => answer !== undefined));
  const summary = outcomeOf(shared(variants, { ...undecided, decisions }))?.summary;
  const seen = summary && seenThrough(site.invocation.label, component.template?.module.file, summary);
  return seen && !site.isInView ? withIdsWrittenIn(site.template.module.file, [...decisions.values()], seen) : seen;
}

function summaryAt(graph: Graph, site: Site, skipsCycles = false): Summary | undefined {
  const summaries = calleesAt(graph, site).map((option) => {
    if (option.kind === 'component') return summaryOfCallee(graph, site, option, skipsCycles);
    return isNothing(option) ? EMPTY_SUMMARY : undefined;
  });
  return summaries.every((summary) => summary !== undefined) ? summaries.reduce(agreedSummary) : undefined;
}

/** Each element and call of a template that matters to the focus, for any call of that template. */
export const placedIn = (graph: Graph, template: Template, focus: Focus = 'elements'): Placed[] =>
  new Walk(graph, template, focus, summaryAt).placed;
