// Names that code gives to the container with `owner.register`.
import type { Registration } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import { isTestSuite, type Package } from '../../project/package.ts';
import { listLocalFiles, query, type Graph, type Module } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { findPossibleCallers } from '../references/index.ts';
import { listAppTreeFiles } from './app-tree.ts';
import { findImportedFile } from './imports.ts';
import { findKnownBuild } from './known-addons.ts';
import { isTestModule } from './places.ts';
import type { Resolver } from './resolvers.ts';
import type { NameKind } from './spelling.ts';

const covers = ({ type, name, isPrefix }: Registration, kind: NameKind, wanted: string): boolean =>
  type === kind && (isPrefix ? wanted.startsWith(name) : wanted === name);

export const registersExactly = ({ facts }: Module, kind: NameKind, name: string): boolean =>
  facts.registrations.some((registration) => !registration.isPrefix && covers(registration, kind, name));

export function listInstalledInitializers(graph: Graph, resolver: Resolver): Module[] {
  const modules = resolver.addons
    .filter(({ isLocal }) => !isLocal)
    .flatMap((addon) => listAppTreeFiles(graph, addon))
    .filter(([path]) => /^(instance-)?initializers\//.test(path))
    .map(([, file]) => graph.store.getModule(file));
  const reExported = modules.flatMap(({ file, facts }) => {
    const { default: value } = facts.exports;
    const target = value?.kind === 'import' && findImportedFile(graph, file, value.source);
    return target ? graph.store.getModule(target) : [];
  });
  return [...modules, ...reExported];
}

/** What a test registers holds in that test's file alone. */
const listSharedRegistrars = query((graph, resolver: Resolver): Module[] => {
  const packages = new Set<Package | undefined>([resolver.pkg, ...resolver.addons]);
  const local = findPossibleCallers(graph, 'register').filter(({ file }) => {
    const pkg = graph.project.findPackage(file);
    return packages.has(pkg) && !isTestSuite(file, pkg?.root);
  });
  return [...local, ...listInstalledInitializers(graph, resolver)].filter(
    ({ facts }) => facts.registrations.length > 0,
  );
});

const coversAll = ({ name, isPrefix }: Registration): boolean => isPrefix && name === '';

function registersStyledOnly({ project }: Graph, { file }: Module): boolean {
  return findKnownBuild(project.findPackage(file)?.name ?? '')?.registersStyled ?? false;
}

const hasStylesheet = (graph: Graph, name: string): boolean =>
  listLocalFiles(graph).some(
    (file) => !getLanguage(file) && [`/${name}`, `/${name}/styles`].some((end) => withoutExtension(file).endsWith(end)),
  );

/** The files that may register any name at all for the app, each with the kinds of those names. */
export const listOpenRegistrars = (graph: Graph, resolver: Resolver): { file: string; kinds: string[] }[] =>
  listSharedRegistrars(graph, resolver)
    .filter((module) => !isTestModule(graph, module) && !registersStyledOnly(graph, module))
    .map(({ file, facts }) => ({ file, kinds: facts.registrations.filter(coversAll).map(({ type }) => type) }))
    .filter(({ kinds }) => kinds.length > 0);

/** Leaves out `listOpenRegistrars`, which turn a rule off and so are announced. */
export function isRegistered(graph: Graph, resolver: Resolver, from: Module, kind: NameKind, name: string): boolean {
  return [from, ...listSharedRegistrars(graph, resolver)].some((module) => {
    const covering = module.facts.registrations.filter((registration) => covers(registration, kind, name));
    if (covering.length === 0) return false;
    if (isTestModule(graph, module)) return isTestModule(graph, from);
    return !covering.every(coversAll) || (registersStyledOnly(graph, module) && hasStylesheet(graph, name));
  });
}

/** As `isRegistered`, for the app itself, and leaving out the names that are built at run time. */
export const isRegisteredByName = (graph: Graph, resolver: Resolver, kind: NameKind, name: string): boolean =>
  listSharedRegistrars(graph, resolver).some(
    (module) => registersExactly(module, kind, name) && !isTestModule(graph, module),
  );
