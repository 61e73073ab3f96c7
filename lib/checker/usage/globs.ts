// The modules that a glob or a webpack context imports.
import type { ImportGlob } from '../../extract/facts.ts';
import { listLocalModules, type Graph, type Module } from '../../state/index.ts';
import { createMatcher } from '../../support/globs.ts';
import { dirname, join, relative, withoutExtension } from '../../support/paths.ts';
import { listResolvers } from '../resolve/index.ts';

/** Turns the start of an import into a path. Undefined for a package or an alias. */
function resolveStart(graph: Graph, from: string, source: string): string | undefined {
  if (source.startsWith('.')) return join(dirname(from), source);
  if (source.startsWith('/')) return join(graph.project.findPackage(from)?.root ?? dirname(from), source);
  const [resolver] = listResolvers(graph, from);
  if (!resolver || !`${source}/`.startsWith(`${resolver.modulePrefix}/`)) return undefined;
  return join(resolver.root, source.slice(resolver.modulePrefix.length));
}

/** Webpack tests each way to write the path of a file, so also the one with no extension. */
function passesFilter({ source, flags }: { source: string; flags: string }, path: string): boolean {
  try {
    const requests = [path, withoutExtension(path), withoutExtension(path).replace(/\/index$/, '')];
    // A colocated template is built into a script.
    return [...requests, `${withoutExtension(path)}.js`].some((request) =>
      new RegExp(source, flags).test(`./${request}`),
    );
  } catch {
    return true;
  }
}

export function findGlobbedModules(graph: Graph, { file }: Module, { pattern, filter }: ImportGlob): Module[] {
  const anchored = resolveStart(graph, file, pattern);
  if (anchored === undefined) return [];
  // The folders above the project may have characters that mean something in a glob.
  const inProject = (path: string): string => path.slice(graph.project.root.length + 1);
  const matches = createMatcher([inProject(anchored)]);
  const folder = filter && resolveStart(graph, file, filter.folder);
  return listLocalModules(graph).filter(
    (module) => matches(inProject(module.file)) && (!folder || passesFilter(filter, relative(folder, module.file))),
  );
}
