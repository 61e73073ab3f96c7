// The modules that an import or a name may mean, when it cannot be followed.
import { isBuiltin } from 'node:module';
import { NAMESPACE } from '../../extract/expression.ts';
import type { ModuleFacts } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import { declares, isV1Addon, type Package } from '../../project/package.ts';
import { listLocalModules, projectQuery, query, type Graph, type Module } from '../../state/index.ts';
import { getOrCompute, own } from '../../support/collections.ts';
import { createMatcher } from '../../support/globs.ts';
import { basename, relative } from '../../support/paths.ts';
import { resolveExport, resolveImport, listResolvers } from '../resolve/index.ts';

export interface ImportLink {
  source: string;
  name: string;
}

/** What a module imports, and what it passes on from others. */
export const listImportLinks = ({ imports, exports, starExports }: ModuleFacts): ImportLink[] => [
  ...imports,
  ...Object.values(exports).filter((value) => value.kind === 'import'),
  ...starExports.map((source) => ({ source, name: NAMESPACE })),
];

const getTellingPart = (path: string): string =>
  path.replace(/(\.(g?[jt]s|m[jt]s|hbs))?(\?.*)?$/, '').replace(/\/(index|component|template)$/, '');

const getModulesByLeaf = projectQuery((graph): Map<string, Module[]> => {
  const byLeaf = new Map<string, Module[]>();
  for (const module of listLocalModules(graph))
    getOrCompute(byLeaf, basename(getTellingPart(module.file)), () => []).push(module);
  return byLeaf;
});

export function listModulesEndingLike(graph: Graph, path: string): Module[] {
  const end = getTellingPart(path);
  return (getModulesByLeaf(graph).get(basename(end)) ?? []).filter(({ file }) =>
    getTellingPart(file).endsWith(`/${end}`),
  );
}

const listModulesExporting = query((graph, name: string): Module[] =>
  listLocalModules(graph).filter(({ facts }) => own(facts.exports, name)),
);

/** The package or the alias that an import starts with, and the path below that. */
function splitSource(source: string): [head: string, tail: string] {
  const parts = source.split('/');
  const headLength = source.startsWith('.')
    ? parts.findLastIndex((part) => /^\.+$/.test(part)) + 1
    : /^@[^/]+\/[^/]+\//.test(source)
      ? 2
      : 1;
  return [parts.slice(0, headLength).join('/'), parts.slice(headLength).join('/')];
}

/** The package that an import names, or `'foreign'` for one that holds no file of the project. */
function findPackageNamedBy({ project }: Graph, from: string, source: string): Package | 'foreign' | undefined {
  const pkg = project.findPackage(from);
  if (!pkg || source.startsWith('.')) return undefined;
  const name = source.split('/', source.startsWith('@') ? 2 : 1).join('/');
  const named = project.dependency(pkg, name);
  if (named) return named.isLocal ? named : 'foreign';
  return isBuiltin(source) || source.includes('://') || declares(pkg, name) ? 'foreign' : undefined;
}

export const listKnownModules = projectQuery((graph) => new Set(listLocalModules(graph)));

/** Undefined where the import is followed, or is sure to lead out of the project's source. */
export function listModulesBehindImport(
  graph: Graph,
  from: string,
  { source, name }: ImportLink,
): Module[] | undefined {
  const { project } = graph;
  const target = resolveImport(graph, from, source);
  if (target.kind === 'ember' || (target.kind === 'missing' && source.startsWith('.'))) return undefined;
  const named = findPackageNamedBy(graph, from, source);
  const other = named === 'foreign' || named === project.findPackage(from) ? undefined : named;
  if (target.kind === 'file') {
    // A package of the workspace may be built from sources that lie elsewhere than its output suggests.
    const module = other && getLanguage(target.file) ? graph.store.getModule(target.file) : undefined;
    if (!module || (listKnownModules(graph).has(module) && resolveExport(graph, module, name).kind !== 'missing'))
      return undefined;
  }
  if (named === 'foreign' || /\.(s?css|less|json|svg|png|jpe?g|md|wasm)(\?|$)/.test(source)) return undefined;
  const [head, tail] = splitSource(source);
  const isInReach = ({ file }: Module): boolean => file !== from && (!other || project.findPackage(file) === other);
  const byPath = listModulesEndingLike(graph, tail || head.replace(/^\W+/, '')).filter(isInReach);
  if (byPath.length > 0) return byPath;
  // The import may be of an index file, under a name that only the bundler knows.
  const byExport = name === 'default' || name === NAMESPACE ? [] : listModulesExporting(graph, name).filter(isInReach);
  const mayBeUnbuilt = other !== undefined && other.kind !== 'app' && !isV1Addon(other) && target.kind !== 'missing';
  return byExport.length === 0 && mayBeUnbuilt ? listLocalModules(graph).filter(isInReach) : byExport;
}

/** For a glob or a built import that starts with an alias. */
export function listModulesBehindGlob(graph: Graph, from: string, glob: string): Module[] {
  const [head, tail] = splitSource(glob);
  const isAnchored = /^[./]/.test(glob) || listResolvers(graph, from).some(({ modulePrefix }) => modulePrefix === head);
  const named = findPackageNamedBy(graph, from, glob);
  if (isAnchored || tail === '' || named === 'foreign') return [];
  const matches = createMatcher([`**/${tail}`]);
  const { project } = graph;
  return listLocalModules(graph).filter(
    ({ file }) =>
      project.findPackage(file) === (named ?? project.findPackage(from)) && matches(relative(project.root, file)),
  );
}
