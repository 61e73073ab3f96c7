// Finds a component of an installed package that no loose name of the project's own apps leads to.
import { languageOf } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import { localModules, type Graph, type Module } from '../../state/index.ts';
import { own, unique } from '../../support/collections.ts';
import { basename } from '../../support/paths.ts';
import { componentsNamed, fileOf, type Component } from '../components/index.ts';
import {
  definitionOf,
  enginesIn,
  exportOf,
  localResolvers,
  resolveExported,
  tagOfName,
  type Definition,
} from '../resolve/index.ts';
import { possibleComponents, valueOfDefinition } from '../templates/index.ts';

function componentBehind(graph: Graph, definition: Definition): Component[] {
  return possibleComponents(valueOfDefinition(graph, definition, ''));
}

/** What a package exports under a name: as a module, or from its index. */
function exportedBy(graph: Graph, pkg: Package, name: string): Component[] {
  const exported = (subpath: string, key: string): Component[] => {
    const file = resolveExported(graph, pkg, subpath);
    return file && languageOf(file) ? componentBehind(graph, exportOf(graph, graph.store.moduleAt(file), key)) : [];
  };
  const key = tagOfName(name).replaceAll('::', '');
  const asModule = [`components/${name}`, `components/${name}/index`, name].flatMap((path) =>
    exported(path, 'default'),
  );
  return asModule.length > 0 ? asModule : ['', 'components'].flatMap((path) => exported(path, key));
}

/** Takes a loose name, alone or after the name of its package, or the name that a file of the project imports it by. */
export function installedComponentsNamed(graph: Graph, written: string, name: string): Component[] {
  const apps = localResolvers(graph);
  const engines = apps.flatMap((resolver) => enginesIn(graph, resolver));
  const addons = unique([...apps, ...engines].flatMap((resolver) => resolver.addons));
  const inPackage = (pkg: Package): Component[] => {
    const prefix = [
      `${pkg.name}:`,
      `${basename(pkg.name)}/`,
      `${basename(pkg.name).replace(/^ember-(cli-)?/, '')}/`,
    ].find((each) => name.startsWith(each));
    return prefix === undefined ? [] : exportedBy(graph, pkg, name.slice(prefix.length));
  };
  const importedAs = (module: Module): Component[] => {
    const value = own(module.facts.importedNames, written);
    return value ? componentBehind(graph, definitionOf(graph, module, value)) : [];
  };
  const attempts = [
    () => componentsNamed(graph, engines, name),
    () => addons.flatMap(inPackage),
    () => localModules(graph).flatMap(importedAs),
    () => addons.flatMap((addon) => exportedBy(graph, addon, name)),
  ];
  for (const attempt of attempts) {
    const found = attempt().filter(fileOf);
    if (found.length > 0) return found;
  }
  return [];
}
