// The classes that hold on the whole page, and those that hold in one scope alone.
import { listSimpleSelectorsOfSheet, type SimpleSelector } from '../../extract/css/facts.ts';
import { isStylesheet } from '../../extract/index.ts';
import { mayBeStylesheet } from '../../extract/script/styles.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import {
  announce,
  isTrustedIn,
  listLocalFiles,
  listLocalTemplates,
  projectQuery,
  prove,
  query,
  getTrustName,
  describeTrustRemedy,
  unknown,
  type Graph,
  type Proof,
  type DisabledCheck,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { addTo, findReachable, groupBy, unique } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import { getFirstPart, words } from '../../support/text.ts';
import { findModulesWithText } from '../../checker/references/index.ts';
import { listBuildScripts, listResolvers, resolveStylesheet } from '../../checker/resolve/index.ts';
import { isNamedAsModule } from './css-modules/layout.ts';
import { isLocalPart } from './css-modules/tool.ts';
import { listAddonStyles, listClassGenerators, isFontService, getPageStyles, type UnreadStyles } from './page.ts';
import { listStyleScopes } from './scopes.ts';
import { listInlineSheets, describeSheetPosition, getSheet, type Sheet } from './sheets.ts';
import { listModulesNamingSheets, listQuotedWords } from './unresolved-imports.ts';
import type { StyleScope } from './tool.ts';

const listLocalScopes = projectQuery((graph): StyleScope[] =>
  listLocalTemplates(graph).flatMap((template) => listStyleScopes(graph, template)),
);

export interface GlobalStyles {
  classes: ReadonlySet<string>;
  /** What Sass may make beside those, each as its fixed texts. */
  patterns: string[][];
  unreadStyles: UnreadStyles[];
}

/** The packages whose styles share a page with those of this one. */
function listNeighbours(graph: Graph, pkg: Package): Set<Package | undefined> {
  return new Set([
    pkg,
    ...listResolvers(graph, `${pkg.sourceRoot}/index.js`).flatMap((resolver) => [resolver.pkg, ...resolver.addons]),
  ]);
}

interface Import {
  from: string;
  source: string;
  /** Whether it must be a stylesheet, so that it is unread if it does not resolve. */
  isSure: boolean;
}

function listImportsByScripts(graph: Graph, pkg: Package): Import[] {
  const inBuild = (pkg.isLocal || isV1Addon(pkg) ? listBuildScripts(graph, pkg) : []).flatMap(({ file, facts }) =>
    // Any other such string may name what the build writes.
    facts.strings
      .filter(isStylesheet)
      .map((source) => ({ from: file, source, isSure: pkg.isLocal && source.startsWith('node_modules/') })),
  );
  const inSource = (pkg.isLocal ? listModulesNamingSheets(graph) : [])
    .filter(({ file }) => graph.project.findPackage(file) === pkg)
    .flatMap(({ file, text, facts }) =>
      (facts.problem ? listQuotedWords(text) : facts.imports.map(({ source }) => source))
        .map((source) => getFirstPart(source, '?'))
        // A package may export its styles as `name/css`.
        .filter((source) => mayBeStylesheet(source) || /\/s?css(\/|$)/.test(source))
        .map((source) => ({ from: file, source, isSure: isStylesheet(source) && !facts.problem })),
    );
  return [...inBuild, ...inSource];
}

export const MUST_BE_EVALUATED = 'a stylesheet must be evaluated';

function listUnreadStyles(graph: Graph, sheet: Sheet, isScoped: boolean): UnreadStyles[] {
  const { file, facts, isOpaque } = sheet;
  const describe = (reason: string, clause: string, place = graph.project.displayPath(file)): UnreadStyles[] => [
    { subject: file, cause: `${place} ${clause}`, reason },
  ];
  if (isOpaque) return describe('a stylesheet is in a language that is not read', 'is in a language that is not read');
  if (facts.problem) {
    const { offset } = facts.problem;
    const place = offset === undefined ? undefined : describeSheetPosition(graph, sheet, offset);
    return describe(
      'a stylesheet cannot be read or parsed',
      `is skipped, since ${describeProblem(facts.problem)}`,
      place,
    );
  }
  return facts.isPartial && !isScoped ? describe(MUST_BE_EVALUATED, 'has rules that only its build can work out') : [];
}

