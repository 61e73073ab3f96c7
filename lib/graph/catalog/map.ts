// The catalog by name and as plain data, for the API and for rules.
import type { Graph } from '../../state/index.ts';
import { roleOf } from '../usage/index.ts';
import { complexityOf } from './complexity.ts';
import { contractOf, infoOf, stylesOf } from './describe.ts';
import { cyclesOf, dependenciesOf, dependentsOf, groupsInOrder } from './edges.ts';
import { filesNeededBy } from './needs.ts';
import type { EntryPoint, ProjectMap, Related } from './types.ts';
import { catalogOf, findUnit, type Unit } from './units.ts';

const namesOf = (units: Unit[]): string[] => units.map(({ name }) => name);

export function mapOf(current: () => Graph): ProjectMap {
  const local = (kind?: Unit['kind']): Unit[] =>
    catalogOf(current()).units.filter((unit) => unit.isLocal && (!kind || unit.kind === kind));
  const about =
    <Answer>(ask: (graph: Graph, unit: Unit) => Answer) =>
    (name: string) =>
      ask(current(), findUnit(current(), name));
  const relatedBy =
    (ask: typeof dependenciesOf) =>
    (name: string, options?: { transitive?: boolean }): Related => {
      const { units, mayHaveMore } = ask(current(), findUnit(current(), name), options?.transitive ?? false);
      return { names: namesOf(units).sort(), mayHaveMore };
    };
  return {
    components: () => local('component').map((unit) => infoOf(current(), unit)),
    routes: () => local('route').map((unit) => infoOf(current(), unit)),
    find: about(infoOf),
    contractOf: about(contractOf),
    stylesOf: about(stylesOf),
    complexityOf: about((graph, { template }) => complexityOf(graph, template)),
    dependenciesOf: relatedBy(dependenciesOf),
    dependentsOf: relatedBy(dependentsOf),
    cycles: () => cyclesOf(current()).map((group) => namesOf(group).sort()),
    entryPoints: () => local().flatMap((unit) => entryPointOf(current(), unit) ?? []),
    dependencyOrder: () =>
      namesOf(
        groupsInOrder(current())
          .flat()
          .filter(({ isLocal }) => isLocal),
      ),
    filesNeededBy: about((graph, unit) => filesNeededBy(graph, unit).map((file) => graph.project.displayPath(file))),
  };
}

function entryPointOf(graph: Graph, { name, kind, file }: Unit): EntryPoint | undefined {
  const reason = kind === 'route' ? kind : roleOf(graph, graph.store.moduleAt(file));
  const isEntry = reason === 'public' || reason === 'declared' || (reason === 'route' && kind === 'route');
  return isEntry ? { name, file: graph.project.displayPath(file), reason } : undefined;
}
