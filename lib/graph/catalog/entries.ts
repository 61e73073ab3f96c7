// The components and routes of a project, under names that people can type.
import {
  isLocalFile,
  listLocalModules,
  projectQuery,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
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
  units: CatalogEntry[];
  byComponent: Map<Component, CatalogEntry>;
}

function getRouteName(graph: Graph, file: string): string {
  const { path, podFolder } = getFileLocation(graph, file)!;
  const inPods = path.replace(/\/template$/, '').slice(path.startsWith(podFolder) ? podFolder.length : 0);
  return (path.startsWith('templates/') ? path.slice('templates/'.length) : inPods.replace(/^routes\//, '')).replaceAll(
    '/',
    '.',
  );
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

function getUnitOfComponent(graph: Graph, component: Component): CatalogEntry {
  const file = (component.class ?? component.template)!.module.file;
  const isLocal = isLocalFile(graph, file);
  const own = getComponentName(graph, component);
  const name = isLocal
    ? own
    : `${graph.project.findPackage(file)?.name}:${own.replace(/^.*?\/components\//, '').replace(/\/index$/, '')}`;
  return { name, kind: 'component', file, isLocal, template: component.template, component };
}

/** Where names clash, the package tells them apart, and failing that the file. */
function makeNamesUnique(graph: Graph, units: CatalogEntry[]): void {
  const qualifiers = [
    (unit: CatalogEntry): string => `${graph.project.findPackage(unit.file)?.name}:${unit.name}`,
    (unit: CatalogEntry, index: number): string => `${unit.name}@${index + 1}`,
  ];
  for (const qualify of qualifiers) {
    const byName = new Map<string, CatalogEntry[]>();
    for (const unit of units) getOrCompute(byName, unit.name, () => []).push(unit);
    for (const namesakes of byName.values())
      if (namesakes.length > 1) namesakes.forEach((unit, index) => (unit.name = qualify(unit, index)));
  }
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
  const byComponent = new Map(components.map((component) => [component, getUnitOfComponent(graph, component)]));
  const routes = templates
    .filter((template) => isRoute(graph, template))
    .map((template): CatalogEntry => ({
      name: `route:${getRouteName(graph, template.module.file)}`,
      kind: 'route',
      file: template.module.file,
      isLocal: true,
      template,
    }));
  const units = [...byComponent.values(), ...routes];
  makeNamesUnique(graph, units);
  return { units: units.sort((left, right) => (left.name < right.name ? -1 : 1)), byComponent };
});

/** Also for a component that no file of the project calls itself. */
export const getCatalogEntry = (graph: Graph, component: Component): CatalogEntry =>
  getOrCompute(getCatalog(graph).byComponent, component, () => getUnitOfComponent(graph, component));

function listUnitsMeantBy(graph: Graph, written: string): CatalogEntry[] {
  const { units } = getCatalog(graph);
  const name = tagToName(written.replace(/^<|\s*\/?>$/g, ''));
  const path = withoutExtension(toAbsolute(graph.project.workingDir, written));
  const isOwnName = (unit: CatalogEntry, wanted: string): boolean =>
    unit.name === wanted || unit.name.endsWith(`:${wanted}`);
  const resolved = (): CatalogEntry[] =>
    listComponentsNamed(graph, listLocalResolvers(graph), name).map((component) => getCatalogEntry(graph, component));
  const attempts = [
    () => units.filter((unit) => unit.name === written),
    () => units.filter((unit) => unit.isLocal && unit.kind === 'component' && isOwnName(unit, name)),
    resolved,
    () =>
      units.filter((unit) => isOwnName(unit, written) || isOwnName(unit, name) || unit.name.endsWith(`#${written}`)),
    () =>
      units.filter(
        (unit) =>
          !unit.name.includes('#') &&
          [unit.file, unit.template?.module.file].some((file) => file && withoutExtension(file) === path),
      ),
    () => listInstalledComponentsNamed(graph, written, name).map((component) => getCatalogEntry(graph, component)),
  ];
  for (const attempt of attempts) {
    const found = unique(attempt());
    if (found.length > 0) return found;
  }
  return [];
}

/** Takes a name, a tag, a route or a file. Throws a `UsageError` unless it means one thing. */
export function findCatalogEntry(graph: Graph, written: string): CatalogEntry {
  const [unit, ...others] = listUnitsMeantBy(graph, written);
  if (unit && others.length === 0) return unit;
  if (unit)
    throw new UsageError(
      `${written} is ambiguous. Use one of ${[unit, ...others].map(({ name }) => name).join(', ')}.`,
    );
  const names = getCatalog(graph).units.flatMap(({ name }) => [name, name.replace(/^.*:/, '')]);
  throw new UsageError(
    `No component or route is named ${written}.${didYouMean(findClosest(tagToName(written), names))}`,
  );
}
