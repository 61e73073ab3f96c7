// References to stylesheets that cannot be followed. A stylesheet that one of them may mean has users that we do not see.
import { isStylesheet } from '../../extract/index.ts';
import { mayBeStylesheet } from '../../extract/script/styles.ts';
import { declaredRange, type Package } from '../../project/package.ts';
import {
  fileFilter,
  localFiles,
  projectQuery,
  query,
  sourceFiles,
  unknown,
  type Doubt,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename, dirname, isInside, join } from '../../support/paths.ts';
import type { Problem } from '../../support/problems.ts';
import { firstPart, lastPart } from '../../support/text.ts';
import { importedFile, resolveStylesheet } from '../resolve/index.ts';
import { SHEET_ENDINGS, sheetAt } from './sheets.ts';

interface Stray {
  mayMean(file: string): boolean;
  reason: string;
}

const stemOfSheet = (path: string): string => firstPart(basename(path), '.').replace(/^_/, '');

/** Whether a source that does not resolve may mean a file. An alias can stand for any folder, but keeps the name. */
export function mayNameSheet(source: string, file: string): boolean {
  if (source.startsWith('.')) return false;
  const [name, folders] = [stemOfSheet(source), source.split('/').slice(1, -1)];
  // Many files have these names, so there the folder counts too.
  if (name === 'styles' || name === 'index')
    return name === stemOfSheet(file) && (folders.length === 0 || folders.at(-1) === basename(dirname(file)));
  return name === stemOfSheet(file) || (stemOfSheet(file) === 'index' && name === basename(dirname(file)));
}

function strayGlob(from: string, glob: string): Stray {
  const start = firstPart(glob, /[*{]/);
  const folder = lastPart(start.slice(0, start.lastIndexOf('/') + 1).replace(/^\/|\/$/g, ''), '/');
  const mayMean = (file: string): boolean =>
    glob.startsWith('.')
      ? file.startsWith(join(dirname(from), start))
      : !/^\w/.test(folder) || file.includes(`/${folder}/`);
  return { mayMean, reason: 'stylesheets are imported by a glob' };
}

/** With `isFollowed`, the use is on record if the source resolves as it is written. */
function straysOf(graph: Graph, from: string, written: string, isFollowed: boolean): Stray[] {
  if (written.includes('*')) return [strayGlob(from, written)];
  const source = firstPart(written, '?');
  const target = resolveStylesheet(graph, from, source, SHEET_ENDINGS);
  if (target)
    return isFollowed && source === written
      ? []
      : [{ mayMean: (file) => file === target, reason: 'a stylesheet is used in a way that is not followed' }];
  return importedFile(graph, from, source)
    ? []
    : [{ mayMean: (file) => mayNameSheet(source, file), reason: 'the import of a stylesheet does not resolve' }];
}

/** All that can be taken from a text that does not parse. */
export const quotedIn = (text: string): string[] => text.match(/(?<=["'])[\w@~#$./*?-]+(?=["'])/g) ?? [];

function straysInScript(graph: Graph, { file, text, facts, templates }: Module): Stray[] {
  const isBroken = facts.problem ?? templates.some((template) => template.facts.problem);
  const named = (sources: string[], isFollowed: boolean): Stray[] =>
    unique(sources)
      .filter((source) => mayBeStylesheet(firstPart(source, '?')))
      .flatMap((source) => straysOf(graph, file, source, isFollowed));
  return [
    ...named(
      [...facts.imports, ...facts.styleImports].map(({ source }) => source),
      true,
    ),
    ...named(isBroken ? quotedIn(text) : [], false),
    ...facts.importGlobs
      .map(({ pattern }) => pattern)
      .filter((glob) => /css|sass|less|\*$/.test(basename(glob)))
      .map((glob) => strayGlob(file, glob)),
  ];
}

function straysInSheet(graph: Graph, file: string): Stray[] {
  const { text = '' } = graph.project.disk.read(file);
  if (!mayNameOtherSheets(text)) return [];
  const { facts, isOpaque } = sheetAt(graph, file, 'nested');
  const isRead = !facts.problem && !isOpaque;
  const sources = isRead ? [...facts.imports, ...facts.composed.flatMap(({ from }) => from ?? [])] : quotedIn(text);
  return unique(sources)
    .filter((source) => !/^(https?:)?\/\//.test(source))
    .flatMap((source) => straysOf(graph, file, source, isRead));
}

/** Spares parsing the many stylesheets that stand alone. */
export const mayNameOtherSheets = (text: string): boolean =>
  /composes|compose-with|@(import|use|forward|value)/.test(text);

export const mayImportSheet = ({ text }: Module): boolean => /css|styles|\.sass|\.less/.test(text);

const filesNamingSheets = fileFilter('may name a sheet', sourceFiles, ({ store }, file) =>
  mayImportSheet(store.moduleAt(file)),
);

export const modulesNamingSheets = (graph: Graph): Module[] =>
  filesNamingSheets(graph).map((file) => graph.store.moduleAt(file));

export const sourcesAndSheets = projectQuery((graph) => [
  ...sourceFiles(graph),
  ...localFiles(graph).filter(isStylesheet),
]);

function straysIn(graph: Graph, file: string): Stray[] {
  if (isStylesheet(file)) return straysInSheet(graph, file);
  const module = graph.store.moduleAt(file);
  return mayImportSheet(module) ? straysInScript(graph, module) : [];
}

const filesWithStrays = fileFilter('stray import', sourcesAndSheets, (graph, file) => straysIn(graph, file).length > 0);

const straysInProject = projectQuery((graph) => filesWithStrays(graph).flatMap((file) => straysIn(graph, file)));

export function doubtAboutImportsOf(graph: Graph, file: string): Doubt {
  const stray = straysInProject(graph).find(({ mayMean }) => mayMean(file));
  return stray && unknown(stray.reason);
}

const filesWithNoText = fileFilter('no text', localFiles, ({ project }, file) => project.disk.read(file).problem);

/** The source files that have no text to search, in a package and in those that depend on it. */
export const unreadSourcesNear = query((graph, pkg: Package): { file: string; problem: Problem }[] => {
  const { project } = graph;
  return project
    .localPackages()
    .filter(
      (each) =>
        each === pkg || declaredRange(each, pkg.name) !== undefined || project.inRepoHostsOf(pkg).includes(each),
    )
    .flatMap((each) =>
      filesWithNoText(graph).filter((file) => project.packageOf(file) === each && isInside(each.sourceRoot, file)),
    )
    .flatMap((file) => {
      const { problem } = project.disk.read(file);
      const isUnread = problem?.kind === 'unreadable' || problem?.kind === 'too-large';
      return isUnread && !project.settingsFor(file).isTrusted(file) ? { file, problem } : [];
    });
});
