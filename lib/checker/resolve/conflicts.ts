// The files that a conversion to a template tag may leave behind.
import { isAddon, isV1Addon } from '../../project/package.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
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
