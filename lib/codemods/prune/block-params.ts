// The block params that lose their last use with an argument.
import { findInvocation, getKeyword, getReads } from '../../checker/evaluation/index.ts';
import type { Node } from '../../extract/template/nodes.ts';
import { getOutline, getParent, getParentOrSelf, isNamedBlock } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import type { Span } from '../../support/lines.ts';
import { getEndOfTextBefore, spanHolds } from '../spans.ts';

function canDoWithoutParams(graph: Graph, template: Template, holder: Node): boolean {
  const call = holder.type === 'Block' || isNamedBlock(holder) ? getParentOrSelf(template, holder) : holder;
  if (getKeyword(graph, template, call) === 'each') return true;
  // A component may ask whether its block has params.
  return (
    findInvocation(graph, template, call)?.callees?.every(({ component }) => {
      const names = component.template && getReads(graph, component.template).freeNames;
      return names !== undefined && !names.includes('has-block-params') && !names.includes('hasBlockParams');
    }) ?? false
  );
}

/** Lists the block params that must go with the spans in `gone`. Undefined if one of them cannot go. */
export function listBlockParamSpans(graph: Graph, template: Template, gone: readonly Span[]): Span[] | undefined {
  const { source } = template.facts;
  const uses = [...getOutline(template).bindings];
  const isGone = ({ start }: Span): boolean => gone.some((span) => spanHolds(span, start));
  const used = new Set(uses.flatMap(([node, param]) => (isGone(node) ? [] : param)));
  const holders = unique(uses.flatMap(([, param]) => (used.has(param) ? [] : getParentOrSelf(template, param))));
  const spans: Span[] = [];
  for (const holder of holders) {
    const params = holder.type === 'Block' || holder.type === 'ElementNode' ? holder.params : [];
    const [first, last, lastUsed] = [params[0], params.at(-1), params.findLast((param) => used.has(param))];
    if (!first || !last || last === lastUsed) continue;
    const keyword = getKeyword(graph, template, getParent(template, holder));
    if (holder.type === 'Block' && (keyword === 'let' || keyword === 'with')) return undefined;
    if (lastUsed) spans.push({ start: lastUsed.end, end: last.end });
    else if (!canDoWithoutParams(graph, template, holder)) return undefined;
    else
      spans.push({
        start: getEndOfTextBefore(source, source.lastIndexOf('as', source.lastIndexOf('|', first.start))),
        end: source.indexOf('|', last.end) + 1,
      });
  }
  return spans;
}
