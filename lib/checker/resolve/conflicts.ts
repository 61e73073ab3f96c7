// The files that a conversion to a template tag may leave behind.
import { getDeclaredRange, isAddon, isV1Addon, type Package } from '../../project/package.ts';
import { query, type Graph, type Module, type Template } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { findImportedFile } from './imports.ts';
import { getFileLocation } from './places.ts';
import { mayBeGenerated } from './probe.ts';

const SIBLING_EXTENSIONS = ['.hbs', '.js', '.ts', '.gjs', '.gts'];

/** Lists the files that have the same module name as a `.gjs` or `.gts` file, so that a build can keep only one. */
export function listConflictingFiles(graph: Graph, { module }: Template): string[] {
  const { file } = module;
  const pkg = graph.project.findPackage(file);
  if (!pkg || !/\.g[jt]s$/.test(file) || !getFileLocation(graph, file)) return [];
  const imports = (from: Module, target: string): boolean =>
    [...from.facts.imports, ...Object.values(from.facts.exports)].some(
      (each) => 'source' in each && findImportedFile(graph, from.file, each.source) === target,
    );
  // A v2 addon names its imports in full, so its scripts may share a stem.
  const extensions = isAddon(pkg) && !isV1Addon(pkg) ? ['.hbs'] : SIBLING_EXTENSIONS;
  return extensions
    .map((extension) => withoutExtension(file) + extension)
    .filter((other) => other !== file && graph.project.disk.isFile(other) && !mayBeGenerated(graph, other))
    .filter((other) => !imports(module, other) && !imports(graph.store.getModule(other), file));
}

/** Whether ember-cli's own loader runs a package's modules. It knows each of them by a name with no extension. */
export const isClassicBuild = query((graph, pkg: Package): boolean => {
  const declares = (name: string): boolean => getDeclaredRange(pkg, name) !== undefined;
  const hasBundler = ['@embroider/core', '@embroider/compat', '@embroider/vite', 'vite'].some(declares);
  return pkg.kind === 'app' && declares('ember-cli') && declares('loader.js') && !hasBundler;
});
