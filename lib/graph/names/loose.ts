// Resolves a name in a loose template, the way the resolver will at run time.
import { remembered, unique } from '../../support/collections.ts';
import { builtInComponent, componentsFound } from '../components/components.ts';
import { unknown, type Graph } from '../graph.ts';
import { query } from '../query.ts';
import type { Module } from '../store.ts';
import { either, type Value } from '../templates/value.ts';
import { blindSpotOf, knownAddonsIn, mayBeCopiedIn, transformedNamesIn } from './blind-spots.ts';
import { BUILT_IN_COMPONENTS, emberFeatures } from './built-ins.ts';
import { ADDON_KEYWORDS } from './known-addons.ts';
import { findInAddon, findInRealm, namesInRealm, type Found } from './layouts.ts';
import { enginesIn, realmsOf, type Realm } from './realms.ts';
import { isRegistered, isTestModule, registersExactly } from './registrations.ts';
import { tagOfName, type NameKind } from './spelling.ts';

function valueOfFound(graph: Graph, kind: NameKind, name: string, found: Found): Value {
  if (kind === 'component') return componentsFound(graph, found);
  return { kind: 'helper', name, files: found.modules };
}

const lookUpsIn = query((_graph, _realm: Realm) => new Map<string, Value | undefined>());

export function lookUp(graph: Graph, realm: Realm, kind: NameKind, name: string): Value | undefined {
  return remembered(lookUpsIn(graph, realm), `${kind}:${name}`, () => {
    const found = findInRealm(graph, realm, kind, name);
    return found && valueOfFound(graph, kind, name, found);
  });
}

function lookUpInAll(graph: Graph, realms: Realm[], kinds: NameKind[], name: string): Value | undefined {
  const values = realms.flatMap((realm) => kinds.map((kind) => lookUp(graph, realm, kind, name)).find(Boolean) ?? []);
  return values.length > 0 ? either(values) : undefined;
}

/** `addon@name`, and `addon$name` as ember-holy-futuristic-template-namespacing-batman spells it. */
function lookUpNamespaced(graph: Graph, realms: Realm[], kinds: NameKind[], written: string): Value | undefined {
  const [, packageName, name] = /^(.+)[@$](.+)$/.exec(written) ?? [];
  if (!packageName || !name) return undefined;
  for (const realm of realms) {
    const addon = realm.addons.find((each) => each.name === packageName);
    for (const kind of kinds) {
      const file = addon && findInAddon(graph, addon.sourceRoot, kind, name);
      if (file) return valueOfFound(graph, kind, name, { modules: [file], templates: [] });
    }
  }
  return unknown('a name selects a package that does not show it');
}

function whyUnseen(graph: Graph, module: Module, realms: Realm[], kinds: NameKind[], name: string): string | undefined {
  const { declares } = graph.project.settingsFor(module.file);
  if (kinds.some((kind) => declares[kind](name) || (kind === 'component' && declares[kind](tagOfName(name))))) {
    return 'crosscheck.toml declares the name';
  }
  if (realms.length === 0) return 'the template is in no app or addon';
  for (const realm of realms) {
    const isAdded =
      kinds.includes('component') && knownAddonsIn(graph, realm).some(({ components }) => components?.includes(name));
    if (isAdded || kinds.some((kind) => isRegistered(graph, realm, module, kind, name)))
      return 'the name is registered at run time';
    if (mayBeCopiedIn(graph, realm, name)) return 'an addon copies files of that name in a build hook';
    if (transformedNamesIn(graph, realm).has(name)) return 'an addon may rewrite the name at build time';
  }
  return realms.map((realm) => blindSpotOf(graph, realm)).find(Boolean);
}

export function hasThisFallback(graph: Graph, { file }: Module): boolean {
  return (
    emberFeatures(graph, graph.project.packageOf(file)).hasThisFallback ||
    realmsOf(graph, file).some((realm) =>
      knownAddonsIn(graph, realm).some(({ restoresThisFallback }) => restoresThisFallback),
    )
  );
}

export const isAddonKeyword = (graph: Graph, { file }: Module, name: string): boolean =>
  ADDON_KEYWORDS.has(name) &&
  realmsOf(graph, file).some((realm) => knownAddonsIn(graph, realm).some(({ names }) => names?.includes(name)));

/** What a name means when it may be any of `kinds`, of which the first wins. */
export function resolveLoose(graph: Graph, module: Module, kinds: NameKind[], name: string): Value {
  const { file } = module;
  if (kinds.some((kind) => registersExactly(module, kind, name))) return unknown('the name is registered at run time');
  const mayBeKeyword = kinds.some((kind) => kind !== 'component');
  if (mayBeKeyword && emberFeatures(graph, graph.project.packageOf(file)).loose.has(name))
    return { kind: 'keyword', name };
  // A build rewrites these before the resolver could find a file of that name.
  if (mayBeKeyword && isAddonKeyword(graph, module, name)) return { kind: 'keyword', name };
  const realms = realmsOf(graph, file);
  const found = lookUpInAll(graph, realms, kinds, name);
  if (found) return found;
  const builtIn = BUILT_IN_COMPONENTS.find((each) => each === name);
  if (builtIn && kinds.includes('component')) return builtInComponent(builtIn);
  // A test may render with the resolver of an engine.
  const engines = isTestModule(graph, module) ? realms.flatMap((realm) => enginesIn(graph, realm)) : [];
  const elsewhere = lookUpInAll(graph, engines, kinds, name) ?? lookUpNamespaced(graph, realms, kinds, name);
  if (elsewhere) return elsewhere;
  const reason = whyUnseen(graph, module, realms, kinds, name);
  return reason ? unknown(reason) : { kind: 'missing', name, candidates: () => looseNames(graph, module, kinds) };
}

function looseNames(graph: Graph, { file }: Module, kinds: NameKind[]): string[] {
  const builtIns = emberFeatures(graph, graph.project.packageOf(file)).loose;
  return unique(
    kinds.flatMap((kind) => [
      ...realmsOf(graph, file).flatMap((realm) => namesInRealm(graph, realm)[kind]),
      ...{ component: BUILT_IN_COMPONENTS, helper: builtIns, modifier: ['on'] }[kind],
    ]),
  );
}
