// Which files a rename moves, and where to.
import { requireCatalogEntry } from '../../graph/catalog/index.ts';
import { findComponentOfFile, listComponentsOfMatch, type Component } from '../../checker/components/index.ts';
import {
  BUILT_IN_COMPONENTS,
  getEmberFeatures,
  lookUp,
  getNameOfFile,
  tagToName,
  getFileLocation,
  listResolvers,
  listSpellings,
} from '../../checker/resolve/index.ts';
import { listStyleScopes } from '../../graph/styles/index.ts';
import { listLocalFiles, listLocalModules, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { basename, dirname, join } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';

export interface Renaming {
  component: Component;
  from: string;
  to: string;
  /** The new path of each file. */
  moves: Map<string, string>;
}

/** A path or an import with the component's name changed, if it ends in that name. */
export function withNewName(path: string, from: string, to: string): string | undefined {
  for (const spelling of listSpellings(from)) {
    for (let start = path.indexOf(`/${spelling}`); start !== -1; start = path.indexOf(`/${spelling}`, start + 1)) {
      const rest = path.slice(start + 1 + spelling.length);
      if (/^(\/(index|component|template|styles))?(\.[\w.]+)?\/?$/.test(rest))
        return `${path.slice(0, start)}/${to}${rest}`;
    }
  }
  return undefined;
}

/** The script, template, declarations and stylesheets that share a file's name, or its pod. */
function listCompanions(graph: Graph, file: string): string[] {
  const getStem = (path: string): string =>
    join(dirname(path), getFirstPart(basename(path), '.')).replace(/\/(component|template|styles)$/, '/');
  return listLocalFiles(graph).filter(
    (each) => getStem(each) === getStem(file) && !/\.(mdx?|(test|spec|stories)\.\w+)$/.test(each),
  );
}

/** Lists the files of some modules, their companions, and the stylesheets that are bound to them by their path. */
function listFilesToMove(graph: Graph, modules: Module[]): string[] {
  const sheets = modules
    .flatMap(({ templates }) => templates)
    .flatMap((template) => listStyleScopes(graph, template))
    .map(({ sheet }) => sheet.file)
    .filter((file) => getFileLocation(graph, file)?.path.startsWith('styles/components/'));
  return unique([...modules.flatMap(({ file }) => listCompanions(graph, file)), ...sheets]);
}

/** Throws if the new name or a new path is taken. */
function checkIsFree(graph: Graph, { component, to, moves }: Renaming): void {
  const { project } = graph;
  for (const [file, target] of moves) {
    if (project.disk.list(dirname(target)).includes(basename(target)))
      throw new UsageError(`${project.displayPath(target)} already exists.`);
    const taken = listResolvers(graph, file).flatMap(
      (resolver) => lookUp(graph, resolver, 'component', to) ?? lookUp(graph, resolver, 'helper', to) ?? [],
    );
    if (taken.some((match) => match.kind !== 'component' || !listComponentsOfMatch(graph, match).includes(component)))
      throw new UsageError(`A component or helper named ${to} already exists.`);
    if (
      getEmberFeatures(graph, project.findPackage(file)).loose.has(to) ||
      BUILT_IN_COMPONENTS.some((name) => name === to)
    )
      throw new UsageError(`${to} is built into Ember.`);
  }
}

export function planMoves(graph: Graph, oldName: string, newName: string): Renaming {
  const { name, component, isLocal, file, template } = requireCatalogEntry(graph, oldName);
  if (!component || !isLocal)
    throw new UsageError(
      `${name} is ${component ? 'part of an installed package' : 'a route'}, which rename does not move.`,
    );
  // A name with a capital inside it, such as `userCard`, is a file name and is taken as it is.
  const to = /^[A-Z]/.test(newName) ? tagToName(newName) : newName;
  if (!/^[a-z][\w-]*(\/[a-z\d][\w-]*)*$/i.test(to) || /(^|\/)(index|component|template)$/.test(to)) {
    throw new UsageError(`${newName} is not a valid name for a component. Use the form ui/new-name or Ui::NewName.`);
  }
  // Its own files, and the re-exports that give it a name in an app.
  const isPartOfIt = (module: Module): boolean =>
    module.file === file || module === template?.module || findComponentOfFile(graph, module.file) === component;
  const named = listLocalModules(graph).filter(
    (module) => getNameOfFile(graph, module.file) !== undefined && isPartOfIt(module),
  );
  const names = named.map((module) => getNameOfFile(graph, module.file));
  const from = names.find((each) => each === oldName || each === tagToName(oldName)) ?? getNameOfFile(graph, file);
  if (from === undefined || name.includes('#'))
    throw new UsageError(`${name} has no name of its own under components/, so there is nothing to rename.`);
  if (from === to) throw new UsageError(`${from} has that name already.`);
  const modules = named.filter((module) =>
    listSpellings(from).some((spelling) => spelling === getNameOfFile(graph, module.file)),
  );
  const moves = new Map<string, string>();
  for (const each of listFilesToMove(graph, modules)) {
    const target = withNewName(each, from, to);
    if (target && target !== each) moves.set(each, target);
  }
  const renaming = { component, from, to, moves };
  checkIsFree(graph, renaming);
  return renaming;
}
