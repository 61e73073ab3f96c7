// Removes the components that nothing leads to, each with its files.
import { isStylesheet, languageOf } from '../../extract/index.ts';
import { catalogOf, deadStylesheets, filesUsedBy, verdictOnUnit, type Unit } from '../../graph/catalog/index.ts';
import { componentOfFile, fileOf } from '../../graph/components/index.ts';
import { isTestModule, nameOfFile, nameOfTag, resolveImport } from '../../graph/resolve/index.ts';
import { invocationsOf, possibleComponents, unknownNamesIn } from '../../graph/templates/index.ts';
import { linksOf, modulesByName, verdictOnModule } from '../../graph/usage/index.ts';
import { isLocalFile, localFiles, localModules, type Graph, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { bareSpelling } from '../../support/suggest.ts';
import { lastPart } from '../../support/text.ts';
import { isRuleSilencedIn, namesOfferedBy } from './findings.ts';
import { filesImportedBy } from './imports.ts';
import type { PruneItem, PruneMemory, Pruning } from './kinds.ts';

interface Doomed extends PruneItem {
  files: string[];
}

/** Its class, template, declarations, and the re-exports that give it a name in an app. */
function filesOfUnit(graph: Graph, { file, template, component }: Unit): string[] {
  const name = nameOfFile(graph, file);
  const namesakes = name === undefined ? [] : (modulesByName(graph).get(name.replaceAll('_', '-')) ?? []);
  const own = unique([
    file,
    ...namesakes
      .filter((module) => module === template?.module || componentOfFile(graph, module.file) === component)
      .map((module) => module.file),
  ]);
  const declarations = own.flatMap((each) => [`${withoutExtension(each)}.d.ts`, `${each}.d.ts`]);
  return unique([...own, ...declarations.filter((each) => graph.project.disk.isFile(each))]);
}

/** The test files that are named after it, and render nothing else of the project's that stays. */
function testsOfUnit(graph: Graph, { file }: Unit, dead: ReadonlySet<string>): string[] {
  const name = nameOfFile(graph, file);
  const endings = ['-test', '.test', '/component-test', '/index-test'].map((ending) => `/${name}${ending}`);
  const rendersLiveCode = (template: Template): boolean =>
    invocationsOf(graph, template)
      .flatMap(({ target }) => possibleComponents(target).flatMap((component) => fileOf(component) ?? []))
      .some((each) => each !== template.module.file && isLocalFile(graph, each) && !dead.has(each));
  return localModules(graph)
    .filter(
      (module) =>
        endings.some((ending) => withoutExtension(module.file).endsWith(ending)) && isTestModule(graph, module),
    )
    .filter((module) => filesUsedBy(graph, module.file).includes(file) && !module.templates.some(rendersLiveCode))
    .map((module) => module.file);
}

/** Finds a name that leads nowhere and may be meant for a component, as when its import is missing or wrong. */
function findBrokenCall(graph: Graph, { name, file }: Unit): string | undefined {
  const spellings = [name, basename(name), lastPart(name, '#')].map(bareSpelling);
  for (const module of localModules(graph).filter((each) => each.file !== file)) {
    const called = module.templates.flatMap((template) => unknownNamesIn(graph, template)).map((each) => each.name);
    const imported = linksOf(module.facts)
      .filter(({ source }) => resolveImport(graph, module.file, source).kind === 'missing')
      .map(({ source }) => source);
    const written = [...called, ...imported].find((each) =>
      [each, basename(withoutExtension(each))].some((text) => spellings.includes(bareSpelling(text))),
    );
    if (written !== undefined)
      return `${written} in ${graph.project.displayPath(module.file)} leads nowhere, and may mean it`;
  }
  return undefined;
}

function doomedComponents(graph: Graph, { getGuardReason }: PruneMemory): Doomed[] {
  const units = catalogOf(graph).units.filter((unit) => 'proof' in verdictOnUnit(graph, unit));
  if (units.length === 0) return [];
  const owned = new Map(units.map((unit) => [unit, filesOfUnit(graph, unit)]));
  const dead = new Set([...owned.values()].flat());
  const offered = namesOfferedBy(graph, 'no-unknown-component').map(nameOfTag);
  return [...owned].flatMap(([unit, files]) => {
    const modules = files.filter((file) => languageOf(file) !== 'dts').map((file) => graph.store.moduleAt(file));
    if (modules.some((module) => isRuleSilencedIn(graph, module, 'no-unused-component'))) return [];
    const reason =
      (modules.some((module) => !('proof' in verdictOnModule(graph, module))) &&
        'something else in its files is in use') ||
      (offered.includes(nameOfFile(graph, unit.file) ?? '') && 'a call with a typo may mean it') ||
      (findBrokenCall(graph, unit) ?? getGuardReason(unit));
    const search = { names: [nameOfFile(graph, unit.file) ?? withoutExtension(basename(unit.file))] };
    return { name: unit.name, file: unit.file, reason, search, files: [...files, ...testsOfUnit(graph, unit, dead)] };
  });
}

/** For each of these files, those that would break without it. */
function usersOfFiles(graph: Graph, files: readonly string[]): Map<string, string[]> {
  const users = new Map<string, string[]>(files.map((file) => [file, []]));
  for (const user of localFiles(graph)) {
    const imported = languageOf(user) ? filesImportedBy(graph, graph.store.moduleAt(user)) : [];
    const linked = graph.project.disk.isLink(user) ? [graph.project.disk.realPath(user)] : [];
    for (const file of unique([...filesUsedBy(graph, user), ...imported, ...linked])) users.get(file)?.push(user);
  }
  return users;
}

/** Keeps each that a file which stays has need of, and then what those need. */
function spareNeeded(graph: Graph, doomed: readonly Doomed[]): void {
  const users = usersOfFiles(
    graph,
    doomed.flatMap(({ files }) => files),
  );
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    const kept = new Set(doomed.flatMap(({ files, reason }) => (reason ? files : [])));
    const going = new Set(doomed.flatMap(({ files }) => files).filter((file) => !kept.has(file)));
    for (const item of doomed.filter(({ reason }) => !reason)) {
      const user = item.files.flatMap((file) => [file, ...(users.get(file) ?? [])]).find((file) => !going.has(file));
      if (user === undefined) continue;
      item.reason = `${graph.project.displayPath(user)} refers to it`;
      hasChanged = true;
    }
  }
}

export function pruneComponents(graph: Graph, memory: PruneMemory): Pruning {
  const { orphans } = memory;
  const components = doomedComponents(graph, memory);
  const sheets = (orphans.size > 0 ? deadStylesheets(graph) : [])
    .filter(({ file }) => orphans.has(file))
    .map(({ file }): Doomed => ({ name: file, file, files: [file] }));
  const doomed = [...components, ...sheets];
  if (doomed.length > 0) spareNeeded(graph, doomed);
  const files = doomed.flatMap((item) => (item.reason ? [] : item.files));
  // A stylesheet is judged in the next round, once its component is gone.
  for (const sheet of files.flatMap((file) => filesUsedBy(graph, file)).filter(isStylesheet)) orphans.add(sheet);
  return { items: components, texts: new Map(files.map((file) => [file, null])) };
}
