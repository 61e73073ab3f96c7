// The components and routes of a project, under names that people can type.
import {
  isLocalFile,
  listLocalModules,
  projectQuery,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, groupBy, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { toAbsolute, withoutExtension } from '../../support/paths.ts';
import { findClosest, didYouMean } from '../../support/suggest.ts';
import {
  findComponentOfFile,
  listComponentsNamed,
  getComponentFile,
  getComponentName,
  listOwners,
  type Component,
} from '../../checker/components/index.ts';
import {
  isMainTemplate,
  isRouteTemplateFile,
  isTestModule,
  listLocalResolvers,
  getNameOfFile,
  tagToName,
  getFileLocation,
} from '../../checker/resolve/index.ts';
import { listInvocations, listPossibleComponents } from '../../checker/evaluation/index.ts';
import { isExported } from '../../checker/usage/index.ts';
import { listInstalledComponentsNamed } from './installed.ts';

export interface CatalogEntry {
  /** Unique in the project. */
  name: string;
  kind: 'component' | 'route';
  file: string;
  isLocal: boolean;
  template?: Template;
  component?: Component;
}

interface Catalog {
  /** The project's own, and the installed components that they call. */
  entries: CatalogEntry[];
  byComponent: Map<Component, CatalogEntry>;
}

function getRouteName(graph: Graph, file: string): string {
  const { path, podFolder } = getFileLocation(graph, file)!;
  if (path.startsWith('templates/')) return path.slice('templates/'.length).replaceAll('/', '.');
  const inPods = path.replace(/\/template$/, '').slice(path.startsWith(podFolder) ? podFolder.length : 0);
  return inPods.replace(/^routes\//, '').replaceAll('/', '.');
}

const isRoute = (graph: Graph, template: Template): boolean =>
  isRouteTemplateFile(graph, template.module.file) && isMainTemplate(template);

function listComponents(graph: Graph, module: Module): Component[] {
  const byFile =
    getNameOfFile(graph, module.file) !== undefined && !module.file.endsWith('.hbs')
      ? findComponentOfFile(graph, module.file)
      : undefined;
  const byTemplate = module.templates
    .filter((template) => !isRoute(graph, template))
    // A literal that no class holds and nothing exports is a fragment, as in a test or a story.
    .flatMap((template) =>
      listOwners(graph, template).filter(
        (owner) => owner.class ?? (template.facts.form !== 'literal' || isExported(graph, template)),
      ),
    );
  return [...(byFile ? [byFile] : []), ...byTemplate];
}

function createEntry(graph: Graph, component: Component): CatalogEntry {
  const file = (component.class ?? component.template)!.module.file;
  const isLocal = isLocalFile(graph, file);
  const own = getComponentName(graph, component);
  const name = isLocal
    ? own
    : `${graph.project.findPackage(file)?.name}:${own.replace(/^.*?\/components\//, '').replace(/\/index$/, '')}`;
  return { name, kind: 'component', file, isLocal, template: component.template, component };
}

/** Tells apart the names that clash: by their package, and failing that by a number. */
function makeNamesUnique(graph: Graph, entries: CatalogEntry[]): void {
  const qualifiers = [
    (entry: CatalogEntry): string => `${graph.project.findPackage(entry.file)?.name}:${entry.name}`,
    (entry: CatalogEntry, index: number): string => `${entry.name}@${index + 1}`,
  ];
  for (const qualify of qualifiers)
    for (const namesakes of groupBy(entries, ({ name }) => name).values())
      if (namesakes.length > 1) namesakes.forEach((entry, index) => (entry.name = qualify(entry, index)));
}

export const getCatalog = projectQuery((graph): Catalog => {
  const modules = listLocalModules(graph).filter((module) => !isTestModule(graph, module));
  const templates = modules.flatMap((module) => module.templates);
  const called = templates
    .flatMap((template) => listInvocations(graph, template))
    .flatMap(({ target }) => listPossibleComponents(target));
  const components = unique([...modules.flatMap((module) => listComponents(graph, module)), ...called]).filter(
    (component) => getComponentFile(component),
  );
  const byComponent = new Map(components.map((component) => [component, createEntry(graph, component)]));
  const routes = templates
    .filter((template) => isRoute(graph, template))
    .map((template): CatalogEntry => ({
      name: `route:${getRouteName(graph, template.module.file)}`,
      kind: 'route',
      file: template.module.file,
      isLocal: true,
      template,
    }));
  const entries = [...byComponent.values(), ...routes];
  makeNamesUnique(graph, entries);
  return { entries: entries.sort((left, right) => (left.name < right.name ? -1 : 1)), byComponent };
});

/** Gets the entry of a component, and creates one if no file of the project calls it. */
export const getCatalogEntry = (graph: Graph, component: Component): CatalogEntry =>
  getOrCompute(getCatalog(graph).byComponent, component, () => createEntry(graph, component));

function listEntriesMeantBy(graph: Graph, written: string): CatalogEntry[] {
  const { entries } = getCatalog(graph);
  const name = tagToName(written.replace(/^<|\s*\/?>$/g, ''));
  const path = withoutExtension(toAbsolute(graph.project.workingDir, written));
  const isOwnName = (entry: CatalogEntry, wanted: string): boolean =>
    entry.name === wanted || entry.name.endsWith(`:${wanted}`);
  const toEntry = (component: Component): CatalogEntry => getCatalogEntry(graph, component);
  const attempts = [
    () => entries.filter((entry) => entry.name === written),
    () => entries.filter((entry) => entry.isLocal && entry.kind === 'component' && isOwnName(entry, name)),
    () => listComponentsNamed(graph, listLocalResolvers(graph), name).map(toEntry),
    () =>
      entries.filter(
        (entry) => isOwnName(entry, written) || isOwnName(entry, name) || entry.name.endsWith(`#${written}`),
      ),
    () =>
      entries.filter(
        (entry) =>
          !entry.name.includes('#') &&
          [entry.file, entry.template?.module.file].some((file) => file && withoutExtension(file) === path),
      ),
    () => listInstalledComponentsNamed(graph, written, name).map(toEntry),
  ];
  for (const attempt of attempts) {
    const found = unique(attempt());
    if (found.length > 0) return found;
  }
  return [];
}

/** Gets the entry that a name, a tag, a route or a file means. Throws a `UsageError` unless there is just one. */
export function requireCatalogEntry(graph: Graph, written: string): CatalogEntry {
  const [entry, ...others] = listEntriesMeantBy(graph, written);
  if (entry && others.length === 0) return entry;
  if (entry)
    throw new UsageError(
      `${written} is ambiguous. Use one of ${[entry, ...others].map(({ name }) => name).join(', ')}.`,
    );
  const names = getCatalog(graph).entries.flatMap(({ name }) => [name, name.replace(/^.*:/, '')]);
  throw new UsageError(
    `No component or route is named ${written}.${didYouMean(findClosest(tagToName(written), names))}`,
  );
}
