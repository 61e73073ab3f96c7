// What a rename makes of the `source` by which a todo or the baseline knows a finding.
import { getRuleId, presets } from '../../../configs/presets.ts';
import { listSpellings, nameToTag } from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { getOutline } from '../../extract/template/outline.ts';
import { checkOptions, lintModule, listLikelySources, shortenToSource } from '../../rule/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { applyEdits, type Edit } from '../../support/edits.ts';
import { Lines } from '../../support/lines.ts';
import type { Renaming } from './moves.ts';

/** A source that a finding may have, before and after the rename. */
export interface Rewording {
  before: string;
  after: string;
  line?: number;
}

/** Most rules of any linter take the text of a node as their source. */
function rewordNodes({ text, templates }: Module, edits: readonly Edit[]): Rewording[] {
  const lines = new Lines(text);
  return templates.flatMap((template) =>
    getOutline(template).nodes.flatMap((node) => {
      const [start, end] = [template.facts.offset + node.start, template.facts.offset + node.end];
      const inside = edits
        .filter((edit) => edit.start >= start && edit.end <= end)
        .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
      const before = text.slice(start, end);
      const [after, { line }] = [applyEdits(before, inside), lines.getPosition(start)];
      return [
        { before, after, line },
        { before: shortenToSource(before), after: shortenToSource(after), line },
      ];
    }),
  );
}

/** Most of our rules name a call by its label, as in `<Card> @titel`. Some add words that only the callee spells. */
function rewordLabels(graph: Graph, module: Module, id: string, { from, to }: Renaming): Rewording[] {
  const found = presets.strict
    .filter((rule) => getRuleId(rule) === id)
    .flatMap((rule) =>
      lintModule(graph, module, { rule, id, options: checkOptions(rule, true, 'rename', []), ignoresBaseline: true }),
    );
  const relabel = (source: string): string =>
    listSpellings(from).reduce(
      (text, name) => text.replace(`<${nameToTag(name)}>`, `<${nameToTag(to)}>`).replace(`{{${name}}}`, `{{${to}}}`),
      source,
    );
  return [...found.map(({ source }) => source), ...listLikelySources(module)].map((before) => ({
    before,
    after: relabel(before),
  }));
}

export function listRewordings(
  graph: Graph,
  file: string,
  rule: string,
  edits: Edit[],
  renaming: Renaming,
): Rewording[] {
  const { from, to, moves } = renaming;
  if (rule.endsWith('/no-unused-component')) return moves.has(file) ? [{ before: from, after: to }] : [];
  if (edits.length === 0 || !getLanguage(file)) return [];
  const module = graph.store.getModule(file);
  const labels = rule.includes('/') ? rewordLabels(graph, module, rule, renaming) : [];
  return [...rewordNodes(module, edits), ...labels];
}
