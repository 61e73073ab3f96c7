// What may give a resolver names that no file shows.
import { describeMissing } from '../../project/addons.ts';
import type { Package } from '../../project/package.ts';
import {
  announce,
  isTrustedIn,
  listLocalTemplates,
  query,
  describeTrustRemedy,
  unknown,
  UNLISTED_FOLDER,
  type UnknownReason,
  type Graph,
  type DisabledCheck,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside, join } from '../../support/paths.ts';
import { formatList } from '../../support/wording.ts';
import { listFilesAddedTo, mayBeAt } from './build-hooks.ts';
import { listOpenRegistrars } from './registrations.ts';
import { listResolvers, type Resolver } from './resolvers.ts';
import { getModulesAddedLater, getResolverSetUp } from './set-up.ts';
import { NAME_KINDS, type NameKind } from './spelling.ts';

const listAndTrust = (graph: Graph, pkg: Package, subject: string): string =>
  `To turn them on, ${describeTrustRemedy(graph, pkg, subject)}, and list there any names that it adds.`;

function listOffByManifests(graph: Graph, { pkg, missing }: Resolver): DisabledCheck[] {
  const absent = missing.filter(({ name }) => !isTrustedIn(graph, pkg, name));
  const [first] = absent;
  const off = { pkg, topics: NAME_KINDS };
  if (pkg.manifest.problem) {
    const reason = 'a package.json cannot be read';
    return [{ ...off, reason, cause: 'its package.json cannot be read', remedy: 'Fix that file.' }];
  }
  if (!first) return [];
  return [
    {
      ...off,
      reason: 'a declared dependency is not installed',
      cause: `${formatList(unique(absent.map(describeMissing)))} ${absent.length > 1 ? 'are' : 'is'} not installed`,
      remedy: `Install the dependencies. If a package gives templates no names, add it to trust under [resolve] in crosscheck.toml.`,
    },
  ];
}

function listOffByUnlistedFolders(graph: Graph, { pkg, addons }: Resolver): DisabledCheck[] {
  const sources = [pkg, ...addons].flatMap(({ root, sourceRoot }) => [sourceRoot, join(root, 'app')]);
  return graph.project
    .findUnlistedFolders()
    .filter((folder) => sources.some((source) => isInside(source, `${folder}/`)))
    .map((folder) => ({
      pkg,
      topics: NAME_KINDS,
      reason: UNLISTED_FOLDER.reason,
      cause: `${graph.project.displayPath(folder)} cannot be listed`,
      remedy: 'Make that folder readable.',
    }));
}

function listOffBySetUp(graph: Graph, resolver: Resolver): DisabledCheck[] {
  const { pkg } = resolver;
  return [...getResolverSetUp(graph, resolver).unreadable, ...getModulesAddedLater(graph, resolver).unreadable].flatMap(
    ({ file, cause }) => {
      if (isTrustedIn(graph, pkg, file)) return [];
      const path = graph.project.displayPath(file);
      return {
        pkg,
        topics: NAME_KINDS,
        reason: 'the app has a resolver of its own',
        cause:
          cause === 'lookups'
            ? `${path} may change how the resolver finds names`
            : `${path} gives the resolver modules that cannot be listed`,
        remedy: listAndTrust(graph, pkg, file),
      };
    },
  );
}

function listOffByBuild(graph: Graph, resolver: Resolver): DisabledCheck[] {
  const { pkg, podFolder } = resolver;
  const unlisted = listFilesAddedTo(graph, resolver).filter(
    ({ folder }) => !folder || !graph.project.disk.isDirectory(folder),
  );
  return unique(unlisted.map(({ by }) => by)).flatMap((by) => {
    const mayHoldAny = (kind: NameKind): boolean =>
      unlisted.some(
        (files) =>
          files.by === by &&
          [`${kind}s/`, ...(podFolder ? [podFolder] : [])].some((path) => mayBeAt(graph, files, path)),
      );
    const topics = NAME_KINDS.filter(mayHoldAny);
    if (topics.length === 0) return [];
    const isOwn = graph.project.disk.isFile(by);
    const cause = `${isOwn ? graph.project.displayPath(by) : `the addon ${by}`} adds files in a build hook`;
    return { pkg, topics, reason: cause, cause, remedy: listAndTrust(graph, pkg, by) };
  });
}

function listOffByRegistrations(graph: Graph, resolver: Resolver): DisabledCheck[] {
  const { pkg } = resolver;
  return listOpenRegistrars(graph, resolver)
    .filter(({ file }) => !isTrustedIn(graph, pkg, file))
    .map(({ file, kinds }) => ({
      pkg,
      topics: NAME_KINDS.filter((kind) => kinds.includes(kind)),
      reason: 'any name may be registered at run time',
      cause: `${graph.project.displayPath(file)} registers names that cannot be listed`,
      remedy: listAndTrust(graph, pkg, file),
    }));
}

const listCauses = query((graph, resolver: Resolver): DisabledCheck[] =>
  [listOffByManifests, listOffByUnlistedFolders, listOffBySetUp, listOffByBuild, listOffByRegistrations].flatMap(
    (offBy) => offBy(graph, resolver),
  ),
);

/** Why no name of a kind can be called unknown under a resolver. Asking tells the user, once. */
export const mayHaveAnyName = (graph: Graph, resolver: Resolver, kind: NameKind): UnknownReason =>
  announce(
    graph,
    listCauses(graph, resolver).filter(({ topics }) => topics.includes(kind)),
  );

/** Why a path may be in a resolver's tree all the same, where that does not go for every path. */
export function buildMayAddPaths(graph: Graph, resolver: Resolver, paths: string[]): UnknownReason {
  const adder = listFilesAddedTo(graph, resolver).find((files) => paths.some((path) => mayBeAt(graph, files, path)));
  return adder && unknown('a build adds files of that name');
}

/** The rules for unknown names that are off in the loose templates of a package, and why. */
export function listDisabledNameChecks(graph: Graph, pkg: Package): DisabledCheck[] {
  const loose = listLocalTemplates(graph).filter(
    ({ facts, module }) => !facts.isStrict && graph.project.findPackage(module.file) === pkg,
  );
  return unique(loose.flatMap(({ module }) => listResolvers(graph, module.file))).flatMap((resolver) =>
    listCauses(graph, resolver),
  );
}

/** As `mayHaveAnyName`, for a service or a model. What keeps every name of a template unknown does so for these too. */
export function mayHaveAnyLookup(graph: Graph, resolver: Resolver): UnknownReason {
  const causes = [listOffByManifests, listOffByUnlistedFolders, listOffBySetUp].flatMap((offBy) =>
    offBy(graph, resolver),
  );
  return announce(
    graph,
    causes.map((cause) => ({ ...cause, topics: ['service', 'model'] })),
  );
}
