// Imports that a tsconfig or the config of a bundler points elsewhere.

import type { Alias } from '../../extract/facts.ts';
import type { Disk } from '../../project/disk.ts';
import type { Package } from '../../project/package.ts';
import { NOT_A_FILE } from '../../project/text.ts';
import { findFileWithStem, query, unknown, type Graph } from '../../state/index.ts';
import { findReachable } from '../../support/collections.ts';
import { getFirstLine } from '../../support/errors.ts';
import { getTsconfig } from '../../support/libraries.ts';
import { toAbsolute, dirname, isInside, join } from '../../support/paths.ts';
import { listBuildScripts } from './application.ts';
import { createFileTarget, proveMissingAt, probe, type Purpose, type ImportTarget } from './probe.ts';

interface Aliases {
  patterns: string[];
  listPathsFor(source: string): string[];
}

/**
 * get-tsconfig reads what a config extends by itself, but asks its cache first. So this is where the disk hears of
 * those files, and where a FIFO is refused, on which it would wait for ever.
 */
class WatchedReads extends Map<string, string> {
  readonly #disk: Disk;

  constructor(disk: Disk) {
    super();
    this.#disk = disk;
  }

  override get(key: string): string | undefined {
    const read = /^readFileSync:(.*):utf-?8$/s.exec(key)?.[1];
    const probed = /^(?:exists|stat|realpath)Sync:(.*)$/s.exec(key)?.[1];
    if (probed !== undefined && this.#disk.has(toAbsolute(probed))) this.#disk.realPath(toAbsolute(probed));
    if (read !== undefined && this.#disk.read(toAbsolute(read)).problem === NOT_A_FILE)
      throw new Error(NOT_A_FILE.reason);
    return super.get(key);
  }
}

function getAliases(graph: Graph, path: string): { aliases: Aliases[]; references: string[] } {
  if (graph.project.disk.read(path).text === undefined) return { aliases: [], references: [] };
  try {
    const { parseTsconfig, createPathsMatcher } = getTsconfig();
    const config = parseTsconfig(path, new WatchedReads(graph.project.disk));
    const listPathsFor = createPathsMatcher({ path, config });
    return {
      aliases: listPathsFor ? [{ patterns: Object.keys(config.compilerOptions?.paths ?? {}), listPathsFor }] : [],
      references: (config.references ?? []).flatMap(
        (each) => findFileWithStem(graph, toAbsolute(dirname(path), each.path), ['', '/tsconfig.json']) ?? [],
      ),
    };
  } catch (error) {
    graph.project.notifySkipped(path, { kind: 'unreadable', reason: getFirstLine(error).replace(/\.$/, '') });
    return { aliases: [], references: [] };
  }
}

/** Those of the package's own tsconfig, and of each project within the package that this refers to. */
const listAliases = query((graph, pkg: Package): Aliases[] => {
  const first = findFileWithStem(graph, pkg.root, ['/tsconfig.json', '/jsconfig.json']);
  const found: Aliases[] = [];
  findReachable(first ? [first] : [], (path) => {
    const { aliases, references } = getAliases(graph, path);
    found.push(...aliases);
    return references.filter((each) => graph.project.findPackage(each) === pkg);
  });
  return found;
});

const listBundlerAliases = query((graph, pkg: Package): Alias[] =>
  listBuildScripts(graph, pkg).flatMap(({ facts }) => facts.aliases),
);

/** Undefined where no alias of a bundler is meant for the import. Its config sits at the top of the package. */
export function resolveBundlerAlias(
  graph: Graph,
  pkg: Package,
  source: string,
  purpose: Purpose,
): ImportTarget | undefined {
  const alias = listBundlerAliases(graph, pkg).find(({ find }) => `${source}/`.startsWith(find.replace(/\/?$/, '/')));
  if (!alias) return undefined;
  // Vite takes `/app` to start at the top of the package.
  const path = alias.target && join(pkg.root, alias.target.path, source.slice(alias.find.length));
  const file = path && probe(graph, path, purpose);
  if (file) return createFileTarget(file);
  return path && isInside(pkg.sourceRoot, path)
    ? proveMissingAt(graph, [path])
    : unknown('a bundler handles the import');
}

/** Undefined where no alias is meant for the import. */
export function resolveAlias(graph: Graph, pkg: Package, source: string, purpose: Purpose): ImportTarget | undefined {
  const aliases = listAliases(graph, pkg);
  const paths = aliases.flatMap(({ listPathsFor }) => listPathsFor(source)).map((path) => toAbsolute(path));
  const file = paths.map((path) => probe(graph, path, purpose)).find(Boolean);
  if (file) return createFileTarget(file);
  const isMeant = aliases
    .flatMap(({ patterns }) => patterns)
    .some((pattern) => pattern.endsWith('/*') && source.startsWith(pattern.slice(0, -1)));
  return isMeant && paths.length > 0 && paths.every((path) => isInside(pkg.sourceRoot, path))
    ? proveMissingAt(graph, paths)
    : undefined;
}
