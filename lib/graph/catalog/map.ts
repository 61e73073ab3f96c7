// The catalog by name and as plain data, for the API and for rules.
import type { Graph } from '../../state/index.ts';
import { getModuleRole } from '../../checker/usage/index.ts';
import { getComplexity } from './complexity.ts';
import { describeContract, describeEntry, describeStyles } from './describe.ts';
import { listCycles, getDependencies, getDependents, listGroupsInOrder } from './edges.ts';
import { listFilesNeededBy } from './needs.ts';
import type { EntryPoint, ProjectMap, Related } from './types.ts';
import { getCatalog, findCatalogEntry, type CatalogEntry } from './entries.ts';

const getNames = (units: CatalogEntry[]): string[] => units.map(({ name }) => name);

export function createProjectMap(current: () => Graph): ProjectMap {
  const local = (kind?: CatalogEntry['kind']): CatalogEntry[] =>
    getCatalog(current()).units.filter((unit) => unit.isLocal && (!kind || unit.kind === kind));
  const about =
    <Answer>(ask: (graph: Graph, unit: CatalogEntry) => Answer) =>
    (name: string) =>
      ask(current(), findCatalogEntry(current(), name));
  const relatedBy =
    (ask: typeof getDependencies) =>
    (name: string, options?: { transitive?: boolean }): Related => {
      const { units, mayHaveMore } = ask(current(), findCatalogEntry(current(), name), options?.transitive ?? false);
      return { names: getNames(units).sort(), mayHaveMore };
    };
  return {
    components: () => local('component').map((unit) => describeEntry(current(), unit)),
    routes: () => local('route').map((unit) => describeEntry(current(), unit)),
    find: about(describeEntry),
    contractOf: about(describeContract),
    stylesOf: about(describeStyles),
    complexityOf: about((graph, { template }) => getComplexity(graph, template)),
    dependenciesOf: relatedBy(getDependencies),
    dependentsOf: relatedBy(getDependents),
    cycles: () => listCycles(current()).map((group) => getNames(group).sort()),
    entryPoints: () => local().flatMap((unit) => findEntryPoint(current(), unit) ?? []),
    dependencyOrder: () =>
      getNames(
        listGroupsInOrder(current())
          .flat()
          .filter(({ isLocal }) => isLocal),
      ),
    filesNeededBy: about((graph, unit) =>
      listFilesNeededBy(graph, unit).map((file) => graph.project.displayPath(file)),
    ),
  };
}

function findEntryPoint(graph: Graph, { name, kind, file }: CatalogEntry): EntryPoint | undefined {
  const reason = kind === 'route' ? kind : getModuleRole(graph, graph.store.getModule(file));
  const isEntry = reason === 'public' || reason === 'declared' || (reason === 'route' && kind === 'route');
  return isEntry ? { name, file: graph.project.displayPath(file), reason } : undefined;
}
