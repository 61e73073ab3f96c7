// Where ember-resolver looks for each kind of name.
import { fileWithStem, query, SCRIPT_EXTENSIONS, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { filesInTree, pathsInTree } from './app-tree.ts';
import type { Resolver } from './resolvers.ts';
import { spellingsOf, type NameKind } from './spelling.ts';

export interface Found {
  /** More than one where several addons provide the name. */
  modules: string[];
  /** Templates that sit apart from their class. */
  templates: string[];
}

const podPaths = ({ podFolder }: Resolver, kind: NameKind, name: string, file: string): string[] => [
  `${podFolder}${name}/${file}`,
  `${podFolder}${kind}s/${name}/${file}`,
  ...(podFolder ? [`${kind}s/${name}/${file}`] : []),
];

function modulePaths(resolver: Resolver, kind: NameKind, name: string): string[] {
  return [`${kind}s/${name}`, `${kind}s/${name}/index`, ...podPaths(resolver, kind, name, kind)];
}

/** A script wins over its colocated template, which on its own makes a module too. */
function firstIn(graph: Graph, resolver: Resolver, paths: string[], extensions: readonly string[]): string[] {
  for (const path of paths) {
    const files = filesInTree(graph, resolver, path, extensions);
    if (files.length > 0)
      return files.filter((file) => !file.endsWith('.hbs') || !files.some((other) => isScriptOf(other, file)));
  }
  return [];
}

const isScriptOf = (script: string, template: string): boolean =>
  SCRIPT_EXTENSIONS.some((extension) => script === template.replace(/\.hbs$/, extension));

export function findInResolver(graph: Graph, resolver: Resolver, kind: NameKind, written: string): Found | undefined {
  // A class and its template are looked up apart, so each may have its own spelling.
  const names = spellingsOf(written);
  const paths = names.flatMap((name) => modulePaths(resolver, kind, name));
  const modules = firstIn(graph, resolver, paths, kind === 'component' ? TREE_EXTENSIONS : SCRIPT_EXTENSIONS);
  const templatePaths = names.flatMap((name) => [
    `templates/components/${name}`,
    ...podPaths(resolver, kind, name, 'template'),
  ]);
  const templates = kind === 'component' ? firstIn(graph, resolver, templatePaths, TREE_EXTENSIONS) : [];
  return modules.length + templates.length > 0 ? { modules, templates } : undefined;
}

/** As `findInResolver`, for `addon@name`, which looks in the addon's own tree. */
export function findInAddon(graph: Graph, sourceRoot: string, kind: NameKind, name: string): string | undefined {
  const stems = [
    `${kind}s/${name}`,
    `${kind}s/${name}/index`,
    `${kind}s/${name}/${kind}`,
    `templates/${kind}s/${name}`,
  ];
  return stems.map((stem) => fileWithStem(graph, `${sourceRoot}/${stem}`, TREE_EXTENSIONS)).find(Boolean);
}

/** The name that a path in an app tree gives, if it gives one of this kind. A pod's lone template is left out. */
export function nameOfPath(podFolder: string, kind: NameKind, path: string): string | undefined {
  const inPods = path.startsWith(podFolder) ? path.slice(podFolder.length) : undefined;
  const folder = `${kind}s/`;
  const filed = [path, inPods, kind === 'component' ? path.replace(/^templates\//, '') : undefined].find((each) =>
    each?.startsWith(folder),
  );
  if (filed) return filed.slice(folder.length).replace(new RegExp(`/(index|${kind}|template)$`), '');
  return inPods?.endsWith(`/${kind}`) ? inPods.slice(0, -kind.length - 1) : undefined;
}

export const namesInResolver = query((graph, resolver: Resolver): Record<NameKind, string[]> => {
  const namesOf = (kind: NameKind): string[] =>
    pathsInTree(graph, resolver).flatMap((path) => nameOfPath(resolver.podFolder, kind, path) ?? []);
  return { component: namesOf('component'), helper: namesOf('helper'), modifier: namesOf('modifier') };
});
