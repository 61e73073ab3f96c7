// Names that code gives to the container with `owner.register`.
import { importIdOf, type Registration } from '../../extract/facts.ts';
import { isTestFile, isTestSuite } from '../../project/package.ts';
import { modulesMentioning } from '../files.ts';
import type { Graph } from '../graph.ts';
import { resolveImport } from '../imports/resolve.ts';
import { query } from '../query.ts';
import type { Module } from '../store.ts';
import { contributionOf } from './app-tree.ts';
import type { Realm } from './realms.ts';
import type { NameKind } from './spelling.ts';

const covers = ({ type, name, isPrefix }: Registration, kind: NameKind, wanted: string): boolean =>
  type === kind && (isPrefix ? wanted.startsWith(name) : wanted === name);

export const registersExactly = ({ facts }: Module, kind: NameKind, name: string): boolean =>
  facts.registrations.some((registration) => !registration.isPrefix && covers(registration, kind, name));

export function installedInitializers(graph: Graph, realm: Realm): Module[] {
  const modules = realm.addons
    .filter(({ isLocal }) => !isLocal)
    .flatMap((addon) => contributionOf(graph, addon))
    .filter(([path]) => /^(instance-)?initializers\//.test(path))
    .map(([, file]) => graph.store.moduleAt(file));
  const reExported = modules.flatMap(({ file, facts }) => {
    const { default: value } = facts.exports;
    const target = value?.kind === 'import' ? resolveImport(graph, file, value.source) : undefined;
    return target?.kind === 'file' ? graph.store.moduleAt(target.file) : [];
  });
  return [...modules, ...reExported];
}

/** What a test registers holds in that test's file alone. */
const sharedRegistrars = query((graph, realm: Realm): Module[] => {
  const packages = new Set([realm.pkg, ...realm.addons]);
  const local = modulesMentioning(graph, '.register(').filter(
    ({ file }) => packages.has(graph.project.packageOf(file)!) && !isTestSuite(file),
  );
  return [...local, ...installedInitializers(graph, realm)].filter(({ facts }) => facts.registrations.length > 0);
});

export function isTestModule({ project }: Graph, { file, facts }: Module): boolean {
  // A test may also sit beside what it tests.
  const usesRunner = Object.values(facts.importedNames).some((value) =>
    /^((ember-)?(qunit|mocha)|@ember\/test-helpers)#/.test(importIdOf(value) ?? ''),
  );
  if (/[-_.]test\.\w+$/.test(file) && usesRunner) return true;
  const pkg = project.packageOf(file);
  return pkg !== undefined && isTestFile(pkg, file);
}

export function isRegistered(graph: Graph, realm: Realm, from: Module, kind: NameKind, name: string): boolean {
  return [from, ...sharedRegistrars(graph, realm)].some(
    (module) =>
      module.facts.registrations.some((registration) => covers(registration, kind, name)) &&
      (!isTestModule(graph, module) || isTestModule(graph, from)),
  );
}
