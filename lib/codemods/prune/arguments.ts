// Removes the arguments that nothing reads.
import { forEachNode, type Node } from '../../extract/template/nodes.ts';
import { componentKindOf, nameOf } from '../../graph/components/index.ts';
import {
  argumentsMeantBy,
  argumentsOf,
  classesBehind,
  instanceOf,
  mismatchesAt,
  reliesOn,
  signatureOf,
  splattributesAt,
  type Mismatch,
} from '../../graph/contracts/index.ts';
import { invocationsOf, literalOf, readsOf, type Invocation } from '../../graph/templates/index.ts';
import { localModules, type Graph, type Template } from '../../state/index.ts';
import { firstFound, own } from '../../support/collections.ts';
import type { Span } from '../../support/lines.ts';
import { closest } from '../../support/suggest.ts';
import { blockParamSpans } from './block-params.ts';
import { findingsOfRule } from './findings.ts';
import { withoutFreedImports } from './imports.ts';
import type { PruneItem, PruneMemory, Pruning } from './kinds.ts';
import { isPureValue } from './purity.ts';
import { endOfTextBefore, spanHolds, withoutSpans, withOwnLines } from './spans.ts';

const UPDATE_HOOKS = ['didReceiveAttrs', 'didUpdateAttrs', 'willUpdate', 'didUpdate', 'willRender', 'didRender'];

/** The arguments and properties of its own component that a value reads. */
function readsIn({ module }: Template, node: Node): string[] {
  const names: string[] = [];
  forEachNode(node, (each) => {
    if (each.type === 'PathExpression')
      names.push(each.head === 'this' ? (each.tail[0] ?? '') : each.head.replace('@', ''));
  });
  return names.map((name) => `${module.file} ${name}`);
}

/** Finds an argument that a call lacks, although the component relies on it or its signature requires it. */
function findLackedArgument(graph: Graph, template: Template, call: Invocation): string | undefined {
  const meant = argumentsMeantBy(graph, template, call);
  return firstFound(call.callees ?? [], ({ component, curried }) => {
    const isPassed = (name: string): boolean => meant.includes(name) || curried.has(name);
    const declared = signatureOf(graph, component)?.args;
    const isNeeded = (name: string): boolean =>
      declared?.get(name)?.isRequired ?? reliesOn(graph, component, name, isPassed);
    const members = component.class ? instanceOf(graph, component.class) : undefined;
    // In a classic component, any property is an argument, also one that the class gives a value itself.
    const isOwn = (name: string): boolean =>
      componentKindOf(graph, component).kind === 'classic' &&
      members !== undefined &&
      (members.writes.includes(name) ||
        members.classes.some(
          ({ facts }) =>
            facts.macros.some(({ member }) => member === name) || own(facts.members, name)?.form === 'method',
        ));
    const { names, builtIn } = argumentsOf(graph, component);
    return [...names].find((name) => !isPassed(name) && !builtIn.has(name) && !isOwn(name) && isNeeded(name));
  });
}

function whyArgumentStays(
  graph: Graph,
  template: Template,
  call: Invocation,
  { name, node, meant }: Mismatch,
): string | undefined {
  const components = (call.callees ?? []).map(({ component }) => component);
  const near =
    meant ??
    closest(
      name,
      components.flatMap((component) => [...argumentsOf(graph, component).names]),
    );
  if (near !== undefined) return `it may be a typo for @${near}`;
  const readsAsProperty = components.some(
    (component) =>
      !(component.class && [...instanceOf(graph, component.class).members].includes(name)) &&
      component.template &&
      readsOf(graph, component.template).properties.some((read) => read.name === name),
  );
  if (readsAsProperty) return `the component reads this.${name}, and may mean the argument`;
  const lacked = findLackedArgument(graph, template, call);
  if (lacked !== undefined)
    return `the call lacks @${lacked}, which the component relies on, and @${name} may be meant for that`;
  const splat = splattributesAt(graph, call);
  const isAttribute =
    ['class', 'id', 'style', 'title', 'role', 'tabindex', 'disabled'].includes(name) || /^(aria|data)-/.test(name);
  if (isAttribute && splat.kind === 'lands') return 'it may be meant as an attribute';
  if (template.facts.form === 'literal') return 'its template is a string in a script';
  if (!isPureValue(graph, template, node)) return 'its value may have a side effect';
  const runsHook = components.some(
    (component) =>
      component.class &&
      classesBehind(graph, component.class).some(({ facts }) => UPDATE_HOOKS.some((hook) => hook in facts.members)),
  );
  return runsHook && !literalOf(node) ? 'a change of its value runs a hook of the component' : undefined;
}

function spanOfArgument(source: string, { start, end: written }: Span): Span {
  const end = endOfTextBefore(source, written);
  const own = withOwnLines(source, { start, end });
  // A comment after it keeps its line.
  return source.startsWith('{{!', own.end) ? own : { start: endOfTextBefore(source, start), end };
}

function cutsIn(
  graph: Graph,
  template: Template,
  { neededReads, getGuardReason }: PruneMemory,
  items: PruneItem[],
): Span[] {
  const suspects = invocationsOf(graph, template).flatMap((call) =>
    mismatchesAt(graph, call).unknownArguments.map((mismatch) => ({ call, mismatch })),
  );
  if (suspects.length === 0) return [];
  const reported = new Set(findingsOfRule(graph, template, 'no-unknown-argument').map(({ span }) => span.start));
  const { source, offset } = template.facts;
  const spans: Span[] = [];
  for (const { call, mismatch } of suspects) {
    const { node, name } = mismatch;
    if (!reported.has(node.start) || spans.some((span) => spanHolds(span, node.start))) continue;
    const [span, reads] = [spanOfArgument(source, node), readsIn(template, node)];
    const item = { name: `${call.label} @${name}`, file: template.module.file };
    const reason =
      whyArgumentStays(graph, template, call, mismatch) ??
      getGuardReason(item) ??
      (reads.some((read) => neededReads.has(read))
        ? 'its value reads an argument that a caller must keep'
        : undefined) ??
      (blockParamSpans(graph, template, [...spans, span]) ? undefined : 'it is the last use of a block param');
    const needs = (call.callees ?? []).map(({ component }) => `${component.template?.module.file} ${name}`);
    const search = { names: [name], context: (call.callees ?? []).map(({ component }) => nameOf(graph, component)) };
    items.push({ ...item, reason, search, reads: reason ? needs : reads });
    if (!reason) spans.push(span);
  }
  return [...spans, ...(blockParamSpans(graph, template, spans) ?? [])].map(({ start, end }) => ({
    start: start + offset,
    end: end + offset,
  }));
}

export function pruneArguments(graph: Graph, memory: PruneMemory): Pruning {
  const { items, texts }: Pruning = { items: [], texts: new Map() };
  for (const module of localModules(graph)) {
    const spans = module.templates.flatMap((template) => cutsIn(graph, template, memory, items));
    if (spans.length > 0) texts.set(module.file, withoutFreedImports(graph, module, withoutSpans(module.text, spans)));
  }
  return { items, texts };
}
