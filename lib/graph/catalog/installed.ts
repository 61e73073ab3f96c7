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

function listComponentsDefinedBy(graph: Graph, definition: Definition): Component[] {
  return listPossibleComponents(evaluateDefinition(graph, definition, ''));
}

/** What a package exports under a name: as a module, or from its index. */
function listExportedBy(graph: Graph, pkg: Package, name: string): Component[] {
  const listExported = (subpath: string, key: string): Component[] => {
    const file = resolveExported(graph, pkg, subpath);
    return file && getLanguage(file)
      ? listComponentsDefinedBy(graph, resolveExport(graph, graph.store.getModule(file), key))
      : [];
  };
  const key = nameToTag(name).replaceAll('::', '');
  const asModule = [`components/${name}`, `components/${name}/index`, name].flatMap((path) =>
    listExported(path, 'default'),
  );
  return asModule.length > 0 ? asModule : ['', 'components'].flatMap((path) => listExported(path, key));
}

/** Takes a loose name, alone or after the name of its package, or the name that a file of the project imports it by. */
export function listInstalledComponentsNamed(graph: Graph, written: string, name: string): Component[] {
  const apps = listLocalResolvers(graph);
  const engines = apps.flatMap((resolver) => listEngines(graph, resolver));
  const addons = unique([...apps, ...engines].flatMap((resolver) => resolver.addons));
  const listInPackage = (pkg: Package): Component[] => {
    const prefix = [
      `${pkg.name}:`,
      `${basename(pkg.name)}/`,
      `${basename(pkg.name).replace(/^ember-(cli-)?/, '')}/`,
    ].find((each) => name.startsWith(each));
    return prefix === undefined ? [] : listExportedBy(graph, pkg, name.slice(prefix.length));
  };
  const listImportedIn = (module: Module): Component[] => {
    const value = own(module.facts.importedNames, written);
    return value ? listComponentsDefinedBy(graph, resolveDefinition(graph, module, value)) : [];
  };
  const attempts = [
    () => listComponentsNamed(graph, engines, name),
    () => addons.flatMap(listInPackage),
    () => listLocalModules(graph).flatMap(listImportedIn),
    () => addons.flatMap((addon) => listExportedBy(graph, addon, name)),
  ];
  for (const attempt of attempts) {
    const found = attempt().filter(getComponentFile);
    if (found.length > 0) return found;
  }
  return [];
}
