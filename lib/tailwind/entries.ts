// Where a project configures Tailwind, when nothing says so.
import { findImportedFile, type Purpose } from '../checker/resolve/index.ts';
import { isTestFile, type Package } from '../project/package.ts';
import { findFileWithStem, query, type Graph } from '../state/index.ts';
import { findReachable } from '../support/collections.ts';
import { basename, dirname, isInside, join, walkUpwards } from '../support/paths.ts';

const CONFIG_ENDINGS = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'];
/** Where Ember's guides and addons for Tailwind put the config. A build file names it, and we do not run those. */
const CUSTOMARY_CONFIGS = ['', 'tests/dummy/'].flatMap((app) =>
  [
    'config/tailwind.config',
    'config/tailwind',
    'config/tailwindcss-config',
    'app/tailwind.config',
    'app/tailwind/config',
    'app/tailwind/tailwind.config',
    'app/styles/tailwind.config',
    'app/styles/tailwind',
    'tailwind/config',
    'tailwind/tailwind.config',
  ].map((stem) => app + stem),
);
const CUSTOMARY_ENTRIES = ['app.css', 'tailwind.css', 'main.css', 'index.css', 'styles.css'];

/** The config that Tailwind 3 finds by itself. Nothing above the project is run. */
export function findNearestConfig(graph: Graph, file: string): string | undefined {
  return [...walkUpwards(dirname(file))]
    .filter((directory) => isInside(graph.project.root, `${directory}/`))
    .map((directory) => findFileWithStem(graph, join(directory, 'tailwind.config'), CONFIG_ENDINGS))
    .find(Boolean);
}

export const listConfigs = query((graph, pkg: Package): string[] =>
  ['tailwind.config', ...CUSTOMARY_CONFIGS]
    .flatMap((stem) => findFileWithStem(graph, join(pkg.root, stem), CONFIG_ENDINGS) ?? [])
    .slice(0, 1),
);

const listImports = (graph: Graph, file: string): string[] =>
  graph.project.disk.read(file).text?.includes('@import') ? graph.store.getStylesheet(file, 'css').imports : [];

function importsTailwind(graph: Graph, file: string): boolean {
  // A broken entry is still the entry, and the user should hear why it does not load.
  if (graph.project.disk.read(file).text?.includes('tailwindcss') && graph.store.getStylesheet(file, 'css').problem)
    return true;
  return listImports(graph, file).some((source) => source.split('/')[0] === 'tailwindcss');
}

const listImportedFiles = query((graph, file: string): string[] =>
  listImports(graph, file).flatMap((source) => findRealFile(graph, file, source, 'style') ?? []),
);

/** The stylesheets that a build may give to Tailwind 4. More than one means that we cannot tell. */
export const listEntryStylesheets = query((graph, pkg: Package): string[] => {
  const withImports = (file: string): string[] => [...findReachable([file], (each) => listImportedFiles(graph, each))];
  const reaching = graph.project
    .listFiles(pkg)
    .filter((file) => file.endsWith('.css') && !isTestFile(pkg, file))
    .filter((file) => withImports(file).some((each) => importsTailwind(graph, each)));
  // A component's stylesheet may import the entry for the sake of `@apply`.
  const shared = reaching.filter(
    (file) => !/\/(components|templates)\/|\.module\.css$/.test(file.slice(pkg.root.length)),
  );
  const imported = new Set(shared.flatMap((file) => withImports(file).slice(1)));
  const outermost = shared.filter((file) => !imported.has(file));
  const named = CUSTOMARY_ENTRIES.map((name) => outermost.filter((file) => basename(file) === name));
  return named.find((files) => files.length > 0) ?? outermost;
});

/** Tailwind resolves links, as Node does, so that a linked file finds what is installed beside its target. */
export function findRealFile(graph: Graph, from: string, source: string, purpose: Purpose): string | undefined {
  const file = findImportedFile(graph, from, source, purpose);
  return file && graph.project.disk.realPath(file);
}
