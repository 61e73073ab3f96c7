// How many parts of paths can be checked.
import { isTestModule } from '../../../checker/resolve/index.ts';
import {
  hasKnownType,
  getThisProperties,
  listPropertyReads,
  listMemberAccesses,
} from '../../../checker/inference/index.ts';
import { listLocalTemplates, type Graph } from '../../../state/index.ts';

/** Each name after a dot, outside tests. */
export function countPaths(graph: Graph): { total: number; told: number } {
  const counts = { total: 0, told: 0 };
  for (const template of listLocalTemplates(graph).filter(({ module }) => !isTestModule(graph, module))) {
    const [reads, steps] = [listPropertyReads(graph, template).length, listMemberAccesses(graph, template)];
    counts.total += reads + steps.length;
    counts.told += (reads > 0 && getThisProperties(graph, template) ? reads : 0) + steps.filter(hasKnownType).length;
  }
  return counts;
}
