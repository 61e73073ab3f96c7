// The catalog by name and as plain data, for the API and for rules.
import type { Graph } from '../../state/index.ts';
import { getModuleRole } from '../../checker/usage/index.ts';
import { getComplexity } from './complexity.ts';
import { describeContract, describeEntry, describeStyles } from './describe.ts';
import { listCycles, getDependencies, getDependents, listGroupsInOrder } from './edges.ts';
import { listFilesNeededBy } from './needs.ts';
import type { EntryPoint, ProjectMap, Related } from './types.ts';
import { getCatalog, requireCatalogEntry, type CatalogEntry } from './entries.ts';

const getNames = (entries: CatalogEntry[]): string[] => entries.map(({ name }) => name);

export function createProjectMap(getGraph: () => Graph): ProjectMap {
  const listLocal = (kind?: CatalogEntry['kind']): CatalogEntry[] =>
    getCatalog(getGraph()).entries.filter((entry) => entry.isLocal && (!kind || entry.kind === kind));
  const byName =
    <Answer>(ask: (graph: Graph, entry: CatalogEntry) => Answer) =>
    (name: string) =>
      ask(getGraph(), requireCatalogEntry(getGraph(), name));
  const listRelatedBy =
    (ask: typeof getDependencies) =>
    (name: string, options?: { transitive?: boolean }): Related => {
      const { entries, mayHaveMore } = ask(
        getGraph(),
        requireCatalogEntry(getGraph(), name),
        options?.transitive ?? false,
      );
      return { names: getNames(entries).sort(), mayHaveMore };
    };
  return {
    components: () => listLocal('component').map((entry) => describeEntry(getGraph(), entry)),
    routes: () => listLocal('route').map((entry) => describeEntry(getGraph(), entry)),
    find: byName(describeEntry),
    contractOf: byName(describeContract),
    stylesOf: byName(describeStyles),
    complexityOf: byName((graph, { template }) => getComplexity(graph, template)),
    dependenciesOf: listRelatedBy(getDependencies),
    dependentsOf: listRelatedBy(getDependents),
    cycles: () => listCycles(getGraph()).map((group) => getNames(group).sort()),
    entryPoints: () => listLocal().flatMap((entry) => findEntryPoint(getGraph(), entry) ?? []),
    dependencyOrder: () =>
      getNames(
        listGroupsInOrder(getGraph())
          .flat()
          .filter(({ isLocal }) => isLocal),
      ),
    filesNeededBy: byName((graph, entry) =>
      listFilesNeededBy(graph, entry).map((file) => graph.project.displayPath(file)),
    ),
  };
}

function findEntryPoint(graph: Graph, { name, kind, file }: CatalogEntry): EntryPoint | undefined {
  const reason = kind === 'route' ? kind : getModuleRole(graph, graph.store.getModule(file));
  const isEntry = reason === 'public' || reason === 'declared' || (reason === 'route' && kind === 'route');
  return isEntry ? { name, file: graph.project.displayPath(file), reason } : undefined;
}
