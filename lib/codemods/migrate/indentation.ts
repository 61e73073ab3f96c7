// How a template stands between its tags. The build drops the outer line breaks and the common indentation, or in
// older versions keeps them, and neither may show on the page.
import { isContent } from '../../checker/evaluation/index.ts';
import { listCallers, type CallSite } from '../../checker/usage/index.ts';
import { listChildren, type Node } from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf, listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { words } from '../../support/text.ts';
import { getLineStart } from '../spans.ts';

const KEEPS_INDENTATION = '{{! This comment keeps the build from removing the indentation below. }}';
/** Only the words of these attributes count. */
const LISTS_WORDS = new Set(words('class local-class style d points srcset sizes transform'));
const MAX_LINE = 80;

/** Whether indenting a template would change a text that the page or a helper gets. */
function hasFixedLines(template: Template): boolean {
  return getOutline(template).nodes.some((node) => {
    if (!template.facts.source.slice(node.start, node.end).includes('\n')) return false;
    if (node.type === 'ElementNode') return ['pre', 'textarea', 'code'].includes(node.tag);
    const attribute = listAncestors(template, node).find((above) => above.type === 'AttrNode');
    return (
      (node.type === 'Literal' || (node.type === 'TextNode' && attribute !== undefined)) &&
      !LISTS_WORDS.has(attribute?.name ?? '')
    );
  });
}

/** Whether a call touches text or another element, so that white space at the edge of its component would show. */
function isTouching({ template, invocation: { node } }: CallSite): boolean {
  const siblings = listChildren(getParentOrSelf(template, node));
  const index = siblings.indexOf(node);
  const isVisible = (other: Node | undefined, edge: RegExp): boolean =>
    other?.type === 'TextNode'
      ? edge.test(other.chars)
      : other?.type === 'ElementNode' || other?.type === 'MustacheStatement';
  return (
    (node.type === 'ElementNode' || isContent(template, node)) &&
    (isVisible(siblings[index - 1], /\S$/) || isVisible(siblings[index + 1], /^\S/))
  );
}

/** Gives the edit that keeps the build from removing indentation that shows on the page. */
export function keepIndentation(template: Template): Edit[] {
  const lines = template.facts.source.split('\n');
  const isFlush = lines.some((line) => /^\S/.test(line));
  return isFlush || !hasFixedLines(template)
    ? []
    : [insert(0, `\n${KEEPS_INDENTATION}${lines[0]?.trim() ? '\n' : ''}`)];
}

/** Gives the edits that make the text of an `.hbs` file the content of a tag, which itself stands at `indentation`. */
export function layOut(graph: Graph, template: Template, indentation: string, step: string): Edit[] {
  const { source } = template.facts;
  const [start, end] = [source.length - source.trimStart().length, source.trimEnd().length];
  if (end === 0) return [replace({ start: 0, end: source.length }, '')];
  // An empty comment at an edge keeps the line break there.
  if (listCallers(graph, template).some(isTouching))
    return [
      ...(start > 0 ? [insert(0, '{{!}}')] : []),
      ...(end < source.length ? [insert(source.length, '{{!}}')] : []),
    ];
  const trim = (before: string, after: string): Edit[] => [
    replace({ start: 0, end: getLineStart(source, start) }, before),
    replace({ start: end, end: source.length }, after),
  ];
  const isOneLine = start === 0 && !source.slice(0, end).includes('\n');
  if (isOneLine && `${indentation}<template></template>`.length + end <= MAX_LINE) return trim('', '');
  const kept = keepIndentation(template);
  if (hasFixedLines(template)) return [...kept, ...trim(kept.length > 0 ? '' : '\n', `\n${indentation}`)];
  const lineStarts = [...source.slice(0, end).matchAll(/\n(?![ \t\r]*\n)/g)]
    .map(({ index }) => index + 1)
    .filter((at) => at > start);
  return [
    ...trim(`\n${indentation}${step}`, `\n${indentation}`),
    ...lineStarts.map((at) => insert(at, indentation + step)),
  ];
}
