// Resolves a name in a loose template, the way the resolver will at run time.
import { ADDON_KEYWORDS, REGISTERED_COMPONENTS } from '../../libraries/index.ts';
import { isAddonCode } from '../../project/package.ts';
import {
  prove,
  query,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
  type Proof,
  type Unknown,
} from '../../state/index.ts';
import { findFirst, getOrCompute, unique } from '../../support/collections.ts';
import { listPathsInTree } from './app-tree.ts';
import { mayHaveAnyName, buildMayAddPaths } from './disabled-checks.ts';
import { isClassicBuild } from './builds.ts';
import { BUILT_IN_COMPONENTS, getEmberFeatures, type BuiltInComponent } from './built-ins.ts';
import { listKnownBuilds } from './known-addons.ts';
import {
  findInAddon,
  findInResolver,
  listNamesInResolver,
  getPathsOfName,
  listSeparateTemplates,
  type FoundFiles,
} from './layouts.ts';
import { isTestModule } from './places.ts';
import { isRegistered, isRegisteredByName, registersExactly } from './registrations.ts';
import { listEngines, listResolvers, type Resolver } from './resolvers.ts';
import { getModulesAddedLater, getResolverSetUp } from './set-up.ts';
import { nameToTag, type NameKind } from './spelling.ts';
import { listTransformedNames } from './transforms.ts';

export const DECLARED = unknown('crosscheck.toml declares the name');

/** The files that one resolver has under a name. */
export interface ResolvedName extends FoundFiles {
  kind: NameKind;
  name: string;
}

export type Resolution =
  /** One for each resolver that the template may run under. */
  | { kind: 'files'; matches: ResolvedName[] }
  | { kind: 'built-in'; name: BuiltInComponent }
  | { kind: 'keyword'; name: string }
  | { kind: 'missing'; name: string; proof: Proof<NameSource>; remark?: string; candidates(): string[] }
  | Unknown;

const listLookUps = query((_graph, _resolver: Resolver) => new Map<string, ResolvedName | undefined>());

export function lookUp(graph: Graph, resolver: Resolver, kind: NameKind, name: string): ResolvedName | undefined {
  return getOrCompute(listLookUps(graph, resolver), `${kind}:${name}`, () => {
    const found = findInResolver(graph, resolver, kind, name);
    return found && { ...found, kind, name };
  });
}

function lookUpInAll(graph: Graph, resolvers: Resolver[], kinds: NameKind[], name: string): Resolution | undefined {
  const matches = resolvers.flatMap(
    (resolver) => kinds.map((kind) => lookUp(graph, resolver, kind, name)).find(Boolean) ?? [],
  );
  return matches.length > 0 ? { kind: 'files', matches } : undefined;
}

/** `addon@name`, and `addon$name` as ember-holy-futuristic-template-namespacing-batman spells it. */
function lookUpNamespaced(
  graph: Graph,
  resolvers: Resolver[],
  kinds: NameKind[],
  written: string,
): Resolution | undefined {
  const [, packageName, name] = /^(.+)[@$](.+)$/.exec(written) ?? [];
  if (!packageName || !name) return undefined;
  for (const resolver of resolvers) {
    const addon = resolver.addons.find((each) => each.name === packageName);
    for (const kind of kinds) {
      const file = addon && findInAddon(graph, addon.sourceRoot, kind, name);
      if (file) return { kind: 'files', matches: [{ kind, name, modules: [file], templates: [] }] };
    }
  }
  return unknown('a name selects a package that does not show it');
}

/** Everything beside the resolver's own tree that a name may come from. */
export type NameSource =
  'settings' | 'pods' | 'listedModules' | 'registrations' | 'transforms' | 'dependenciesAndSetUp' | 'buildHooks';

/** Whether a known addon registers a component. A published addon may count on its host to have that one. */
function isRegisteredByAddon(graph: Graph, resolver: Resolver, { file }: Module, name: string): boolean {
  if (!REGISTERED_COMPONENTS.has(name)) return false;
  const pkg = graph.project.findPackage(file);
  if (pkg && isAddonCode(pkg, file) && graph.project.isPublished(pkg)) return true;
  return listKnownBuilds(graph, resolver).some(({ components }) => components?.includes(name));
}

function proveAbsent(
  graph: Graph,
  module: Module,
  resolvers: Resolver[],
  kinds: NameKind[],
  name: string,
): Proof<NameSource> | Unknown {
  const { declares } = graph.project.getSettings(module.file);
  const inAny = (findUncertainty: (resolver: Resolver, kind: NameKind) => UnknownReason) => (): UnknownReason =>
    findFirst(resolvers, (resolver) => findFirst(kinds, (kind) => findUncertainty(resolver, kind) || undefined));
  const listPaths = (resolver: Resolver, kind: NameKind): string[] => {
    const { modules, templates } = getPathsOfName(graph, resolver, kind, name);
    return [...modules, ...templates];
  };
  const isDeclared = kinds.some(
    (kind) => declares[kind](name) || (kind === 'component' && declares[kind](nameToTag(name))),
  );
  if (!isDeclared && resolvers.length === 0) return unknown('the template is in no app or addon');
  return prove<NameSource>({
    settings: () => isDeclared && DECLARED,
    pods: inAny(
      (resolver, kind) =>
        resolver.hasUnknownPodFolder &&
        listPathsInTree(graph, resolver).some(
          (path) => path.endsWith(`/${name}/${kind}`) || path.endsWith(`/${name}/template`),
        ) &&
        unknown('podModulePrefix cannot be read'),
    ),
    listedModules: inAny(
      (resolver, kind) =>
        [getResolverSetUp, getModulesAddedLater].some((listOf) =>
          listPaths(resolver, kind).some((path) => listOf(graph, resolver).modules.has(path)),
        ) && unknown('the application lists a value under the name'),
    ),
    registrations: inAny(
      (resolver, kind) =>
        ((kind === 'component' && isRegisteredByAddon(graph, resolver, module, name)) ||
          isRegistered(graph, resolver, module, kind, name)) &&
        unknown('the name is registered at run time'),
    ),
    transforms: inAny(
      (resolver) =>
        listTransformedNames(graph, resolver).has(name) && unknown('an addon may rewrite the name at build time'),
    ),
    dependenciesAndSetUp: inAny((resolver, kind) => mayHaveAnyName(graph, resolver, kind)),
    buildHooks: inAny((resolver, kind) => buildMayAddPaths(graph, resolver, listPaths(resolver, kind))),
  });
}

