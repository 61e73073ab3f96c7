// Names that code gives to the container with `owner.register`.
import type { Registration } from '../../extract/facts.ts';
import { isTestSuite, type Package } from '../../project/package.ts';
import { modulesMentioning, query, type Graph, type Module } from '../../state/index.ts';
import { contributionOf } from './app-tree.ts';
import { importedFile } from './imports.ts';
import { isTestModule } from './places.ts';
import type { Resolver } from './resolvers.ts';
import type { NameKind } from './spelling.ts';

const covers = ({ type, name, isPrefix }: Registration, kind: NameKind, wanted: string): boolean =>
  type === kind && (isPrefix ? wanted.startsWith(name) : wanted === name);

export const registersExactly = ({ facts }: Module, kind: NameKind, name: string): boolean =>
  facts.registrations.some((registration) => !registration.isPrefix && covers(registration, kind, name));

export function installedInitializers(graph: Graph, resolver: Resolver): Module[] {
  const modules = resolver.addons
    .filter(({ isLocal }) => !isLocal)
    .flatMap((addon) => contributionOf(graph, addon))
    .filter(([path]) => /^(instance-)?initializers\//.test(path))
    .map(([, file]) => graph.store.moduleAt(file));
  const reExported = modules.flatMap(({ file, facts }) => {
    const { default: value } = facts.exports;
    const target = value?.kind === 'import' && importedFile(graph, file, value.source);
    return target ? graph.store.moduleAt(target) : [];
  });
  return [...modules, ...reExported];
}

/** What a test registers holds in that test's file alone. */
const sharedRegistrars = query((graph, resolver: Resolver): Module[] => {
  const packages = new Set<Package | undefined>([resolver.pkg, ...resolver.addons]);
  const local = modulesMentioning(graph, '.register(').filter(({ file }) => {
    const pkg = graph.project.packageOf(file);
    return packages.has(pkg) && !isTestSuite(file, pkg?.root);
  });
  return [...local, ...installedInitializers(graph, resolver)].filter(({ facts }) => facts.registrations.length > 0);
});

export function isRegistered(graph: Graph, resolver: Resolver, from: Module, kind: NameKind, name: string): boolean {
  return [from, ...sharedRegistrars(graph, resolver)].some(
    (module) =>
      module.facts.registrations.some((registration) => covers(registration, kind, name)) &&
      (!isTestModule(graph, module) || isTestModule(graph, from)),
  );
}