/** A file that does not parse may have a `<style>`. */
const listUnreadInTemplates = (graph: Graph, isNear: (file: string) => boolean): UnreadStyles[] =>
  findModulesWithText(graph, '<style')
    .filter(
      ({ file, facts, templates }) => isNear(file) && (facts.problem ?? templates.some((each) => !each.facts.tree)),
    )
    .map(({ file }) => ({
      subject: file,
      cause: `${graph.project.displayPath(file)} has a <style>, and does not parse`,
      reason: 'a template does not parse',
    }));

function listClassesOfPart({ kind, name, value = '' }: SimpleSelector): string[] {
  if (kind === 'class') return [name];
  return kind === 'attribute' && name === 'class' ? words(value) : [];
}

export const getGlobalStyles = query((graph, pkg: Package): GlobalStyles => {
  const { project } = graph;
  const neighbours = listNeighbours(graph, pkg);
  const isNear = (file: string): boolean => neighbours.has(project.findPackage(file));
  const scopes = listLocalScopes(graph).filter(({ sheet }) => isNear(sheet.file));
  const scoped = new Set(scopes.map(({ sheet }) => (sheet.inline ? sheet : sheet.file)));
  const { directory, data } = project.getSettings(`${pkg.root}/package.json`);
  const page = getPageStyles(graph, pkg);
  const unreadStyles: UnreadStyles[] = [
    ...listClassGenerators(pkg).map((name) => ({
      subject: name,
      cause: `${name} generates classes`,
      reason: 'a package generates classes',
    })),
    ...page.unreadStyles,
    ...listUnreadInTemplates(graph, isNear),
  ];
  const follow = ({ from, source, isSure }: Import): string[] => {
    const file = resolveStylesheet(graph, from, source);
    if (!file && isSure && !isFontService(source))
      unreadStyles.push({
        subject: from,
        cause: `${project.displayPath(from)} imports ${source.trim() ? `${source}, which is not found` : 'a URL that is known only at run time'}`,
        reason: 'the import of a stylesheet does not resolve',
      });
    return file ? [file] : [];
  };
  const listImportsOf = ({ file, facts }: Sheet): string[] =>
    facts.imports.flatMap((source) => follow({ from: file, source, isSure: true }));
  const found = unique([
    ...listLocalFiles(graph).filter(
      (file) => isStylesheet(file) && (isNear(file) || project.getSettings(file).css.isGlobal(file)),
    ),
    ...listFilesBelow(project.disk, join(pkg.root, 'public')).filter(isStylesheet),
    ...(data.css?.global ?? []).map((path) => `${directory}/${path}`).filter((file) => project.disk.isFile(file)),
    ...[...neighbours].flatMap((each) =>
      each ? [...listImportsByScripts(graph, each).flatMap(follow), ...listAddonStyles(graph, each)] : [],
    ),
  ]).filter((file) => !scoped.has(file));
  const isModule = (file: string): boolean => isNamedAsModule(file) && !project.getSettings(file).css.isGlobal(file);
  // A module that no template owns is on the page all the same.
  const unowned = found.filter(isModule).map((file) => getSheet(graph, file, 'nested'));
  const scopedSheets = [...scopes.map(({ sheet }) => sheet), ...unowned];
  const inline = listLocalTemplates(graph)
    .flatMap((template) => listInlineSheets(graph, template))
    .filter((sheet) => isNear(sheet.file) && !scoped.has(sheet));
  const files = findReachable(
    [
      ...found.filter((file) => !isModule(file)),
      ...[...scopedSheets, ...inline, ...page.sheets].flatMap(listImportsOf),
    ],
    (file) => listImportsOf(getSheet(graph, file, 'nested')),
  );
  const sheets = [...[...files].map((file) => getSheet(graph, file, 'nested')), ...inline, ...page.sheets];
  const parts = [
    ...sheets.flatMap(({ facts }) => listSimpleSelectorsOfSheet(facts)),
    // A scoped sheet also reaches beyond its scope: through `:global`, `:deep`, or a class that its tool leaves alone.
    ...scopes.flatMap(({ sheet, classes }) =>
      listSimpleSelectorsOfSheet(sheet.facts).filter(
        ({ name, wrapper, isAfterGlobal }) => wrapper ?? isAfterGlobal ?? !classes.has(name),
      ),
    ),
    ...unowned.flatMap(({ facts }) =>
      listSimpleSelectorsOfSheet(facts).filter((part) => part.kind !== 'class' || !isLocalPart(part)),
    ),
  ];
  return {
    classes: new Set([
      ...parts.flatMap(listClassesOfPart),
      ...scopes.flatMap(({ sharedClasses = [] }) => sharedClasses),
      ...[...sheets, ...scopedSheets].flatMap(({ facts }) => facts.boundaryClasses),
    ]),
    patterns: sheets.flatMap(({ facts }) => facts.classPatterns),
    unreadStyles: [
      ...unreadStyles,
      ...sheets.flatMap((sheet) => listUnreadStyles(graph, sheet, false)),
      ...scopedSheets.flatMap((sheet) => listUnreadStyles(graph, sheet, true)),
    ],
  };
});

