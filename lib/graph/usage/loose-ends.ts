// The modules that an import or a name may mean, when it cannot be followed.
import { isBuiltin } from 'node:module';
import { NAMESPACE } from '../../extract/expression.ts';
import type { ModuleFacts } from '../../extract/facts.ts';
import { languageOf } from '../../extract/index.ts';
import { declaredRange, isV1Addon, type Package } from '../../project/package.ts';
import { localModules, projectQuery, query, type Graph, type Module } from '../../state/index.ts';
import { getOrCompute, own } from '../../support/collections.ts';
import { matcherOf } from '../../support/globs.ts';
import { basename, relative } from '../../support/paths.ts';
import { exportOf, resolveImport, resolversOf } from '../resolve/index.ts';

export interface Link {
  source: string;
  name: string;
}

/** What a module imports, and what it passes on from others. */
export const linksOf = ({ imports, exports, starExports }: ModuleFacts): Link[] => [
  ...imports,
  ...Object.values(exports).filter((value) => value.kind === 'import'),
  ...starExports.map((source) => ({ source, name: NAMESPACE })),
];

const tellingPart = (path: string): string =>
  path.replace(/(\.(g?[jt]s|m[jt]s|hbs))?(\?.*)?$/, '').replace(/\/(index|component|template)$/, '');

const modulesByLeaf = projectQuery((graph): Map<string, Module[]> => {
  const byLeaf = new Map<string, Module[]>();
  for (const module of localModules(graph))
    getOrCompute(byLeaf, basename(tellingPart(module.file)), () => []).push(module);
  return byLeaf;
});

export function modulesEndingLike(graph: Graph, path: string): Module[] {
  const end = tellingPart(path);
  return (modulesByLeaf(graph).get(basename(end)) ?? []).filter(({ file }) => tellingPart(file).endsWith(`/${end}`));
}

const modulesExporting = query((graph, name: string): Module[] =>
  localModules(graph).filter(({ facts }) => own(facts.exports, name)),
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
function packageNamedBy({ project }: Graph, from: string, source: string): Package | 'foreign' | undefined {
  const pkg = project.packageOf(from);
  if (!pkg || source.startsWith('.')) return undefined;
  const name = source.split('/', source.startsWith('@') ? 2 : 1).join('/');
  const named = project.dependency(pkg, name);
  if (named) return named.isLocal ? named : 'foreign';
  return isBuiltin(source) || source.includes('://') || declaredRange(pkg, name) !== undefined ? 'foreign' : undefined;
}

export const knownModules = projectQuery((graph) => new Set(localModules(graph)));

/** Undefined where the import is followed, or is sure to lead out of the project's source. */
export function modulesBehindImport(graph: Graph, from: string, { source, name }: Link): Module[] | undefined {
  const { project } = graph;
  const target = resolveImport(graph, from, source);
  if (target.kind === 'ember' || (target.kind === 'missing' && source.startsWith('.'))) return undefined;
  const named = packageNamedBy(graph, from, source);
  const other = named === 'foreign' || named === project.packageOf(from) ? undefined : named;
  if (target.kind === 'file') {
    // A package of the workspace may be built from sources that lie elsewhere than its output suggests.
    const module = other && languageOf(target.file) ? graph.store.moduleAt(target.file) : undefined;
    if (!module || (knownModules(graph).has(module) && exportOf(graph, module, name).kind !== 'missing'))
      return undefined;
  }
  if (named === 'foreign' || /\.(s?css|less|json|svg|png|jpe?g|md|wasm)(\?|$)/.test(source)) return undefined;
  const [head, tail] = splitSource(source);
  const isInReach = ({ file }: Module): boolean => file !== from && (!other || project.packageOf(file) === other);
  const byPath = modulesEndingLike(graph, tail || head.replace(/^\W+/, '')).filter(isInReach);
  if (byPath.length > 0) return byPath;
  // The import may be of an index file, under a name that only the bundler knows.
  const byExport = name === 'default' || name === NAMESPACE ? [] : modulesExporting(graph, name).filter(isInReach);
  const mayBeUnbuilt = other !== undefined && other.kind !== 'app' && !isV1Addon(other) && target.kind !== 'missing';
  return byExport.length === 0 && mayBeUnbuilt ? localModules(graph).filter(isInReach) : byExport;
}

/** For a glob or a built import that starts with an alias. */
export function modulesBehindGlob(graph: Graph, from: string, glob: string): Module[] {
  const [head, tail] = splitSource(glob);
  const isAnchored = /^[./]/.test(glob) || resolversOf(graph, from).some(({ modulePrefix }) => modulePrefix === head);
  const named = packageNamedBy(graph, from, glob);
  if (isAnchored || tail === '' || named === 'foreign') return [];
  const matches = matcherOf([`**/${tail}`]);
  const { project } = graph;
  return localModules(graph).filter(
    ({ file }) =>
      project.packageOf(file) === (named ?? project.packageOf(from)) && matches(relative(project.root, file)),
  );
}
