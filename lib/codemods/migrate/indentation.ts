// How a template stands between its tags. The build drops the outer line breaks and the common indentation, or in
// older versions keeps them, and neither may show on the page.
import type { Graph, Template } from '../../state/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { getLineStart } from '../spans.ts';
import { hasFixedEdges, hasFixedLines } from './white-space.ts';

const KEEPS_INDENTATION = '{{! This comment keeps the build from removing the indentation below. }}';
const MAX_LINE = 80;

/** Gives the edit that keeps the build from removing indentation that shows on the page. */
export function keepIndentation(graph: Graph, template: Template): Edit[] {
  const lines = template.facts.source.split('\n');
  const isFlush = lines.some((line) => /^\S/.test(line));
  return isFlush || !hasFixedLines(graph, template)
    ? []
    : [insert(0, `\n${KEEPS_INDENTATION}${lines[0]?.trim() ? '\n' : ''}`)];
}

/** Gives the edits that make the text of an `.hbs` file the content of a tag, which itself stands at `indentation`. */
export function layOut(graph: Graph, template: Template, indentation: string, step: string): Edit[] {
  const { source } = template.facts;
  const [start, end] = [source.length - source.trimStart().length, source.trimEnd().length];
  if (end === 0) return [replace({ start: 0, end: source.length }, '')];
  // An empty comment at an edge keeps the line break there.
  if (hasFixedEdges(graph, template))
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
  const kept = keepIndentation(graph, template);
  if (hasFixedLines(graph, template)) return [...kept, ...trim(kept.length > 0 ? '' : '\n', `\n${indentation}`)];
  const lineStarts = [...source.slice(0, end).matchAll(/\n(?![ \t\r]*\n)/g)]
    .map(({ index }) => index + 1)
    .filter((at) => at > start);
  return [
    ...trim(`\n${indentation}${step}`, `\n${indentation}`),
    ...lineStarts.map((at) => insert(at, indentation + step)),
  ];
}
