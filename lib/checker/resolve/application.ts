// What an app says of itself in its build, its environment and its application class.
import { getStringValue } from '../../extract/expression.ts';
import type { TreeFiles } from '../../extract/facts.ts';
import { EMBER_BUILD_FILES, type Package } from '../../project/package.ts';
import { findFileWithStem, query, SCRIPT_EXTENSIONS, type Graph, type Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { toAbsolute, dirname, join } from '../../support/paths.ts';

const CONFIG_ENDINGS = ['.js', '.cjs', '.mjs', '.ts'];

/** The trees that `EmberApp` is given in place of the `app` folder. */
export function listAppTrees(graph: Graph, pkg: Package): AddedFiles[] {
  const file = pkg.isLocal && pkg.kind === 'app' && findFileWithStem(graph, `${pkg.root}/`, EMBER_BUILD_FILES);
  if (!file || !graph.project.disk.read(file).text?.includes('trees')) return [];
  const options = graph.store.getModule(file).facts.buildOptions.filter(({ key }) => key === 'app');
  return options.flatMap(({ files = [] }) => files.map((each) => getPlacedFiles(each, file, pkg.root, file)));
}

/** Files that a build puts into a tree. */
export interface AddedFiles {
  prefix: string;
  /** The folder that they are copied from. */
  folder?: string;
  /** The addon's name, or the path of the app's build file. */
  by: string;
}

export const getPlacedFiles = (
  { prefix, from }: TreeFiles,
  script: string,
  buildRoot: string,
  by: string,
): AddedFiles => ({
  prefix,
  folder: from && toAbsolute(from.isFromScript ? dirname(script) : buildRoot, from.path),
  by,
});

/** The script that defines the application or the engine. */
export const findApplicationFile = (graph: Graph, root: string): string | undefined =>
  ['app', 'engine'].map((name) => findFileWithStem(graph, join(root, name), SCRIPT_EXTENSIONS)).find(Boolean);

/**
 * The resolver reads a prefix from the application, which most often copies it from the environment. Null if it is
 * set to something that cannot be read.
 */
export function findPrefix(
  graph: Graph,
  key: 'modulePrefix' | 'podModulePrefix',
  root: string,
  configFolders: string[],
): string | null | undefined {
  const application = findApplicationFile(graph, root);
  const onClass = (application ? graph.store.getModule(application).facts.classes : []).flatMap(
    ({ members }) => own(members, key)?.value ?? [],
  );
  const inEnvironment = configFolders
    .flatMap((folder) => findFileWithStem(graph, join(folder, 'environment'), CONFIG_ENDINGS) ?? [])
    .flatMap((file) => graph.store.getModule(file).facts.buildOptions)
    .flatMap((option) => (option.key === key ? option.value : []));
  const written = [...onClass, ...inEnvironment].map(getStringValue).find((value) => value !== undefined);
  return written ?? (inEnvironment.length > 0 ? null : undefined);
}

const BUILD_FILE =
  /^(ember-cli-build|index|addon-main|(babel|vite|rollup|webpack|postcss)(\.publish)?\.config)\.[cm]?[jt]s$/;

export const listBuildScripts = query((graph, { root }: Package): Module[] =>
  graph.project.disk
    .list(root)
    .filter((name) => BUILD_FILE.test(name))
    .map((name) => graph.store.getModule(join(root, name))),
);
