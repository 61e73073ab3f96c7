// Where the resolver looks for each kind of name.
import { findFileWithStem, query, SCRIPT_EXTENSIONS, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { findFirst, unique } from '../../support/collections.ts';
import { isAtLeast } from '../../support/versions.ts';
import { listFilesInTree, listPathsInTree } from './app-tree.ts';
import { usesEmbroider } from './builds.ts';
import { getEmberFeatures } from './built-ins.ts';
import type { Resolver } from './resolvers.ts';
import { findFileOfListed, getResolverSetUp } from './set-up.ts';
import { nameToPath, underscore, type NameKind } from './spelling.ts';

export interface FoundFiles {
  /** More than one where several addons provide the name. */
  modules: string[];
  /** Templates that sit apart from their class. */
  templates: string[];
  /** The build merges the two into one folder, so the template wins over any that the class has. */
  isColocated?: boolean;
}

/** The version of ember-resolver from which it no longer dasherizes each kind of name. */
const TAKEN_AS_WRITTEN_FROM = { component: '5.2', helper: '0.0', modifier: '8.0' };

function listNormalizedNames({ project }: Graph, { pkg }: Resolver, kind: NameKind, written: string): string[] {
  const isDasherized =
    /[A-Z.]/.test(written) &&
    isAtLeast(project.findVersion(pkg, 'ember-resolver'), TAKEN_AS_WRITTEN_FROM[kind]) === false;
  return [written.replaceAll('_', '-'), ...(isDasherized ? [nameToPath(written)] : [])];
}

/** The paths that are tried for the module of a name and for a template apart from it, in order. */
export function getPathsOfName(graph: Graph, resolver: Resolver, kind: NameKind, written: string): FoundFiles {
  const { podFolder, modulePrefix } = resolver;
  const isEmbroider = usesEmbroider(graph, resolver.pkg);
  const names = unique([...listNormalizedNames(graph, resolver, kind, written), ...(isEmbroider ? [written] : [])]);
  const isNested = kind === 'component' || isEmbroider;
  const inPods = (name: string, file: string): string[] => [
    `${podFolder}${name}/${file}`,
    ...(isNested ? [`${podFolder}${kind}s/${name}/${file}`] : []),
    ...(isEmbroider ? [`${kind}s/${name}/${file}`] : []),
  ];
  // The whole name of the module is underscored, so this finds nothing below a prefix that has a dash.
  const withUnderscores = (paths: string[]): string[] =>
    unique([...paths, ...(underscore(modulePrefix) === modulePrefix ? paths.map(underscore) : [])]);
  const modules = names.flatMap((name) => {
    const filed = [`${kind}s/${name}`, ...(isNested ? [`${kind}s/${name}/index`] : [])];
    return isEmbroider ? [...filed, ...inPods(name, kind)] : [...inPods(name, kind), ...filed];
  });
  const templates =
    kind === 'component' ? names.flatMap((name) => [...inPods(name, 'template'), `templates/components/${name}`]) : [];
  return { modules: withUnderscores(modules), templates: withUnderscores(templates) };
}

const isScriptOf = (script: string, template: string): boolean =>
  SCRIPT_EXTENSIONS.some((extension) => script === template.replace(/\.hbs$/, extension));

/** A script and its colocated template may come from different packages. A template alone makes a module too. */
function findModule(graph: Graph, resolver: Resolver, kind: NameKind, path: string): FoundFiles | undefined {
  const scripts = listFilesInTree(graph, resolver, path, SCRIPT_EXTENSIONS);
  const isWhole = kind !== 'component' || scripts.some((file) => /\.g[jt]s$/.test(file));
  const templates = isWhole ? [] : listFilesInTree(graph, resolver, path, ['.hbs']);
  if (scripts.length === 0) return templates.length > 0 ? { modules: templates, templates: [] } : undefined;
  const apart = templates.filter((template) => !scripts.some((script) => isScriptOf(script, template)));
  return { modules: scripts, templates: apart, isColocated: apart.length > 0 };
}

function findListed(graph: Graph, resolver: Resolver, path: string): FoundFiles | undefined {
  const listed = getResolverSetUp(graph, resolver).modules.get(path);
  const file = listed && findFileOfListed(graph, listed);
  return file ? { modules: [file], templates: [] } : undefined;
}

/** The templates of a name that are not beside a class. Ember 6 no longer asks for them. */
export const listSeparateTemplates = (graph: Graph, resolver: Resolver, name: string): string[] =>
  findFirst(getPathsOfName(graph, resolver, 'component', name).templates, (path) => {
    const files = listFilesInTree(graph, resolver, path, TREE_EXTENSIONS);
    const chosen = files.filter((file) => !files.some((other) => other !== file && isScriptOf(other, file)));
    return chosen.length > 0 ? chosen : undefined;
  }) ?? [];

export function findInResolver(graph: Graph, resolver: Resolver, kind: NameKind, name: string): FoundFiles | undefined {
  const paths = getPathsOfName(graph, resolver, kind, name).modules;
  const found = findFirst(
    paths,
    (path) => findListed(graph, resolver, path) ?? findModule(graph, resolver, kind, path),
  );
  if (kind !== 'component' || found?.isColocated) return found;
  const isAsked = found ?? getEmberFeatures(graph, resolver.pkg).hasSeparateTemplates;
  const templates = isAsked ? listSeparateTemplates(graph, resolver, name) : [];
  return found || templates.length > 0 ? { modules: found?.modules ?? [], templates } : undefined;
}

/** As `findInResolver`, for `addon@name`, which looks in the addon's own tree. */
export function findInAddon(graph: Graph, sourceRoot: string, kind: NameKind, name: string): string | undefined {
  const stems = [
    `${kind}s/${name}`,
    `${kind}s/${name}/index`,
    `${kind}s/${name}/${kind}`,
    `templates/${kind}s/${name}`,
  ];
  return stems.map((stem) => findFileWithStem(graph, `${sourceRoot}/${stem}`, TREE_EXTENSIONS)).find(Boolean);
}

/** The name that a path in an app tree gives, if it gives one of this kind. A pod's lone template is left out. */
export function getNameOfPath(podFolder: string, kind: NameKind, path: string): string | undefined {
  const inPods = path.startsWith(podFolder) ? path.slice(podFolder.length) : undefined;
  const folder = `${kind}s/`;
  const filed = [path, inPods, kind === 'component' ? path.replace(/^templates\//, '') : undefined].find((each) =>
    each?.startsWith(folder),
  );
  if (filed) return filed.slice(folder.length).replace(new RegExp(`/(index|${kind}|template)$`), '');
  return inPods?.endsWith(`/${kind}`) ? inPods.slice(0, -kind.length - 1) : undefined;
}

export const listNamesInResolver = query((graph, resolver: Resolver): Record<NameKind, string[]> => {
  const getNames = (kind: NameKind): string[] =>
    [...listPathsInTree(graph, resolver), ...getResolverSetUp(graph, resolver).modules.keys()].flatMap(
      (path) => getNameOfPath(resolver.podFolder, kind, path) ?? [],
    );
  return { component: getNames('component'), helper: getNames('helper'), modifier: getNames('modifier') };
});
