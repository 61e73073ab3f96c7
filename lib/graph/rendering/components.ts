// The summary of a component, worked out once for each way that calls decide its branches.
import { findLibrary } from '../../libraries/index.ts';
import { query, recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import type { Component } from '../../checker/components/index.ts';
import { getBlocks } from '../../checker/contracts/index.ts';
import { isNothing, type ComponentValue } from '../../checker/evaluation/index.ts';
import { listCallees } from './callees.ts';
import { Caller, type Decisions, type StaticValue, type Question } from './decisions.ts';
import { summarizeElement } from './elements.ts';
import {
  addCallToSummary,
  AT_TOP,
  EMPTY_SUMMARY,
  getContentFrom,
  intersectSummaries,
  mergeContents,
  nestSurroundings,
  ONLY_YIELDS,
  withoutYields,
  type Element,
  type Focus,
  type Summary,
} from './summary.ts';
import { Walk, type PlacedNode, type RenderCall, type FindSummary } from './walk.ts';
import { getAttributesOfWrapper, findWrapperTag } from './wrappers.ts';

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
  const isRelocated = files.some((file) => file && findLibrary(graph.project.findPackage(file)?.name)?.relocates);
  return !isRelocated && !getBlocks(graph, component).open;
}

const getVariants = query((graph, component: Component) =>
  isReadable(graph, component) ? new Map<string, Variant>() : undefined,
);

/** Gives one object for all variants that are alike, since answers are memoised by identity. */
function intern(variants: Map<string, Variant>, variant: Variant): Variant | undefined {
  const { focus, wrapperTag, decisions } = variant;
  const key = `${focus} ${wrapperTag} ${decisions.size > 0 ? JSON.stringify([...decisions]) : ''}`;
  return variants.size < MAX_VARIANTS ? getOrCompute(variants, key, () => variant) : variants.get(key);
}

function wrapSummary(wrapper: Summary, inner: Summary): Summary {
  const slot = wrapper.slots.get('default') ?? AT_TOP;
  return {
    content: mergeContents([withoutYields(wrapper.content), getContentFrom(slot, inner.content)]),
    slots: new Map([...inner.slots].map(([block, around]) => [block, nestSurroundings(slot, around, true)])),
  };
}

/** An id that a call passes down is changed in the file of that call, and not in that of the element. */
function withIdsWrittenIn(file: string, passed: StaticValue[], summary: Summary): Summary {
  const { content } = summary;
  if (content.ids.size === 0) return summary;
  const ids = new Map(content.ids);
  const move = (element: Element): Element => ({ ...element, file });
  for (const [id, elements] of ids) if (passed.includes(id)) ids.set(id, elements.map(move));
  return { ...summary, content: { ...content, ids } };
}

function summarizeVariant(
  graph: Graph,
  { component, focus, wrapperTag, decisions }: Variant,
  findCalleeSummary: FindSummary,
): Outcome {
  const caller = new Caller(decisions);
  let summary = component.template
    ? new Walk(graph, component.template, focus, findCalleeSummary, caller).summary
    : ONLY_YIELDS;
  if (wrapperTag !== '') {
    const attributes = getAttributesOfWrapper(graph, component, caller);
    summary = wrapSummary(summarizeElement(wrapperTag, attributes, focus, component.class?.module.file), summary);
  }
  return { summary, questions: caller.questions };
}

const getFullOutcome = recursiveQuery(
  (graph, variant: Variant): Outcome | typeof IN_CYCLE => summarizeVariant(graph, variant, findSummary),
  IN_CYCLE,
);

/** For a component that leads back to itself: all that it renders apart from the calls that recur. */
const getPartialOutcome = query((graph, variant: Variant): Outcome =>
  summarizeVariant(graph, variant, (_graph, site) => findSummary(graph, site, true)),
);

/** Summarises with nothing decided first, which tells the few questions on which calls can differ. */
function findSummaryOfCallee(
  graph: Graph,
  site: RenderCall,
  callee: ComponentValue,
  skipsCycles: boolean,
): Summary | undefined {
  const { component } = callee;
  const variants = getVariants(graph, component);
  const wrapperTag = variants && findWrapperTag(graph, site, callee);
  if (!variants || wrapperTag === undefined) return undefined;
  const undecided = intern(variants, { component, focus: site.focus, wrapperTag, decisions: UNDECIDED });
  if (!undecided) return undefined;
  const isInCycle = getFullOutcome(graph, undecided) === IN_CYCLE;
  if (isInCycle && skipsCycles) return undefined;
  const getOutcome = (variant: Variant | undefined): Outcome | undefined => {
    const outcome = variant && (isInCycle ? getPartialOutcome : getFullOutcome)(graph, variant);
    return outcome === IN_CYCLE ? undefined : outcome;
  };
  const answers = [...(getOutcome(undecided)?.questions ?? [])].map(
    ([key, question]) => [key, site.evaluator.getAnswerAt(site.invocation, callee, question)] as const,
  );
  const decisions = new Map(answers.filter(([, answer]) => answer !== undefined));
  const summary = getOutcome(intern(variants, { ...undecided, decisions }))?.summary;
  const seen = summary && addCallToSummary(site.invocation.label, component.template?.module.file, summary);
  return seen && !site.isInView ? withIdsWrittenIn(site.template.module.file, [...decisions.values()], seen) : seen;
}

function findSummary(graph: Graph, site: RenderCall, skipsCycles = false): Summary | undefined {
  const summaries = listCallees(graph, site).map((option) => {
    if (option.kind === 'component') return findSummaryOfCallee(graph, site, option, skipsCycles);
    return isNothing(option) ? EMPTY_SUMMARY : undefined;
  });
  return summaries.every((summary) => summary !== undefined) ? summaries.reduce(intersectSummaries) : undefined;
}

/** Each element and call of a template that matters to the focus, for any call of that template. */
export const listPlacedNodes = (graph: Graph, template: Template, focus: Focus): PlacedNode[] =>
  new Walk(graph, template, focus, findSummary).placed;
