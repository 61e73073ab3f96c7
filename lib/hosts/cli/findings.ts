// The findings of one file, from an earlier run where they still hold.
import { createHash } from 'node:crypto';
import { canCache } from '../../../configs/presets.ts';
import { lintFile, mayHaveTemplates, type ActiveRule, type FileFinding } from '../../rule/index.ts';
import { remember } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import type { Job } from './fix.ts';

const keys = new Map<string, string>();

/** Options come from the settings, and a change to those leaves nothing remembered. */
function getKeyOfRules(rules: readonly ActiveRule[]): string {
  const ids = rules.map(({ id, severity }) => `${id} ${severity}`).join();
  return getOrCompute(keys, ids, () => createHash('sha1').update(ids).digest('base64url').slice(0, 12));
}

/** Undefined for a script that has no templates. */
export function listFindingsOfJob({ live: { graph }, file, rules }: Job): FileFinding[] | undefined {
  const steady = rules.filter(({ rule }) => canCache(rule));
  const found = remember(graph, `check ${getKeyOfRules(steady)} ${file}`, () => {
    const { text } = graph.project.disk.read(file);
    return text === undefined || mayHaveTemplates(file, text) ? lintFile(graph, file, steady) : null;
  });
  if (!found || steady.length === rules.length) return found ?? undefined;
  const others = lintFile(
    graph,
    file,
    rules.filter((run) => !steady.includes(run)),
  );
  const getRank = ({ rule }: FileFinding): number => rules.findIndex(({ id }) => id === rule);
  // A parse error is among the others too.
  return [...found, ...others.filter((finding) => getRank(finding) !== -1)].sort(
    (left, right) => left.line - right.line || left.column - right.column || getRank(left) - getRank(right),
  );
}
