// Removes the arguments that nothing reads.
import { forEachNode, type Node } from '../../extract/template/nodes.ts';
import {
  argumentsOf,
  classesBehind,
  instanceOf,
  mismatchesAt,
  splattributesAt,
  type Mismatch,
} from '../../graph/contracts/index.ts';
import { invocationsOf, literalOf, readsOf, type Invocation } from '../../graph/templates/index.ts';
import { localModules, type Graph, type Template } from '../../state/index.ts';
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

function cutsIn(graph: Graph, template: Template, { neededReads }: PruneMemory, items: PruneItem[]): Span[] {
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
    const reason =
      whyArgumentStays(graph, template, call, mismatch) ??
      (reads.some((read) => neededReads.has(read))
        ? 'its value reads an argument that a caller must keep'
        : undefined) ??
      (blockParamSpans(graph, template, [...spans, span]) ? undefined : 'it is the last use of a block param');
    const needs = (call.callees ?? []).map(({ component }) => `${component.template?.module.file} ${name}`);
    items.push({ name: `${call.label} @${name}`, file: template.module.file, reason, reads: reason ? needs : reads });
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
