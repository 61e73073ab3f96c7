// Removes the components that nothing leads to, each with its files.
import { isStylesheet, getLanguage } from '../../extract/index.ts';
import {
  getCatalog,
  listDeadStylesheets,
  listFilesUsedBy,
  checkEntryUsage,
  type CatalogEntry,
} from '../../graph/catalog/index.ts';
import { findComponentOfFile, getComponentFile } from '../../checker/components/index.ts';
import { isTestModule, getNameOfFile } from '../../checker/resolve/index.ts';
import { listInvocations, listPossibleComponents } from '../../checker/evaluation/index.ts';
import {
  checkModuleUsage,
  findBrokenCall,
  getMentions,
  getModulesByName,
  MEANT_BY_BROKEN_CALL,
} from '../../checker/usage/index.ts';
import {
  isLocalFile,
  listLocalFiles,
  listLocalModules,
  projectQuery,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename, dirname, withoutExtension } from '../../support/paths.ts';
import { isRuleSilencedIn } from './findings.ts';
import { listFilesImportedBy } from './imports.ts';
import type { PruneItem, PruneState, Pruning } from './kinds.ts';

interface RemovalCandidate extends PruneItem {
  files: string[];
}

/** Lists a component's class, template and declarations, and the re-exports that give it a name in an app. */
function listFilesOfEntry(graph: Graph, { file, template, component }: CatalogEntry): string[] {
  const name = getNameOfFile(graph, file);
  const namesakes = name === undefined ? [] : (getModulesByName(graph).get(name.replaceAll('_', '-')) ?? []);
  const own = unique([
    file,
    ...namesakes
      .filter((module) => module === template?.module || findComponentOfFile(graph, module.file) === component)
      .map((module) => module.file),
  ]);
  const declarations = own.flatMap((each) => [`${withoutExtension(each)}.d.ts`, `${each}.d.ts`]);
  return unique([...own, ...declarations.filter((each) => graph.project.disk.isFile(each))]);
}

/** Lists the test files that are named after a component, and render no other of the project's that stays. */
function listTestsOfEntry(graph: Graph, { file }: CatalogEntry, dead: ReadonlySet<string>): string[] {
  const name = getNameOfFile(graph, file);
  const endings = ['-test', '.test', '/component-test', '/index-test'].map((ending) => `/${name}${ending}`);
  const rendersLiveCode = (template: Template): boolean =>
    listInvocations(graph, template)
      .flatMap(({ target }) => listPossibleComponents(target).flatMap((component) => getComponentFile(component) ?? []))
      .some((each) => each !== template.module.file && isLocalFile(graph, each) && !dead.has(each));
  return listLocalModules(graph)
    .filter(
      (module) =>
        endings.some((ending) => withoutExtension(module.file).endsWith(ending)) && isTestModule(graph, module),
    )
    .filter((module) => listFilesUsedBy(graph, module.file).includes(file) && !module.templates.some(rendersLiveCode))
    .map((module) => module.file);
}

function describeBrokenCall(graph: Graph, { file }: CatalogEntry): string | undefined {
  const call = findBrokenCall(graph, graph.store.getModule(file));
  return call && `${call.written} in ${graph.project.displayPath(call.module.file)} leads nowhere, and may mean it`;
}

/**
 * Maps each name in a string to its file, if the project builds any name as `${folder}/${name}`. The search for uses
 * joins only the strings of neighbouring files, but a folder may come from further away.
 */
const getFoldersInStrings = projectQuery((graph): Map<string, string> => {
  const modules = listLocalModules(graph).filter((module) => !isTestModule(graph, module));
  const builds = modules.some((module) => getMentions(graph, module).patterns.includes('*/*'));
  return new Map(
    (builds ? modules : []).flatMap((module) =>
      getMentions(graph, module).names.map((name) => [name, module.file] as const),
    ),
  );
});

const describeOtherUse = (graph: Graph, modules: Module[]): string | undefined =>
  modules.every((module) => 'proof' in checkModuleUsage(graph, module))
    ? undefined
    : 'something else in its files is in use';

