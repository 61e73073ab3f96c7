// Resolves a name in a loose template, the way the resolver will at run time.
import { query, unknown, type Graph, type Module, type Unknown } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { blindSpotOf, knownAddonsIn, mayBeCopiedIn } from './blind-spots.ts';
import { BUILT_IN_COMPONENTS, emberFeatures, type BuiltInComponent } from './built-ins.ts';
import { ADDON_KEYWORDS } from './known-addons.ts';
import { findInAddon, findInResolver, namesInResolver, type Found } from './layouts.ts';
import { isTestModule } from './places.ts';
import { isRegistered, registersExactly } from './registrations.ts';
import { enginesIn, resolversOf, type Resolver } from './resolvers.ts';
import { tagOfName, type NameKind } from './spelling.ts';
import { transformedNamesIn } from './transforms.ts';

/** The files that one resolver has under a name. */
export interface Match extends Found {
  kind: NameKind;
  name: string;
}

export type Resolution =
  /** One for each resolver that the template may run under. */
  | { kind: 'files'; matches: Match[] }
  | { kind: 'built-in'; name: BuiltInComponent }
  | { kind: 'keyword'; name: string }
  | { kind: 'missing'; name: string; candidates(): string[] }
  | Unknown;

const lookUpsIn = query((_graph, _resolver: Resolver) => new Map<string, Match | undefined>());

export function lookUp(graph: Graph, resolver: Resolver, kind: NameKind, name: string): Match | undefined {
  return getOrCompute(lookUpsIn(graph, resolver), `${kind}:${name}`, () => {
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

function whyUnseen(
  graph: Graph,
  module: Module,
  resolvers: Resolver[],
  kinds: NameKind[],
  name: string,
): string | undefined {
  const { declares } = graph.project.settingsFor(module.file);
  if (kinds.some((kind) => declares[kind](name) || (kind === 'component' && declares[kind](tagOfName(name))))) {
    return 'crosscheck.toml declares the name';
  }
  if (resolvers.length === 0) return 'the template is in no app or addon';
  for (const resolver of resolvers) {
    const isAdded =
      kinds.includes('component') &&
      knownAddonsIn(graph, resolver).some(({ components }) => components?.includes(name));
    if (isAdded || kinds.some((kind) => isRegistered(graph, resolver, module, kind, name)))
      return 'the name is registered at run time';
    if (mayBeCopiedIn(graph, resolver, name)) return 'an addon copies files of that name in a build hook';
    if (transformedNamesIn(graph, resolver).has(name)) return 'an addon may rewrite the name at build time';
  }
  return resolvers.map((resolver) => blindSpotOf(graph, resolver)).find(Boolean);
}

export function hasThisFallback(graph: Graph, { file }: Module): boolean {
  return (
    emberFeatures(graph, graph.project.packageOf(file)).hasThisFallback ||
    resolversOf(graph, file).some((resolver) =>
      knownAddonsIn(graph, resolver).some(({ restoresThisFallback }) => restoresThisFallback),
    )
  );
}

export const isAddonKeyword = (graph: Graph, { file }: Module, name: string): boolean =>
  ADDON_KEYWORDS.has(name) &&
  resolversOf(graph, file).some((resolver) =>
    knownAddonsIn(graph, resolver).some(({ names }) => names?.includes(name)),
  );

/** What a name means when it may be any of `kinds`, of which the first wins. */
export function resolveLoose(graph: Graph, module: Module, kinds: NameKind[], name: string): Resolution {
  const { file } = module;
  if (kinds.some((kind) => registersExactly(module, kind, name))) return unknown('the name is registered at run time');
  const mayBeKeyword = kinds.some((kind) => kind !== 'component');
  if (mayBeKeyword && emberFeatures(graph, graph.project.packageOf(file)).loose.has(name))
    return { kind: 'keyword', name };
  // A build rewrites these before the resolver could find a file of that name.
  if (mayBeKeyword && isAddonKeyword(graph, module, name)) return { kind: 'keyword', name };
  const resolvers = resolversOf(graph, file);
  const found = lookUpInAll(graph, resolvers, kinds, name);
  if (found) return found;
  const builtIn = BUILT_IN_COMPONENTS.find((each) => each === name);
  if (builtIn && kinds.includes('component')) return { kind: 'built-in', name: builtIn };
  // A test may render with the resolver of an engine.
  const engines = isTestModule(graph, module) ? resolvers.flatMap((resolver) => enginesIn(graph, resolver)) : [];
  const elsewhere = lookUpInAll(graph, engines, kinds, name) ?? lookUpNamespaced(graph, resolvers, kinds, name);
  if (elsewhere) return elsewhere;
  const reason = whyUnseen(graph, module, resolvers, kinds, name);
  return reason ? unknown(reason) : { kind: 'missing', name, candidates: () => looseNames(graph, module, kinds) };
}

function looseNames(graph: Graph, { file }: Module, kinds: NameKind[]): string[] {
  const builtIns = emberFeatures(graph, graph.project.packageOf(file)).loose;
  return unique(
    kinds.flatMap((kind) => [
      ...resolversOf(graph, file).flatMap((resolver) => namesInResolver(graph, resolver)[kind]),
      ...{ component: BUILT_IN_COMPONENTS, helper: builtIns, modifier: ['on'] }[kind],
    ]),
  );
}
