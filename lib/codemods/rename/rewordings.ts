// What a rename makes of the `source` by which a todo or the baseline knows a finding.
import { getRuleId, presets } from '../../../configs/presets.ts';
import { listSpellings, nameToTag } from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { checkOptions, lintModule, listLikelySources } from '../../rule/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import type { Edit } from '../../support/edits.ts';
import { rewordNodes, type Rewording } from '../accepted/rewordings.ts';
import type { Renaming } from './moves.ts';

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