function describeFolderInString(graph: Graph, { file }: CatalogEntry): string | undefined {
  const name = getNameOfFile(graph, file);
  const user = name?.includes('/') ? getFoldersInStrings(graph).get(dirname(name)) : undefined;
  return user && `${graph.project.displayPath(user)} names its folder, from which its name may be built`;
}

function listRemovalCandidates(graph: Graph, { getGuardReason }: PruneState): RemovalCandidate[] {
  const entries = getCatalog(graph).entries.filter((entry) => {
    const verdict = checkEntryUsage(graph, entry);
    return 'proof' in verdict || (verdict.kind === 'unknown' && verdict.reason === MEANT_BY_BROKEN_CALL.reason);
  });
  if (entries.length === 0) return [];
  const owned = new Map(entries.map((entry) => [entry, listFilesOfEntry(graph, entry)]));
  const dead = new Set([...owned.values()].flat());
  return [...owned].flatMap(([entry, files]) => {
    const modules = files.filter((file) => getLanguage(file) !== 'dts').map((file) => graph.store.getModule(file));
    if (modules.some((module) => isRuleSilencedIn(graph, module, 'no-unused-component'))) return [];
    const reason =
      describeBrokenCall(graph, entry) ??
      describeOtherUse(graph, modules) ??
      describeFolderInString(graph, entry) ??
      getGuardReason(entry);
    const search = { names: [getNameOfFile(graph, entry.file) ?? withoutExtension(basename(entry.file))] };
    return {
      name: entry.name,
      file: entry.file,
      reason,
      search,
      files: [...files, ...listTestsOfEntry(graph, entry, dead)],
    };
  });
}

/** Maps each of some files to those that would break without it. */
function getUsersOfFiles(graph: Graph, files: readonly string[]): Map<string, string[]> {
  const users = new Map<string, string[]>(files.map((file) => [file, []]));
  for (const user of listLocalFiles(graph)) {
    const imported = getLanguage(user) ? listFilesImportedBy(graph, graph.store.getModule(user)) : [];
    const linked = graph.project.disk.isLink(user) ? [graph.project.disk.realPath(user)] : [];
    for (const file of unique([...listFilesUsedBy(graph, user), ...imported, ...linked])) users.get(file)?.push(user);
  }
  return users;
}

/** Gives a reason to stay to each candidate that a remaining file needs, and then to what those need. */
function keepNeeded(graph: Graph, candidates: readonly RemovalCandidate[]): void {
  const users = getUsersOfFiles(
    graph,
    candidates.flatMap(({ files }) => files),
  );
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    const kept = new Set(candidates.flatMap(({ files, reason }) => (reason ? files : [])));
    const going = new Set(candidates.flatMap(({ files }) => files).filter((file) => !kept.has(file)));
    for (const item of candidates.filter(({ reason }) => !reason)) {
      const user = item.files.flatMap((file) => [file, ...(users.get(file) ?? [])]).find((file) => !going.has(file));
      if (user === undefined) continue;
      item.reason = `${graph.project.displayPath(user)} refers to it`;
      hasChanged = true;
    }
  }
}

export function pruneComponents(graph: Graph, state: PruneState): Pruning {
  const { orphans } = state;
  const components = listRemovalCandidates(graph, state);
  const sheets = (orphans.size > 0 ? listDeadStylesheets(graph) : [])
    .filter(({ file }) => orphans.has(file))
    .map(({ file }): RemovalCandidate => ({ name: file, file, files: [file] }));
  const candidates = [...components, ...sheets];
  if (candidates.length > 0) keepNeeded(graph, candidates);
  const files = candidates.flatMap((item) => (item.reason ? [] : item.files));
  // A stylesheet is judged in the next round, once its component is gone.
  for (const sheet of files.flatMap((file) => listFilesUsedBy(graph, file)).filter(isStylesheet)) orphans.add(sheet);
  return { items: components, texts: new Map(files.map((file) => [file, null])) };
}
