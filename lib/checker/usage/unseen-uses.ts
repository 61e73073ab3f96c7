// Where the project may use a module without our seeing it.
import { NAMESPACE } from '../../extract/expression.ts';
import { getLanguage } from '../../extract/index.ts';
import { declares, type Package } from '../../project/package.ts';
import { isBlueprintFile } from '../../project/walk.ts';
import {
  createFileFilter,
  isLocalFile,
  listLocalModules,
  listMarkdownPages,
  projectQuery,
  query,
  getSettingsOfPackage,
  describeTrustRemedy,
  unknown,
  UNLISTED_FOLDER,
  type Graph,
  type Module,
  type DisabledCheck,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { getOrCompute, findReachable, unique } from '../../support/collections.ts';
import { CONFLICT } from '../../support/conflicts.ts';
import { describeProblem, type Problem } from '../../support/problems.ts';
import { formatList } from '../../support/wording.ts';
import {
  findImportedFile,
  isTestModule,
  listLocalResolvers,
  NAME_KINDS,
  tagToName,
  resolveLoose,
} from '../resolve/index.ts';
import { listInvocations } from '../evaluation/index.ts';
import { findGlobbedModules } from './globs.ts';
import {
  listImportLinks,
  listModulesBehindGlob,
  listModulesBehindImport,
  listModulesEndingLike,
} from './unresolved-imports.ts';
import { isMarkdown, getMentionsInBroken } from './mentions.ts';
import { isSameComponent, listMentionedModules } from './module-uses.ts';

export interface UnseenUse {
  /** The file that has it. Of several with one cause, the first. */
  module: Module;
  /** A clause that names the file. */
  cause: string;
  remedy: string;
  /** As in `Unknown`. */
  reason: string;
  /** All that it could use. */
  suspects: Set<Module>;
}

/** Glimmer may take the first marker for a tag, and the call that follows for its attribute. */
const findProblemOfTemplate = ({ facts }: Template): Problem | undefined =>
  facts.problem ?? (/^<{7} /m.test(facts.source) ? CONFLICT : undefined);

export const hasBrokenTemplate = ({ templates }: Module): boolean => templates.some(findProblemOfTemplate);

const findProblem = ({ file, facts, templates, text }: Module): Problem | undefined =>
  isMarkdown(file) && text !== '' ? undefined : (facts.problem ?? templates.map(findProblemOfTemplate).find(Boolean));

const isTrustedFile = ({ project }: Graph, file: string): boolean => project.getSettings(file).isTrusted(file);

const listPossibleUsers = (graph: Graph): Module[] =>
  [...listLocalModules(graph), ...listMarkdownPages(graph)].filter(({ file }) => !isTrustedFile(graph, file));

/** What the words of a file could name, and what the paths in its strings could import. */
function listSuspectsInBroken(graph: Graph, module: Module): Module[] {
  const { file } = module;
  const text = graph.project.disk.skim(file) ?? '';
  const paths = file.endsWith('.hbs')
    ? []
    : unique(text.match(/(?<=\b(?:from|import|importSync|require|glob)\s*[([]*\s*['"`])[^'"`$\s]+/g) ?? []);
  const imported = paths.flatMap((source) => {
    if (source.endsWith('/') || source.includes('*')) {
      const glob = source.includes('*') ? source : `${source}**`;
      return [...findGlobbedModules(graph, module, { pattern: glob }), ...listModulesBehindGlob(graph, file, glob)];
    }
    const target = findImportedFile(graph, file, source);
    const isOurs = target !== undefined && isLocalFile(graph, target) && getLanguage(target);
    return isOurs
      ? graph.store.getModule(target)
      : (listModulesBehindImport(graph, file, { source, name: NAMESPACE }) ?? []);
  });
  return [...listMentionedModules(graph, module, getMentionsInBroken(text)), ...imported].filter(
    (each) => !isSameComponent(each, module),
  );
}

/** The loose names that a resolver which we cannot read may find anywhere. */
function listUnfollowedNames(graph: Graph, module: Module): { name: string; reason: string }[] {
  return module.templates
    .filter(({ facts }) => !facts.isStrict)
    .flatMap((template) => listInvocations(graph, template))
    .flatMap(({ name: written, node, target }) => {
      if (target.kind !== 'unknown' || !/^(?!this\b)[\w:/-]+$/.test(written)) return [];
      const name = node.type === 'ElementNode' ? tagToName(written) : written;
      if (listModulesEndingLike(graph, name).length === 0) return [];
      const resolution = resolveLoose(graph, module, NAME_KINDS, name);
      return resolution.kind === 'unknown' && resolution.reason === target.reason
        ? { name, reason: target.reason }
        : [];
    });
}

/** Each unseen use in a module, under a key that unseen uses with the same cause share. */
function* findUnseenUses(
  graph: Graph,
  module: Module,
): Generator<[key: string, unseenUse: Omit<UnseenUse, 'module' | 'suspects'>, suspects: Module[]]> {
  const { file, facts } = module;
  const path = graph.project.displayPath(file);
  const problem = findProblem(module);
  if (problem) {
    const remedy = `Fix the file, or ${describeTrustRemedy(graph, graph.project.findPackage(file), file)}.`;
    const unseenUse = {
      cause: `${path} is not understood, as ${describeProblem(problem)}`,
      remedy,
      reason: 'a file that may use it cannot be parsed',
    };
    yield [file, unseenUse, listSuspectsInBroken(graph, module)];
  }
  const unresolved = [
    ...listImportLinks(facts).map((link) => ({
      source: link.source,
      suspects: listModulesBehindImport(graph, file, link) ?? [],
    })),
    ...facts.importGlobs.map(({ pattern }) => ({
      source: pattern,
      suspects: listModulesBehindGlob(graph, file, pattern),
    })),
  ];
  for (const { source, suspects } of unresolved) {
    const remedy = 'If that is an alias, give it under paths in tsconfig.json.';
    const unseenUse = {
      cause: `${path} imports '${source}', which does not resolve to a source file`,
      remedy,
      reason: 'an import that may mean it does not resolve',
    };
    yield [source.split('/', 1).join(), unseenUse, suspects];
  }
  for (const { name, reason } of listUnfollowedNames(graph, module)) {
    const unseenUse = {
      cause: `${path} calls ${name}, which leads to no file, as ${reason}`,
      remedy: 'List those that are in use under [resolve] entries in crosscheck.toml.',
      reason,
    };
    yield [reason, unseenUse, listModulesEndingLike(graph, name)];
  }
}

/** All that the unseen uses of one module could use. Undefined if it has none. */
export function listModulesUsedUnseen(graph: Graph, module: Module): Set<Module> | undefined {
  const unseenUses = isTrustedFile(graph, module.file) ? [] : [...findUnseenUses(graph, module)];
  return unseenUses.length > 0 ? new Set(unseenUses.flatMap(([, , suspects]) => suspects)) : undefined;
}

/** Uses with one cause are joined, so that an alias gets one notice however often it is used. */
export const listUnseenUses = projectQuery((graph): UnseenUse[] => {
  const unseenUses = new Map<string, UnseenUse>();
  for (const module of listPossibleUsers(graph)) {
    for (const [key, unseenUse, suspects] of findUnseenUses(graph, module)) {
      const scope = [graph.project.findPackage(module.file)?.root, isTestModule(graph, module), key].join();
      if (suspects.length === 0 && key !== module.file) continue;
      const joined = getOrCompute(unseenUses, scope, () => ({ ...unseenUse, module, suspects: new Set<Module>() }));
      for (const suspect of suspects) joined.suspects.add(suspect);
    }
  }
  return [...unseenUses.values()];
});

/** The packages whose modules the code of a package may lead to: those that it depends on, and an addon's hosts. */
const listPackagesInReach = query((graph, start: Package): Set<Package> =>
  findReachable([start], (pkg) =>
    graph.project
      .localPackages()
      .filter(
        (other) =>
          declares(pkg, other.name) ||
          listLocalResolvers(graph).some(
            ({ pkg: host, addons }) =>
              (host === pkg && addons.includes(other)) || (host === other && addons.includes(pkg)),
          ),
      ),
  ),
);

const listUnreadableFiles = createFileFilter(
  'unreadable',
  projectQuery((graph) => listPossibleUsers(graph).map(({ file }) => file)),
  ({ project }, file) => project.disk.skim(file) === undefined,
);

/** The causes that may hide a use of anything in a package. */
export const listDisabledUsageChecks = query((graph, pkg: Package): DisabledCheck[] => {
  const { project } = graph;
  const isUser = (user: Package | undefined): boolean =>
    user !== undefined && listPackagesInReach(graph, user).has(pkg);
  const unreadable = listUnreadableFiles(graph)
    .map((file) => graph.store.getModule(file))
    .filter(({ file }) => isUser(project.findPackage(file)))
    .map(({ file, facts }) => ({
      cause: `${project.displayPath(file)} may use any component, and ${facts.problem ? describeProblem(facts.problem) : 'it cannot be read'}`,
      remedy: `If it uses none, ${describeTrustRemedy(graph, pkg, file)}.`,
      reason: 'a file that may use it cannot be read',
    }));
  const unlisted = project
    .findUnlistedFolders()
    .filter((folder) => isUser(project.findPackage(folder)))
    .map((folder) => ({
      cause: `${project.displayPath(folder)} cannot be listed, and its files may use any component`,
      remedy: `If they use none, ${describeTrustRemedy(graph, pkg, folder)}.`,
      reason: UNLISTED_FOLDER.reason,
    }));
  const missing = unique(
    listLocalResolvers(graph)
      .flatMap((resolver) => (resolver.pkg === pkg && pkg.kind !== 'addon' ? resolver.missing : []))
      .map(({ name }) => name),
  ).filter((name) => !getSettingsOfPackage(graph, pkg).isTrusted(name));
  const notInstalled = missing.slice(0, 1).map((first) => ({
    cause: `${formatList(missing)} ${missing.length > 1 ? 'are' : 'is'} not installed, and an addon may use any component`,
    remedy: `Install the dependencies, or ${describeTrustRemedy(graph, pkg, first)}${missing.length > 1 ? ', and the others too' : ''}.`,
    reason: 'a declared dependency is not installed',
  }));
  return [...unreadable, ...unlisted, ...notInstalled].map((off) => ({ ...off, pkg, topics: ['usage'] }));
});

export function listDisabledUsageChecksAt(graph: Graph, { file }: Module): DisabledCheck[] {
  const pkg = graph.project.findPackage(file);
  return pkg?.isLocal ? listDisabledUsageChecks(graph, pkg) : [];
}

/** Tells the user, once a cause, and gives the answer that stands in for "no". */
export function announceUnseenUses({ project }: Graph, unseenUses: readonly UnseenUse[]): Unknown | undefined {
  // A blueprint is not meant to parse, so there is nothing to do about it.
  for (const { cause, remedy } of unseenUses.filter(({ module }) => !isBlueprintFile(module.file)))
    project.notify(
      `${cause}. The components that it may use are not reported as unused, nor their arguments as unpassed. ${remedy}`,
    );
  return unseenUses[0] && unknown(unseenUses[0].reason);
}
