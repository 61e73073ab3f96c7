// Whether the fault of a todo is known to be gone, given that its finding did not come up.
import { rules } from '../../../../rules/index.ts';
import { findAbsentImport, findObstacle, type Obstacle } from '../../../graph/catalog/index.ts';
import { hashSource } from '../../../project/todos.ts';
import { listLintedTemplates, listLikelySources } from '../../../rule/index.ts';
import type { Graph } from '../../../state/index.ts';
import { once } from '../../../support/collections.ts';
import { knowsAllSilences, listHiddenFindings } from './hidden-findings.ts';

export interface ReasonToKeep extends Obstacle {
  /** The text that the todo has the hash of, where the reason is about that text. */
  source?: string;
}

/** Takes the hash of a todo. Undefined means that its fault is gone. */
export type Judge = (hash: string) => ReasonToKeep | undefined;

/** The sources of these rules are always written in the template, so a source that is not there has been mended. */
const SPELT_IN_TEMPLATE = new Set(['no-dropped-attributes', 'no-misplaced-attribute', 'no-unbound-method']);

/** Creates the judge of one rule's todos in one file. */
export function createJudge(graph: Graph, file: string, rule: string): Judge {
  const module = graph.store.getModule(file);
  const obstacle = findObstacle(graph, file, rules.find(({ name }) => name === rule)?.topic);
  if (obstacle) return () => obstacle;

  const reasons = listLintedTemplates(module).flatMap((template) => listHiddenFindings(graph, template, rule));
  const bySource = new Map(
    reasons.flatMap(({ reason, sources = [] }) => sources.map((source) => [hashSource(source), { reason, source }])),
  );
  const spelt = new Set(listLikelySources(module).map(hashSource));
  const aboutAll = reasons.find(({ sources }) => !sources)?.reason;
  const absentImport = once(() => (knowsAllSilences(rule) ? undefined : findAbsentImport(graph)));
  return (hash) => {
    const reason = bySource.get(hash);
    if (reason) return { cause: reason.reason, source: reason.source, isLasting: true };
    if (!spelt.has(hash) && SPELT_IN_TEMPLATE.has(rule)) return undefined;
    const cause = aboutAll ?? absentImport();
    return cause === undefined ? undefined : { cause, isLasting: true };
  };
}
