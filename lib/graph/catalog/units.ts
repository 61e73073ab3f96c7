// The components and routes of a project, under names that people can type.
import { isLocalFile, localModules, projectQuery, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { absolute, withoutExtension } from '../../support/paths.ts';
import { closest, didYouMean } from '../../support/suggest.ts';
import { componentOfFile, componentsNamed, fileOf, nameOf, ownersOf, type Component } from '../components/index.ts';
import {
  isMainTemplate,
  isRouteTemplateFile,
  isTestModule,
  localResolvers,
  nameOfFile,
  nameOfTag,
  placeOf,
} from '../resolve/index.ts';
import { invocationsOf, possibleComponents } from '../templates/index.ts';
import { isExported } from '../usage/index.ts';
import { installedComponentsNamed } from './installed.ts';

export interface Unit {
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
  units: Unit[];
  byComponent: Map<Component, Unit>;
}

function routeNameOf(graph: Graph, file: string): string {
  const { path, podFolder } = placeOf(graph, file)!;
  const inPods = path.replace(/\/template$/, '').slice(path.startsWith(podFolder) ? podFolder.length : 0);
  return (path.startsWith('templates/') ? path.slice('templates/'.length) : inPods.replace(/^routes\//, '')).replaceAll(
    '/',
    '.',
  );
}

const isRoute = (graph: Graph, template: Template): boolean =>
  isRouteTemplateFile(graph, template.module.file) && isMainTemplate(template);

function componentsIn(graph: Graph, module: Module): Component[] {
  const byFile =
    nameOfFile(graph, module.file) !== undefined && !module.file.endsWith('.hbs')
      ? componentOfFile(graph, module.file)
      : undefined;
  const byTemplate = module.templates
    .filter((template) => !isRoute(graph, template))
    // A literal that no class holds and nothing exports is a fragment, as in a test or a story.
    .flatMap((template) =>
      ownersOf(graph, template).filter(
        (owner) => owner.class ?? (template.facts.form !== 'literal' || isExported(graph, template)),
      ),
    );
  return [...(byFile ? [byFile] : []), ...byTemplate];
}

function unitOfComponent(graph: Graph, component: Component): Unit {
  const file = (component.class ?? component.template)!.module.file;
  const isLocal = isLocalFile(graph, file);
  const own = nameOf(graph, component);
  const name = isLocal
    ? own
    : `${graph.project.packageOf(file)?.name}:${own.replace(/^.*?\/components\//, '').replace(/\/index$/, '')}`;
  return { name, kind: 'component', file, isLocal, template: component.template, component };
}

/** Where names clash, the package tells them apart, and failing that the file. */
function makeNamesUnique(graph: Graph, units: Unit[]): void {
  const qualifiers = [
    (unit: Unit): string => `${graph.project.packageOf(unit.file)?.name}:${unit.name}`,
    (unit: Unit, index: number): string => `${unit.name}@${index + 1}`,
  ];
  for (const qualify of qualifiers) {
    const byName = new Map<string, Unit[]>();
    for (const unit of units) getOrCompute(byName, unit.name, () => []).push(unit);
    for (const namesakes of byName.values())
      if (namesakes.length > 1) namesakes.forEach((unit, index) => (unit.name = qualify(unit, index)));
  }
}

export const catalogOf = projectQuery((graph): Catalog => {
  const modules = localModules(graph).filter((module) => !isTestModule(graph, module));
  const templates = modules.flatMap((module) => module.templates);
  const called = templates
    .flatMap((template) => invocationsOf(graph, template))
    .flatMap(({ target }) => possibleComponents(target));
  const components = unique([...modules.flatMap((module) => componentsIn(graph, module)), ...called]).filter(
    (component) => fileOf(component),
  );
  const byComponent = new Map(components.map((component) => [component, unitOfComponent(graph, component)]));
  const routes = templates
    .filter((template) => isRoute(graph, template))
    .map((template): Unit => ({
      name: `route:${routeNameOf(graph, template.module.file)}`,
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
export const unitOf = (graph: Graph, component: Component): Unit =>
  getOrCompute(catalogOf(graph).byComponent, component, () => unitOfComponent(graph, component));

function unitsMeantBy(graph: Graph, written: string): Unit[] {
  const { units } = catalogOf(graph);
  const name = nameOfTag(written.replace(/^<|\s*\/?>$/g, ''));
  const path = withoutExtension(absolute(graph.project.workingDir, written));
  const isOwnName = (unit: Unit, wanted: string): boolean => unit.name === wanted || unit.name.endsWith(`:${wanted}`);
  const resolved = (): Unit[] =>
    componentsNamed(graph, localResolvers(graph), name).map((component) => unitOf(graph, component));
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
    () => installedComponentsNamed(graph, written, name).map((component) => unitOf(graph, component)),
  ];
  for (const attempt of attempts) {
    const found = unique(attempt());
    if (found.length > 0) return found;
  }
  return [];
}

/** Takes a name, a tag, a route or a file. Throws a `UsageError` unless it means one thing. */
export function findUnit(graph: Graph, written: string): Unit {
  const [unit, ...others] = unitsMeantBy(graph, written);
  if (unit && others.length === 0) return unit;
  if (unit)
    throw new UsageError(
      `${written} is ambiguous. Use one of ${[unit, ...others].map(({ name }) => name).join(', ')}.`,
    );
  const names = catalogOf(graph).units.flatMap(({ name }) => [name, name.replace(/^.*:/, '')]);
  throw new UsageError(`No component or route is named ${written}.${didYouMean(closest(nameOfTag(written), names))}`);
}
