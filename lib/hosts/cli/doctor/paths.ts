// How many parts of paths can be checked.
import { isTestModule } from '../../../graph/resolve/index.ts';
import { isTold, propertiesOfThis, propertyReadsIn, stepsIn } from '../../../graph/values/index.ts';
import { localTemplates, type Graph } from '../../../state/index.ts';

/** Each name after a dot, outside tests. */
export function countPaths(graph: Graph): { total: number; told: number } {
  const counts = { total: 0, told: 0 };
  for (const template of localTemplates(graph).filter(({ module }) => !isTestModule(graph, module))) {
    const [reads, steps] = [propertyReadsIn(graph, template).length, stepsIn(graph, template)];
    counts.total += reads + steps.length;
    counts.told += (reads > 0 && propertiesOfThis(graph, template) ? reads : 0) + steps.filter(isTold).length;
  }
  return counts;
}