export function hasThisFallback(graph: Graph, { file }: Module): boolean {
  return (
    getEmberFeatures(graph, graph.project.findPackage(file)).hasThisFallback ||
    listResolvers(graph, file).some((resolver) =>
      listKnownBuilds(graph, resolver).some(({ restoresThisFallback }) => restoresThisFallback),
    )
  );
}

export const isAddonKeyword = (graph: Graph, { file }: Module, name: string): boolean =>
  ADDON_KEYWORDS.has(name) &&
  listResolvers(graph, file).some((resolver) =>
    listKnownBuilds(graph, resolver).some(({ names }) => names?.includes(name)),
  );

/** What a name means when it may be any of `kinds`, of which the first wins. With `isString`, it is in quotes. */
export function resolveLoose(
  graph: Graph,
  module: Module,
  kinds: NameKind[],
  name: string,
  isString = false,
): Resolution {
  const { file } = module;
  if (kinds.some((kind) => registersExactly(module, kind, name))) return unknown('the name is registered at run time');
  const mayBeKeyword = kinds.some((kind) => kind !== 'component');
  const resolvers = listResolvers(graph, file);
  const isBuiltIn = mayBeKeyword && getEmberFeatures(graph, graph.project.findPackage(file)).loose.has(name);
  // In a classic build, `(helper "name")` and `(modifier "name")` ask the owner, which of Ember's own holds only `loc`.
  const isInOwner = name === 'loc' && kinds.includes('helper');
  const isHiddenBuiltIn =
    isBuiltIn && isString && !isInOwner && resolvers.every(({ pkg }) => isClassicBuild(graph, pkg));
  if (isBuiltIn && !isHiddenBuiltIn) return { kind: 'keyword', name };
  // A build rewrites these before the resolver could find a file of that name.
  if (mayBeKeyword && isAddonKeyword(graph, module, name)) return { kind: 'keyword', name };
  const found = lookUpInAll(graph, resolvers, kinds, name);
  if (found) return found;
  const builtIn = BUILT_IN_COMPONENTS.find((each) => each === name);
  if (builtIn && kinds.includes('component')) return { kind: 'built-in', name: builtIn };
  // A test may render with the resolver of an engine.
  const engines = isTestModule(graph, module) ? resolvers.flatMap((resolver) => listEngines(graph, resolver)) : [];
  const elsewhere = lookUpInAll(graph, engines, kinds, name) ?? lookUpNamespaced(graph, resolvers, kinds, name);
  if (elsewhere) return elsewhere;
  const proof = proveAbsent(graph, module, resolvers, kinds, name);
  if (proof.kind === 'unknown') return proof;
  const [ignored] = kinds.includes('component')
    ? resolvers.flatMap((resolver) => listSeparateTemplates(graph, resolver, name))
    : [];
  const remark = isHiddenBuiltIn
    ? `Ember's own ${name} cannot be looked up by a string. Call it directly.`
    : ignored &&
      `From Ember 6, ${graph.project.displayPath(ignored)} makes no component. Move it to components/${name}.hbs.`;
  return { kind: 'missing', name, proof, remark, candidates: () => listLooseNames(graph, module, kinds) };
}

function listLooseNames(graph: Graph, { file }: Module, kinds: NameKind[]): string[] {
  const builtIns = getEmberFeatures(graph, graph.project.findPackage(file)).loose;
  return unique(
    kinds.flatMap((kind) => [
      ...listResolvers(graph, file).flatMap((resolver) => listNamesInResolver(graph, resolver)[kind]),
      ...{ component: BUILT_IN_COMPONENTS, helper: builtIns, modifier: ['on'] }[kind],
    ]),
  );
}

/** Whether code or a build may put a component of its own in the place of one of Ember's, with no file to show it. */
export const mayReplaceBuiltIn = (graph: Graph, module: Module, name: BuiltInComponent): boolean =>
  graph.project.getSettings(module.file).declares.component(name) ||
  listResolvers(graph, module.file).some(
    (resolver) =>
      isRegisteredByName(graph, resolver, 'component', name) ||
      [getResolverSetUp, getModulesAddedLater].some((listOf) =>
        listOf(graph, resolver).modules.has(`components/${name}`),
      ) ||
      [name, nameToTag(name)].some((spelling) => listTransformedNames(graph, resolver).has(spelling)),
  );
