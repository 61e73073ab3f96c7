// References to stylesheets that cannot be followed. A stylesheet that one of them may mean has users that we do not see.
import { isStylesheet } from '../../extract/index.ts';
import { mayBeStylesheet } from '../../extract/script/styles.ts';
import { declares, type Package } from '../../project/package.ts';
import {
  createFileFilter,
  listLocalFiles,
  projectQuery,
  query,
  listSourceFiles,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename, dirname, isInside, join } from '../../support/paths.ts';
import type { Problem } from '../../support/problems.ts';
import { getFirstPart, getLastPart } from '../../support/text.ts';
import { findImportedFile, resolveStylesheet } from '../../checker/resolve/index.ts';
import { getSheet, listSheetSources, SHEET_ENDINGS } from './sheets.ts';

interface UnresolvedSheetImport {
  mayMean(file: string): boolean;
  reason: string;
}

const getStemOfSheet = (path: string): string => getFirstPart(basename(path), '.').replace(/^_/, '');

/** Whether a source that does not resolve may mean a file. An alias can stand for any folder, but keeps the name. */
export function mayNameSheet(source: string, file: string): boolean {
  if (source.startsWith('.')) return false;
  const [name, folders] = [getStemOfSheet(source), source.split('/').slice(1, -1)];
  // Many files have these names, so there the folder counts too.
  if (name === 'styles' || name === 'index')
    return name === getStemOfSheet(file) && (folders.length === 0 || folders.at(-1) === basename(dirname(file)));
  return name === getStemOfSheet(file) || (getStemOfSheet(file) === 'index' && name === basename(dirname(file)));
}

function createUnresolvedGlob(from: string, glob: string): UnresolvedSheetImport {
  const start = getFirstPart(glob, /[*{]/);
  const folder = getLastPart(start.slice(0, start.lastIndexOf('/') + 1).replace(/^\/|\/$/g, ''), '/');
  const mayMean = (file: string): boolean =>
    glob.startsWith('.')
      ? file.startsWith(join(dirname(from), start))
      : !/^\w/.test(folder) || file.includes(`/${folder}/`);
  return { mayMean, reason: 'stylesheets are imported by a glob' };
}

/** With `isFollowed`, the use is on record if the source resolves as it is written. */
function listUnresolved(graph: Graph, from: string, written: string, isFollowed: boolean): UnresolvedSheetImport[] {
  if (written.includes('*')) return [createUnresolvedGlob(from, written)];
  const source = getFirstPart(written, '?');
  const target = resolveStylesheet(graph, from, source, SHEET_ENDINGS);
  if (target)
    return isFollowed && source === written
      ? []
      : [{ mayMean: (file) => file === target, reason: 'a stylesheet is used in a way that is not followed' }];
  return findImportedFile(graph, from, source)
    ? []
    : [{ mayMean: (file) => mayNameSheet(source, file), reason: 'the import of a stylesheet does not resolve' }];
}

/** All that can be taken from a text that does not parse. */
export const listQuotedWords = (text: string): string[] => text.match(/(?<=["'])[\w@~#$./*?-]+(?=["'])/g) ?? [];

function listUnresolvedInScript(graph: Graph, { file, text, facts, templates }: Module): UnresolvedSheetImport[] {
  const isBroken = facts.problem ?? templates.some((template) => template.facts.problem);
  const listAmong = (sources: string[], isFollowed: boolean): UnresolvedSheetImport[] =>
    unique(sources)
      .filter((source) => mayBeStylesheet(getFirstPart(source, '?')))
      .flatMap((source) => listUnresolved(graph, file, source, isFollowed));
  return [
    ...listAmong(
      [...facts.imports, ...facts.styleImports].map(({ source }) => source),
      true,
    ),
    ...listAmong(isBroken ? listQuotedWords(text) : [], false),
    ...facts.importGlobs
      .map(({ pattern }) => pattern)
      .filter((glob) => /css|sass|less|\*$/.test(basename(glob)))
      .map((glob) => createUnresolvedGlob(file, glob)),
  ];
}

function listUnresolvedInSheet(graph: Graph, file: string): UnresolvedSheetImport[] {
  const { text = '' } = graph.project.disk.read(file);
  if (!mayNameOtherSheets(text)) return [];
  const sheet = getSheet(graph, file, 'nested');
  const isRead = !sheet.facts.problem && !sheet.isOpaque;
  return unique(isRead ? listSheetSources(sheet) : listQuotedWords(text))
    .filter((source) => !/^(https?:)?\/\//.test(source))
    .flatMap((source) => listUnresolved(graph, file, source, isRead));
}

/** Spares parsing the many stylesheets that stand alone. */
export const mayNameOtherSheets = (text: string): boolean =>
  /composes|compose-with|@(import|use|forward|value)/.test(text);

export const mayImportSheet = ({ text }: Module): boolean => /css|styles|\.sass|\.less/.test(text);

const listFilesNamingSheets = createFileFilter('may name a sheet', listSourceFiles, ({ store }, file) =>
  mayImportSheet(store.getModule(file)),
);

export const listModulesNamingSheets = (graph: Graph): Module[] =>
  listFilesNamingSheets(graph).map((file) => graph.store.getModule(file));

export const listSourcesAndSheets = projectQuery((graph) => [
  ...listSourceFiles(graph),
  ...listLocalFiles(graph).filter(isStylesheet),
]);

function listUnresolvedInFile(graph: Graph, file: string): UnresolvedSheetImport[] {
  if (isStylesheet(file)) return listUnresolvedInSheet(graph, file);
  const module = graph.store.getModule(file);
  return mayImportSheet(module) ? listUnresolvedInScript(graph, module) : [];
}

const listFilesWithUnresolved = createFileFilter(
  'stray import',
  listSourcesAndSheets,
  (graph, file) => listUnresolvedInFile(graph, file).length > 0,
);

const listUnresolvedInProject = projectQuery((graph) =>
  listFilesWithUnresolved(graph).flatMap((file) => listUnresolvedInFile(graph, file)),
);

export function mayBeImportedUnseen(graph: Graph, file: string): UnknownReason {
  const unresolved = listUnresolvedInProject(graph).find(({ mayMean }) => mayMean(file));
  return unresolved && unknown(unresolved.reason);
}

const listFilesWithNoText = createFileFilter(
  'no text',
  listLocalFiles,
  ({ project }, file) => project.disk.read(file).problem,
);

/** The source files that have no text to search, in a package and in those that depend on it. */
export const listUnreadSourcesNear = query((graph, pkg: Package): { file: string; problem: Problem }[] => {
  const { project } = graph;
  return project
    .localPackages()
    .filter((each) => each === pkg || declares(each, pkg.name) || project.listInRepoHosts(pkg).includes(each))
    .flatMap((each) =>
      listFilesWithNoText(graph).filter(
        (file) => project.findPackage(file) === each && isInside(each.sourceRoot, file),
      ),
    )
    .flatMap((file) => {
      const { problem } = project.disk.read(file);
      const isUnread = problem?.kind === 'unreadable' || problem?.kind === 'too-large';
      return isUnread && !project.getSettings(file).isTrusted(file) ? { file, problem } : [];
    });
});
