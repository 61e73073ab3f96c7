// Removes the arguments that nothing reads.
import { getComponentKind, getComponentName } from '../../checker/components/index.ts';
import {
  getArguments,
  getBaseClasses,
  getInstanceSummary,
  getMismatches,
  getSplattributesOfCall,
  listIntendedArguments,
  reliesOn,
  type Mismatch,
} from '../../checker/contracts/index.ts';
import { getLiteral, getReads, listInvocations, type Invocation } from '../../checker/evaluation/index.ts';
import { getSignature } from '../../checker/types/index.ts';
import { forEachNode, type Node } from '../../extract/template/nodes.ts';
import { listLocalModules, type Graph, type Template } from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import type { Span } from '../../support/lines.ts';
import { findClosest } from '../../support/suggest.ts';
import { getEndOfTextBefore, shiftSpans, spanHolds, withoutSpans, withOwnLines } from '../spans.ts';
import { listBlockParamSpans } from './block-params.ts';
import { listFindingsOfRule } from './findings.ts';
import { withoutFreedImports } from './imports.ts';
import type { PruneItem, PruneState, Pruning } from './kinds.ts';
import { isPureValue } from './purity.ts';

const UPDATE_HOOKS = ['didReceiveAttrs', 'didUpdateAttrs', 'willUpdate', 'didUpdate', 'willRender', 'didRender'];

/** Lists the arguments and properties of its own component that a value reads, each as `file name`. */
function listReadsIn({ module }: Template, node: Node): string[] {
  const names: string[] = [];
  forEachNode(node, (each) => {
    if (each.type === 'PathExpression')
      names.push(each.head === 'this' ? (each.tail[0] ?? '') : each.head.replace('@', ''));
  });
  return names.map((name) => `${module.file} ${name}`);
}

/** Finds an argument that a call lacks, although the component relies on it or its signature requires it. */
function findLackedArgument(graph: Graph, template: Template, call: Invocation): string | undefined {
  const meant = listIntendedArguments(graph, template, call);
  return findFirst(call.callees ?? [], ({ component, curried }) => {
    const isPassed = (name: string): boolean => meant.includes(name) || curried.has(name);
    const declared = getSignature(graph, component)?.args;
    const isNeeded = (name: string): boolean =>
      declared?.get(name)?.isRequired ?? reliesOn(graph, component, name, isPassed);
    const members = component.class ? getInstanceSummary(graph, component.class) : undefined;
    // In a classic component, any property is an argument, also one that the class gives a value itself.
    const isOwn = (name: string): boolean =>
      getComponentKind(graph, component).kind === 'classic' &&
      members !== undefined &&
      (members.writes.includes(name) ||
        members.classes.some(
          ({ facts }) =>
            facts.macros.some(({ member }) => member === name) || own(facts.members, name)?.form === 'method',
        ));
    const { names, builtIn } = getArguments(graph, component);
    return [...names].find((name) => !isPassed(name) && !builtIn.has(name) && !isOwn(name) && isNeeded(name));
  });
}

function explainWhyArgumentStays(
  graph: Graph,
  template: Template,
  call: Invocation,
  { name, node, meant }: Mismatch,
): string | undefined {
  const components = (call.callees ?? []).map(({ component }) => component);
  const near =
    meant ??
    findClosest(
      name,
      components.flatMap((component) => [...getArguments(graph, component).names]),
    );
  if (near !== undefined) return `it may be a typo for @${near}`;
  const readsAsProperty = components.some(
    (component) =>
      !(component.class && [...getInstanceSummary(graph, component.class).members].includes(name)) &&
      component.template &&
      getReads(graph, component.template).properties.some((read) => read.name === name),
  );
  if (readsAsProperty) return `the component reads this.${name}, and may mean the argument`;
  const lacked = findLackedArgument(graph, template, call);
  if (lacked !== undefined)
    return `the call lacks @${lacked}, which the component relies on, and @${name} may be meant for that`;
  const splat = getSplattributesOfCall(graph, call);
  const isAttribute =
    ['class', 'id', 'style', 'title', 'role', 'tabindex', 'disabled'].includes(name) || /^(aria|data)-/.test(name);
  if (isAttribute && splat.kind === 'lands') return 'it may be meant as an attribute';
  if (template.facts.form === 'literal') return 'its template is a string in a script';
  if (!isPureValue(graph, template, node)) return 'its value may have a side effect';
  const runsHook = components.some(
    (component) =>
      component.class &&
      getBaseClasses(graph, component.class).some(({ facts }) => UPDATE_HOOKS.some((hook) => hook in facts.members)),
  );
  return runsHook && !getLiteral(node) ? 'a change of its value runs a hook of the component' : undefined;
}

function getSpanOfArgument(source: string, { start, end: written }: Span): Span {
  const end = getEndOfTextBefore(source, written);
  const withLines = withOwnLines(source, { start, end });
  // A comment after it keeps its line.
  return source.startsWith('{{!', withLines.end) ? withLines : { start: getEndOfTextBefore(source, start), end };
}

/** Lists the spans to cut from a template, and adds each unread argument to `items`, whether it goes or stays. */
function collectCuts(
  graph: Graph,
  template: Template,
  { neededReads, getGuardReason }: PruneState,
  items: PruneItem[],
): Span[] {
  const suspects = listInvocations(graph, template).flatMap((call) =>
    // A signature may require what it declares.
    getMismatches(graph, call)
      .unknownArguments.filter(({ isDeclared }) => !isDeclared)
      .map((mismatch) => ({ call, mismatch })),
  );
  if (suspects.length === 0) return [];
  const reported = new Set(listFindingsOfRule(graph, template, 'no-unknown-argument').map(({ span }) => span.start));
  const { source, offset } = template.facts;
  const spans: Span[] = [];
  for (const { call, mismatch } of suspects) {
    const { node, name } = mismatch;
    if (!reported.has(node.start) || spans.some((span) => spanHolds(span, node.start))) continue;
    const [span, reads] = [getSpanOfArgument(source, node), listReadsIn(template, node)];
    const item = { name: `${call.label} @${name}`, file: template.module.file };
    const reason =
      explainWhyArgumentStays(graph, template, call, mismatch) ??
      getGuardReason(item) ??
      (reads.some((read) => neededReads.has(read))
        ? 'its value reads an argument that a caller must keep'
        : undefined) ??
      (listBlockParamSpans(graph, template, [...spans, span]) ? undefined : 'it is the last use of a block param');
    const components = (call.callees ?? []).map(({ component }) => component);
    const needs = components.map((component) => `${component.template?.module.file} ${name}`);
    const search = { names: [name], context: components.map((component) => getComponentName(graph, component)) };
    items.push({ ...item, reason, search, reads: reason ? needs : reads });
    if (!reason) spans.push(span);
  }
  return shiftSpans([...spans, ...(listBlockParamSpans(graph, template, spans) ?? [])], offset);
}

export function pruneArguments(graph: Graph, state: PruneState): Pruning {
  const { items, texts }: Pruning = { items: [], texts: new Map() };
  for (const module of listLocalModules(graph)) {
    const spans = module.templates.flatMap((template) => collectCuts(graph, template, state, items));
    if (spans.length > 0) texts.set(module.file, withoutFreedImports(graph, module, withoutSpans(module.text, spans)));
  }
  return { items, texts };
}
