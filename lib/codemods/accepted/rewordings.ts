// What a codemod makes of the file and the `source` by which a todo or the baseline knows a finding.
import { getOutline } from '../../extract/template/outline.ts';
import { shortenToSource } from '../../rule/index.ts';
import type { Module } from '../../state/index.ts';
import { applyEdits, type Edit } from '../../support/edits.ts';
import { Lines } from '../../support/lines.ts';
import { shiftSpans } from '../spans.ts';

/** A source that a finding may have, before and after the codemod. */
export interface Rewording {
  before: string;
  after: string;
  line?: number;
  /** Set where another rule reports it afterwards. */
  rule?: string;
}

export interface Relocation {
  moves: ReadonlyMap<string, string>;
  listRewordings(file: string, rule: string): Rewording[];
}

/** Lists the text of each node before and after some edits of its file. Most rules of any linter take that as their source. */
export function rewordNodes({ text, templates }: Module, edits: readonly Edit[]): Rewording[] {
  const lines = new Lines(text);
  return templates.flatMap((template) =>
    getOutline(template).nodes.flatMap((node) => {
      const [start, end] = [template.facts.offset + node.start, template.facts.offset + node.end];
      // What is put in at an edge, such as indentation, stands beside the node. Only a text grows by white space.
      const isPart = (edit: Edit): boolean =>
        (edit.end > start && edit.start < end) || (node.type === 'TextNode' && edit.text.trim() === '');
      const inside = edits.filter((edit) => edit.start >= start && edit.end <= end && isPart(edit));
      const before = text.slice(start, end);
      const [after, { line }] = [applyEdits(before, shiftSpans(inside, -start)), lines.getPosition(start)];
      return [
        { before, after, line },
        { before: before.trim(), after: after.trim(), line },
        { before: shortenToSource(before), after: shortenToSource(after), line },
      ];
    }),
  );
}