export function isGlobalClass(graph: Graph, { module }: Template, name: string): boolean {
  const pkg = graph.project.findPackage(module.file);
  return pkg !== undefined && getGlobalStyles(graph, pkg).classes.has(name);
}

/** Lists a disabled check for each kind of style that cannot be read. */
export const listDisabledGlobalClassChecks = query((graph, pkg: Package): DisabledCheck[] => {
  const getName = ({ subject }: UnreadStyles): string => getTrustName(graph, pkg, subject);
  const unreadStyles = getGlobalStyles(graph, pkg).unreadStyles.filter(
    ({ subject }) => !isTrustedIn(graph, pkg, subject),
  );
  return [...groupBy(unreadStyles, ({ reason }) => reason).values()].map((alike) => {
    const first = alike[0]!;
    const others = unique(alike.map(getName)).slice(1);
    const named = others.length > 2 ? `${others.length} more` : others.join(' and ');
    return {
      pkg,
      topics: ['global class'],
      cause: others.length > 0 ? `${first.cause} (likewise ${named})` : first.cause,
      remedy: `If that adds no global class that a scoped stylesheet has too, ${describeTrustRemedy(graph, pkg, first.subject)}.`,
      reason: first.reason,
    };
  });
});

export type NotGlobalProof = Proof<'stylesheets' | 'scripts'>;

/** Proves that a class which no known global rule has is in no unread one either. */
export const proveNotGlobal = (graph: Graph, pkg: Package, name: string): NotGlobalProof | Unknown =>
  prove({
    scripts: () => isQueriedClass(graph, name) && unknown('a script looks for the class'),
    // One notice for a package is enough. `doctor` has the rest.
    stylesheets: () => announce(graph, listDisabledGlobalClassChecks(graph, pkg).slice(0, 1)),
  });

const getSheetsByClass = projectQuery((graph): Map<string, Sheet[]> => {
  const sheets = new Map<string, Sheet[]>();
  for (const { sheet, classes } of listLocalScopes(graph)) for (const name of classes) addTo(sheets, name, sheet);
  return sheets;
});

/** Whether a script looks for elements of a class, as with `closest('.row')`. */
const isQueriedClass = query((graph, name: string): boolean =>
  findModulesWithText(graph, `.${name}`).some(({ facts }) => facts.strings.includes(`.${name}`)),
);

/** The scoped stylesheets that define a class. */
export const listSheetsDefining = (graph: Graph, name: string): Sheet[] => getSheetsByClass(graph).get(name) ?? [];
