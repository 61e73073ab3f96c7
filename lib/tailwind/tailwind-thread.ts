// The one place where the analysed project's code runs: its Tailwind, with its config and plugins.
// A thread loads one set-up once. To reload, start another, which has a module cache of its own.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { findImportedFile, type Purpose } from '../checker/resolve/index.ts';
import { LiveProject, switchCacheOff } from '../state/index.ts';
import { getFirstLine } from '../support/errors.ts';
import { toAbsolute, dirname, join } from '../support/paths.ts';
import { describeProblem } from '../support/problems.ts';
import { serve } from './bridge.ts';
import { findRealFile } from './entries.ts';
import type { Loading, Notation, Ranks, Request, Setup } from './protocol.ts';

interface Engine {
  notation: Notation;
  listClasses(): string[];
  getClassOrder(classes: string[]): [string, bigint | null][];
}

/** The thread cannot use its caller's graph. Its own needs no cache, and has nothing to tell the user. */
switchCacheOff();
const { graph, disk } = new LiveProject(toAbsolute('.'), toAbsolute('.'), () => undefined);
const sources: Loading['sources'] = [];
const getRequire = (directory: string): NodeJS.Require => createRequire(join(directory, 'package.json'));
const getDefault = (module: unknown): unknown => (module as { default?: unknown } | undefined)?.default ?? module;

/** Tailwind names the folder that an import is in, and not the file. */
const getImporterIn = (base: string): string => join(base, 'importer');

function resolveSource(base: string, source: string, purpose: Purpose): string {
  const from = getImporterIn(base);
  sources.push({ from, source, purpose });
  const file = findRealFile(graph, from, source, purpose);
  if (!file) throw new Error(`no file answers to '${source}'`);
  return file;
}

function readText(file: string): string {
  const { text, problem } = disk.read(file);
  if (text === undefined) throw new Error(describeProblem(problem));
  return text;
}

/** Node alone cannot load TypeScript, or an import without its extension. Tailwind's build tools bring jiti for it. */
async function loadScript(file: string, { jiti }: Setup): Promise<unknown> {
  try {
    return getDefault(await import(pathToFileURL(file).href));
  } catch (error) {
    if (!jiti) throw error;
    const library = getRequire(jiti)(jiti);
    if (library.createJiti) return getDefault(await library.createJiti(file, { fsCache: false }).import(file));
    return getDefault(library(file, { cache: false, interopDefault: true })(file));
  }
}

async function loadVersion3(setup: Setup): Promise<Engine> {
  const { root, entry } = setup;
  const load = (path: string): ReturnType<NodeJS.Require> => getRequire(root)(join(root, path));
  // Tailwind's own loader cannot await, which a config may do where its build imports it.
  const hasLoader = disk.isFile(join(root, 'loadConfig.js')) && !entry?.endsWith('.mjs');
  const given = entry && (hasLoader ? load('loadConfig.js')(entry) : await loadScript(entry, setup));
  // The order does not depend on the content, which would only be scanned.
  const config = load('resolveConfig.js')({ ...given, content: [{ raw: '' }] });
  const context = load('lib/lib/setupContextUtils.js').createContext(config);
  if (!context.getClassOrder) throw new Error('this version cannot tell its order');
  return {
    notation: { separator: config.separator, prefix: '' },
    listClasses: () => context.getClassList?.() ?? [],
    getClassOrder: (classes) => context.getClassOrder(classes),
  };
}

async function loadVersion4(setup: Setup): Promise<Engine> {
  const { __unstable__loadDesignSystem: loadDesignSystem } = getRequire(setup.root)('tailwindcss');
  if (!loadDesignSystem) throw new Error('this version cannot tell its order');
  const entry = setup.entry ?? join(setup.root, 'theme.css');
  const design = await loadDesignSystem(readText(entry), {
    base: dirname(entry),
    async loadStylesheet(source: string, base: string) {
      // Under pnpm, the app may have Tailwind only through a build tool.
      const isOwn = source === 'tailwindcss' || source.startsWith('tailwindcss/');
      const isIndirect = isOwn && !findImportedFile(graph, getImporterIn(base), source, 'style');
      const path = resolveSource(isIndirect ? setup.root : base, source, 'style');
      return { path, base: dirname(path), content: readText(path) };
    },
    async loadModule(source: string, base: string) {
      const path = resolveSource(base, source, 'build');
      return { path, base: dirname(path), module: await loadScript(path, setup) };
    },
  });
  return {
    notation: { separator: ':', prefix: design.theme.prefix ? `${design.theme.prefix}:` : '' },
    listClasses: () => design.getClassList().map(([name]: [string]) => name),
    getClassOrder: (classes) => design.getClassOrder(classes),
  };
}

let engine: Promise<Engine> | undefined;

serve(async ({ setup, classes }: Request): Promise<Loading | Ranks | string[]> => {
  engine ??= setup.major === 3 ? loadVersion3(setup) : loadVersion4(setup);
  if (classes === 'all') return (await engine).listClasses();
  if (classes) return (await engine).getClassOrder(classes).map(([, rank]) => rank);
  const outcome = await engine.then(
    ({ notation }) => ({ notation }),
    (error: unknown) => ({ problem: getFirstLine(error) }),
  );
  return { ...outcome, sources, required: Object.keys(getRequire(setup.root).cache).map((file) => toAbsolute(file)) };
});
