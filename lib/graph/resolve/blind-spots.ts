// What may give a resolver names that no file shows.
import { describeMissing } from '../../project/addons.ts';
import type { Package } from '../../project/package.ts';
import {
  announce,
  isTrustedIn,
  localTemplates,
  query,
  trustRemedy,
  unknown,
  UNLISTED_FOLDER,
  type Doubt,
  type Graph,
  type RulesOff,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside, join } from '../../support/paths.ts';
import { listOf } from '../../support/wording.ts';
import { filesAddedTo, mayBeAt } from './build-hooks.ts';
import { openRegistrarsOf } from './registrations.ts';
import { resolversOf, type Resolver } from './resolvers.ts';
import { modulesAddedLater, setUpOf } from './set-up.ts';
import { NAME_KINDS, type NameKind } from './spelling.ts';

const ruleFor = (kind: NameKind): string => `no-unknown-${kind}`;
const ALL_RULES = NAME_KINDS.map(ruleFor);

const listAndTrust = (graph: Graph, pkg: Package, subject: string): string =>
  `To turn them on, ${trustRemedy(graph, pkg, subject)}, and list there any names that it adds.`;

function offByManifests(graph: Graph, { pkg, missing }: Resolver): RulesOff[] {
  const absent = missing.filter(({ name }) => !isTrustedIn(graph, pkg, name));
  const [first] = absent;
  const off = { pkg, rules: ALL_RULES };
  if (pkg.manifest.problem) {
    const reason = 'a package.json cannot be read';
    return [{ ...off, reason, cause: 'its package.json cannot be read', remedy: 'Fix that file.' }];
  }
  if (!first) return [];
  return [
    {
      ...off,
      reason: 'a declared dependency is not installed',
      cause: `${listOf(unique(absent.map(describeMissing)))} ${absent.length > 1 ? 'are' : 'is'} not installed`,
      remedy: `Install the dependencies. If a package gives templates no names, add it to trust under [resolve] in crosscheck.toml.`,
    },
  ];
}

function offByUnlistedFolders(graph: Graph, { pkg, addons }: Resolver): RulesOff[] {
  const sources = [pkg, ...addons].flatMap(({ root, sourceRoot }) => [sourceRoot, join(root, 'app')]);
  return graph.project
    .findUnlistedFolders()
    .filter((folder) => sources.some((source) => isInside(source, `${folder}/`)))
    .map((folder) => ({
      pkg,
      rules: ALL_RULES,
      reason: UNLISTED_FOLDER.reason,
      cause: `${graph.project.displayPath(folder)} cannot be listed`,
      remedy: 'Make that folder readable.',
    }));
}

function offBySetUp(graph: Graph, resolver: Resolver): RulesOff[] {
  const { pkg } = resolver;
  return [...setUpOf(graph, resolver).unreadable, ...modulesAddedLater(graph, resolver).unreadable].flatMap(
    ({ file, cause }) => {
      if (isTrustedIn(graph, pkg, file)) return [];
      const path = graph.project.displayPath(file);
      return {
        pkg,
        rules: ALL_RULES,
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

function offByBuild(graph: Graph, resolver: Resolver): RulesOff[] {
  const { pkg, podFolder } = resolver;
  const unlisted = filesAddedTo(graph, resolver).filter(
    ({ folder }) => !folder || !graph.project.disk.isDirectory(folder),
  );
  return unique(unlisted.map(({ by }) => by)).flatMap((by) => {
    const mayHoldAny = (kind: NameKind): boolean =>
      unlisted.some(
        (files) =>
          files.by === by &&
          [`${kind}s/`, ...(podFolder ? [podFolder] : [])].some((path) => mayBeAt(graph, files, path)),
      );
    const rules = NAME_KINDS.filter(mayHoldAny).map(ruleFor);
    if (rules.length === 0) return [];
    const isOwn = graph.project.disk.isFile(by);
    const cause = `${isOwn ? graph.project.displayPath(by) : `the addon ${by}`} adds files in a build hook`;
    return { pkg, rules, reason: cause, cause, remedy: listAndTrust(graph, pkg, by) };
  });
}

function offByRegistrations(graph: Graph, resolver: Resolver): RulesOff[] {
  const { pkg } = resolver;
  return openRegistrarsOf(graph, resolver)
    .filter(({ file }) => !isTrustedIn(graph, pkg, file))
    .map(({ file, kinds }) => ({
      pkg,
      rules: NAME_KINDS.filter((kind) => kinds.includes(kind)).map(ruleFor),
      reason: 'any name may be registered at run time',
      cause: `${graph.project.displayPath(file)} registers names that cannot be listed`,
      remedy: listAndTrust(graph, pkg, file),
    }));
}

const causesIn = query((graph, resolver: Resolver): RulesOff[] =>
  [offByManifests, offByUnlistedFolders, offBySetUp, offByBuild, offByRegistrations].flatMap((offBy) =>
    offBy(graph, resolver),
  ),
);

/** Why no name of a kind can be called unknown under a resolver. Asking tells the user, once. */
export const doubtAboutAnyName = (graph: Graph, resolver: Resolver, kind: NameKind): Doubt =>
  announce(
    graph,
    causesIn(graph, resolver).filter(({ rules }) => rules.includes(ruleFor(kind))),
  );

/** Why a path may be in a resolver's tree all the same, where that does not go for every path. */
export function doubtAboutPaths(graph: Graph, resolver: Resolver, paths: string[]): Doubt {
  const adder = filesAddedTo(graph, resolver).find((files) => paths.some((path) => mayBeAt(graph, files, path)));
  return adder && unknown('a build adds files of that name');
}

/** The rules for unknown names that are off in the loose templates of a package, and why. */
export function namesOffIn(graph: Graph, pkg: Package): RulesOff[] {
  const loose = localTemplates(graph).filter(
    ({ facts, module }) => !facts.isStrict && graph.project.packageOf(module.file) === pkg,
  );
  return unique(loose.flatMap(({ module }) => resolversOf(graph, module.file))).flatMap((resolver) =>
    causesIn(graph, resolver),
  );
}
