// Imports that a tsconfig or the config of a bundler points elsewhere.

import type { Alias } from '../../extract/facts.ts';
import type { Disk } from '../../project/disk.ts';
import type { Package } from '../../project/package.ts';
import { NOT_A_FILE } from '../../project/text.ts';
import { fileWithStem, query, unknown, type Graph } from '../../state/index.ts';
import { reachableFrom } from '../../support/collections.ts';
import { firstLineOf } from '../../support/errors.ts';
import { getTsconfig } from '../../support/libraries.ts';
import { absolute, dirname, isInside, join } from '../../support/paths.ts';
import { buildModulesOf } from './application.ts';
import { fileTarget, missingAt, probe, type Purpose, type Target } from './probe.ts';

interface Aliases {
  patterns: string[];
  pathsFor(source: string): string[];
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
    if (probed !== undefined && this.#disk.has(absolute(probed))) this.#disk.realPath(absolute(probed));
    if (read !== undefined && this.#disk.read(absolute(read)).problem === NOT_A_FILE)
      throw new Error(NOT_A_FILE.reason);
    return super.get(key);
  }
}

function aliasesAt(graph: Graph, path: string): { aliases: Aliases[]; references: string[] } {
  if (graph.project.disk.read(path).text === undefined) return { aliases: [], references: [] };
  try {
    const { parseTsconfig, createPathsMatcher } = getTsconfig();
    const config = parseTsconfig(path, new WatchedReads(graph.project.disk));
    const pathsFor = createPathsMatcher({ path, config });
    return {
      aliases: pathsFor ? [{ patterns: Object.keys(config.compilerOptions?.paths ?? {}), pathsFor }] : [],
      references: (config.references ?? []).flatMap(
        (each) => fileWithStem(graph, absolute(dirname(path), each.path), ['', '/tsconfig.json']) ?? [],
      ),
    };
  } catch (error) {
    graph.project.notifySkipped(path, { kind: 'unreadable', reason: firstLineOf(error) });
    return { aliases: [], references: [] };
  }
}

/** Those of the package's own tsconfig, and of each project within the package that this refers to. */
const aliasesOf = query((graph, pkg: Package): Aliases[] => {
  const first = fileWithStem(graph, pkg.root, ['/tsconfig.json', '/jsconfig.json']);
  const found: Aliases[] = [];
  reachableFrom(first ? [first] : [], (path) => {
    const { aliases, references } = aliasesAt(graph, path);
    found.push(...aliases);
    return references.filter((each) => graph.project.packageOf(each) === pkg);
  });
  return found;
});

const bundlerAliasesOf = query((graph, pkg: Package): Alias[] =>
  buildModulesOf(graph, pkg).flatMap(({ facts }) => facts.aliases),
);

/** Undefined where no alias of a bundler is meant for the import. Its config sits at the top of the package. */
export function resolveBundlerAlias(graph: Graph, pkg: Package, source: string, purpose: Purpose): Target | undefined {
  const alias = bundlerAliasesOf(graph, pkg).find(({ find }) => `${source}/`.startsWith(find.replace(/\/?$/, '/')));
  if (!alias) return undefined;
  // Vite takes `/app` to start at the top of the package.
  const path = alias.target && join(pkg.root, alias.target.path, source.slice(alias.find.length));
  const file = path && probe(graph, path, purpose);
  return file ? fileTarget(file) : unknown('a bundler handles the import');
}

/** Undefined where no alias is meant for the import. */
export function resolveAlias(graph: Graph, pkg: Package, source: string, purpose: Purpose): Target | undefined {
  const aliases = aliasesOf(graph, pkg);
  const paths = aliases.flatMap(({ pathsFor }) => pathsFor(source)).map((path) => absolute(path));
  const file = paths.map((path) => probe(graph, path, purpose)).find(Boolean);
  if (file) return fileTarget(file);
  const isMeant = aliases
    .flatMap(({ patterns }) => patterns)
    .some((pattern) => pattern.endsWith('/*') && source.startsWith(pattern.slice(0, -1)));
  return isMeant && paths.length > 0 && paths.every((path) => isInside(pkg.sourceRoot, path))
    ? missingAt(graph, paths)
    : undefined;
}
