// What `class-order` would change in one attribute.
import type { AttrNode } from '../extract/template/nodes.ts';
import { printWord, listClassWords } from '../graph/styles/index.ts';
import { getEvaluator } from '../checker/evaluation/index.ts';
import type { Graph, Template } from '../state/index.ts';
import { unique } from '../support/collections.ts';
import { replace, type Edit } from '../support/edits.ts';
import { listGroupBreaks } from './layout.ts';
import type { OrderOptions } from './options.ts';
import { sortClasses } from './sorting.ts';
import { findTailwindFor } from './tailwind.ts';
import { listRuns } from './words.ts';

export interface Reordering {
  /** Each run that is out of order, as it should read. */
  expected: string[];
  edits: Edit[];
}

/** Works out the edits that sort an attribute. The white space stays, so the lines that `class-wrap` made are kept. */
export function getReordering(
  graph: Graph,
  template: Template,
  options: OrderOptions,
  attribute: AttrNode,
): Reordering {
  const { source } = template.facts;
  const reordering: Reordering = { expected: [], edits: [] };
  const runs = listRuns(source, attribute, getEvaluator(graph, template));
  const tailwind = runs.length > 0 && !options.order ? findTailwindFor(graph, template.module.file) : undefined;
  if (tailwind?.kind === 'unknown') return reordering;
  const breaks = options.linebreakBetweenGroups;
  const isHinted = breaks && source.slice(attribute.value.start, attribute.value.end).includes(breaks.onlyWithHint);
  for (const run of runs) {
    const sorted = sortClasses(
      run.words.map(({ text }) => text),
      options,
      tailwind,
    );
    if (!sorted) continue;
    const moves = run.words.flatMap((word, index) =>
      word.text === sorted.classes[index] ? [] : replace(word, sorted.classes[index]!),
    );
    if (moves.length > 0) reordering.expected.push(sorted.classes.join(' '));
    reordering.edits.push(...moves);
    if (isHinted && !run.isInLiteral)
      reordering.edits.push(...listGroupBreaks(template, attribute, run, sorted.groups, breaks.indent));
  }
  return reordering;
}

/** The classes that are written nowhere in one piece, such as `text-{{@size}}`, as they read in a message. */
export function listJoinedClasses(graph: Graph, template: Template, { value }: AttrNode): string[] {
  const joined = listClassWords(graph, template, value).filter((word) => word.length > 1);
  return unique(joined.map(printWord));
}
