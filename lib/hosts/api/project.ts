import { statSync } from 'node:fs';
import { cyclesOf, dependenciesOf, dependentsOf, groupsInOrder } from '../../graph/catalog/edges.ts';
import { filesNeededBy } from '../../graph/catalog/needs.ts';
import { catalogOf, findUnit, type Unit } from '../../graph/catalog/units.ts';
import type { Graph } from '../../graph/graph.ts';
import { LiveProject, locate } from '../../graph/live.ts';
import { roleOf } from '../../graph/usage/entries.ts';
import { realPathOf } from '../../project/disk.ts';
import { UsageError } from '../../support/errors.ts';
import { absolute, isInside, join, relative } from '../../support/paths.ts';
import { contractOf, infoOf, stylesOf } from './describe.ts';
import type { EntryPoint, Project, ProjectMap, Related } from './types.ts';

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
    filesNeededBy: about((graph, unit) => filesNeededBy(graph, unit).map((file) => graph.project.shown(file))),
  };
}

function entryPointOf(graph: Graph, { name, kind, file }: Unit): EntryPoint | undefined {
  const reason = kind === 'route' ? kind : roleOf(graph, graph.store.moduleAt(file));
  const isEntry = reason === 'public' || reason === 'declared' || (reason === 'route' && kind === 'route');
  return isEntry ? { name, file: graph.project.shown(file), reason } : undefined;
}

/** A project of its own, which changes only when it is told to. */
export function openProject(directory: string): LiveProject {
  const folder = absolute(directory);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`${directory} is not a folder.`);
  const live = new LiveProject(locate(folder, folder).root, realPathOf(folder));
  const { project } = live.graph;
  if (project.localPackages().length === 0) throw new UsageError(`There is no package.json in ${folder} or above it.`);
  project.settingsFor(`${project.workingDir}/package.json`);
  return live;
}

/** Finds the project that a folder is in, with all of its workspace. Files are read when a question needs them. */
export function loadProject(directory = '.'): Project {
  const live = openProject(directory);
  const folder = absolute(directory);
  const overlay = (path: string, text: string | null | undefined): void => {
    const file = absolute(folder, path);
    const real = isInside(folder, file)
      ? join(live.graph.project.workingDir, relative(folder, file))
      : realPathOf(file);
    live.apply(live.disk.overlay(real, text));
  };
  return { ...mapOf(() => live.graph), updateFile: overlay, removeFile: (path) => overlay(path, null) };
}
