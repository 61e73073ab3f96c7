import type { Package } from '../../project/package.ts';
import { fileWithStem, query, type Graph } from '../../state/index.ts';
import { firstLineOf } from '../../support/errors.ts';
import { getTsconfig } from '../../support/libraries.ts';
import { absolute, isInside } from '../../support/paths.ts';
import { fileTarget, MISSING, probe, type Purpose, type Target } from './probe.ts';

interface Aliases {
  patterns: string[];
  pathsFor(source: string): string[];
}

const aliasesOf = query((graph, pkg: Package): Aliases | undefined => {
  const path = fileWithStem(graph, pkg.root, ['/tsconfig.json', '/jsconfig.json']);
  // Read here as well, so that a change to it is noticed.
  if (!path || graph.project.disk.read(path).text === undefined) return undefined;
  try {
    const { parseTsconfig, createPathsMatcher } = getTsconfig();
    const config = parseTsconfig(path);
    const pathsFor = createPathsMatcher({ path, config });
    return pathsFor ? { patterns: Object.keys(config.compilerOptions?.paths ?? {}), pathsFor } : undefined;
  } catch (error) {
    graph.project.notifySkipped(path, { kind: 'unreadable', reason: firstLineOf(error) });
    return undefined;
  }
});

/** Undefined where no alias is meant for the import. */
export function resolveAlias(graph: Graph, pkg: Package, source: string, purpose: Purpose): Target | undefined {
  const aliases = aliasesOf(graph, pkg);
  const paths = aliases?.pathsFor(source).map((path) => absolute(path)) ?? [];
  const file = paths.map((path) => probe(graph, path, purpose)).find(Boolean);
  if (file) return fileTarget(file);
  const isMeant = aliases?.patterns.some(
    (pattern) => pattern.endsWith('/*') && source.startsWith(pattern.slice(0, -1)),
  );
  return isMeant && paths.length > 0 && paths.every((path) => isInside(pkg.sourceRoot, path)) ? MISSING : undefined;
}
