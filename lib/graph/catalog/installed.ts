// Finds a component of an installed package that no loose name of the project's own apps leads to.
import { getLanguage } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import { listLocalModules, type Graph, type Module } from '../../state/index.ts';
import { own, unique } from '../../support/collections.ts';
import { basename } from '../../support/paths.ts';
import { listComponentsNamed, getComponentFile, type Component } from '../../checker/components/index.ts';
import {
  resolveDefinition,
  listEngines,
  resolveExport,
  listLocalResolvers,
  resolveExported,
  nameToTag,
  type Definition,
} from '../../checker/resolve/index.ts';
import { listPossibleComponents, evaluateDefinition } from '../../checker/evaluation/index.ts';

function listComponentBehind(graph: Graph, definition: Definition): Component[] {
  return listPossibleComponents(evaluateDefinition(graph, definition, ''));
}

/** What a package exports under a name: as a module, or from its index. */
function listExportedBy(graph: Graph, pkg: Package, name: string): Component[] {
  const exported = (subpath: string, key: string): Component[] => {
    const file = resolveExported(graph, pkg, subpath);
    return file && getLanguage(file)
      ? listComponentBehind(graph, resolveExport(graph, graph.store.getModule(file), key))
      : [];
  };
  const key = nameToTag(name).replaceAll('::', '');
  const asModule = [`components/${name}`, `components/${name}/index`, name].flatMap((path) =>
    exported(path, 'default'),
  );
  return asModule.length > 0 ? asModule : ['', 'components'].flatMap((path) => exported(path, key));
}

/** Takes a loose name, alone or after the name of its package, or the name that a file of the project imports it by. */
export function listInstalledComponentsNamed(graph: Graph, written: string, name: string): Component[] {
  const apps = listLocalResolvers(graph);
  const engines = apps.flatMap((resolver) => listEngines(graph, resolver));
  const addons = unique([...apps, ...engines].flatMap((resolver) => resolver.addons));
  const inPackage = (pkg: Package): Component[] => {
    const prefix = [
      `${pkg.name}:`,
      `${basename(pkg.name)}/`,
      `${basename(pkg.name).replace(/^ember-(cli-)?/, '')}/`,
    ].find((each) => name.startsWith(each));
    return prefix === undefined ? [] : listExportedBy(graph, pkg, name.slice(prefix.length));
  };
  const importedAs = (module: Module): Component[] => {
    const value = own(module.facts.importedNames, written);
    return value ? listComponentBehind(graph, resolveDefinition(graph, module, value)) : [];
  };
  const attempts = [
    () => listComponentsNamed(graph, engines, name),
    () => addons.flatMap(inPackage),
    () => listLocalModules(graph).flatMap(importedAs),
    () => addons.flatMap((addon) => listExportedBy(graph, addon, name)),
  ];
  for (const attempt of attempts) {
    const found = attempt().filter(getComponentFile);
    if (found.length > 0) return found;
  }
  return [];
}
