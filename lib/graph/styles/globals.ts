// The classes that hold on the whole page, and those that hold in one scope alone.
import { simplesOf } from '../../extract/css/facts.ts';
import { isStylesheet } from '../../extract/index.ts';
import { mayBeStylesheet } from '../../extract/script/styles.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { filesBelow } from '../../project/walk.ts';
import {
  announce,
  isTrustedIn,
  localFiles,
  localTemplates,
  projectQuery,
  prove,
  query,
  trustNameOf,
  trustRemedy,
  unknown,
  type Graph,
  type Proof,
  type RulesOff,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { getOrCompute, reachableFrom, unique } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import { firstPart, words } from '../../support/text.ts';
import { modulesMentioning } from '../references/index.ts';
import { buildModulesOf, resolversOf, resolveStylesheet } from '../resolve/index.ts';
import { isNamedAsModule } from './css-modules/layout.ts';
import { isLocalPart } from './css-modules/tool.ts';
import { addonStylesOf, classGeneratorsOf, isFontService, pageStylesOf, type Gap } from './page.ts';
import { scopesOf } from './scopes.ts';
import { inlineSheetsOf, placeIn, sheetAt, type Sheet } from './sheets.ts';
import { modulesNamingSheets, quotedIn } from './strays.ts';
import type { Scope } from './tool.ts';

const localScopes = projectQuery((graph): Scope[] =>
  localTemplates(graph).flatMap((template) => scopesOf(graph, template)),
);

export interface GlobalStyles {
  classes: ReadonlySet<string>;
  gaps: Gap[];
}

/** The packages whose styles share a page with those of this one. */
function neighboursOf(graph: Graph, pkg: Package): Set<Package | undefined> {
  return new Set([
    pkg,
    ...resolversOf(graph, `${pkg.sourceRoot}/index.js`).flatMap((resolver) => [resolver.pkg, ...resolver.addons]),
  ]);
}

interface Import {
  from: string;
  source: string;
  /** Whether it must be a stylesheet, so that it is a gap if it does not resolve. */
  isSure: boolean;
}

function importsByScriptsOf(graph: Graph, pkg: Package): Import[] {
  const inBuild = (pkg.isLocal || isV1Addon(pkg) ? buildModulesOf(graph, pkg) : []).flatMap(({ file, facts }) =>
    // Any other such string may name what the build writes.
    facts.strings
      .filter(isStylesheet)
      .map((source) => ({ from: file, source, isSure: pkg.isLocal && source.startsWith('node_modules/') })),
  );
  const inSource = (pkg.isLocal ? modulesNamingSheets(graph) : [])
    .filter(({ file }) => graph.project.packageOf(file) === pkg)
    .flatMap(({ file, text, facts }) =>
      (facts.problem ? quotedIn(text) : facts.imports.map(({ source }) => source))
        .map((source) => firstPart(source, '?'))
        // A package may export its styles as `name/css`.
        .filter((source) => mayBeStylesheet(source) || /\/s?css(\/|$)/.test(source))
        .map((source) => ({ from: file, source, isSure: isStylesheet(source) && !facts.problem })),
    );
  return [...inBuild, ...inSource];
}

function gapsIn(graph: Graph, sheet: Sheet, isScoped: boolean): Gap[] {
  const { file, facts, isOpaque } = sheet;
  const gap = (reason: string, clause: string, place = graph.project.displayPath(file)): Gap[] => [
    { subject: file, cause: `${place} ${clause}`, reason },
  ];
  if (isOpaque) return gap('a stylesheet is in a language that is not read', 'is in a language that is not read');
  if (facts.problem) {
    const { offset } = facts.problem;
    const place = offset === undefined ? undefined : placeIn(graph, sheet, offset);
    return gap('a stylesheet cannot be read or parsed', `is skipped, since ${describeProblem(facts.problem)}`, place);
  }
  return facts.isPartial && !isScoped
    ? gap('a stylesheet must be evaluated', 'has rules that only its build can work out')
    : [];
}

/** A file that does not parse may have a `<style>`. */
const gapsInTemplates = (graph: Graph, isNear: (file: string) => boolean): Gap[] =>
  modulesMentioning(graph, '<style')
    .filter(
      ({ file, facts, templates }) => isNear(file) && (facts.problem ?? templates.some((each) => !each.facts.tree)),
    )
    .map(({ file }) => ({
      subject: file,
      cause: `${graph.project.displayPath(file)} has a <style>, and does not parse`,
      reason: 'a template does not parse',
    }));

const globalStylesOf = query((graph, pkg: Package): GlobalStyles => {
  const { project } = graph;
  const neighbours = neighboursOf(graph, pkg);
  const isNear = (file: string): boolean => neighbours.has(project.packageOf(file));
  const scopes = localScopes(graph).filter(({ sheet }) => isNear(sheet.file));
  const scoped = new Set(scopes.map(({ sheet }) => (sheet.inline ? sheet : sheet.file)));
  const { directory, data } = project.settingsFor(`${pkg.root}/package.json`);
  const page = pageStylesOf(graph, pkg);
  const gaps: Gap[] = [
    ...classGeneratorsOf(pkg).map((name) => ({
      subject: name,
      cause: `${name} generates classes`,
      reason: 'a package generates classes',
    })),
    ...page.gaps,
    ...gapsInTemplates(graph, isNear),
  ];
  const follow = ({ from, source, isSure }: Import): string[] => {
    const file = resolveStylesheet(graph, from, source);
    if (!file && isSure && !isFontService(source))
      gaps.push({
        subject: from,
        cause: `${project.displayPath(from)} imports ${source}, which is not found`,
        reason: 'the import of a stylesheet does not resolve',
      });
    return file ? [file] : [];
  };
  const importsOf = ({ file, facts }: Sheet): string[] =>
    facts.imports.flatMap((source) => follow({ from: file, source, isSure: true }));
  const found = unique([
    ...localFiles(graph).filter(
      (file) => isStylesheet(file) && (isNear(file) || project.settingsFor(file).css.isGlobal(file)),
    ),
    ...filesBelow(project.disk, join(pkg.root, 'public')).filter(isStylesheet),
    ...(data.css?.global ?? []).map((path) => `${directory}/${path}`).filter((file) => project.disk.isFile(file)),
    ...[...neighbours].flatMap((each) =>
      each ? [...importsByScriptsOf(graph, each).flatMap(follow), ...addonStylesOf(graph, each)] : [],
    ),
  ]).filter((file) => !scoped.has(file));
  const isModule = (file: string): boolean => isNamedAsModule(file) && !project.settingsFor(file).css.isGlobal(file);
  // A module that no template owns is on the page all the same.
  const unowned = found.filter(isModule).map((file) => sheetAt(graph, file, 'nested'));
  const scopedSheets = [...scopes.map(({ sheet }) => sheet), ...unowned];
  const inline = localTemplates(graph)
    .flatMap((template) => inlineSheetsOf(graph, template))
    .filter((sheet) => isNear(sheet.file) && !scoped.has(sheet));
  const files = reachableFrom(
    [...found.filter((file) => !isModule(file)), ...[...scopedSheets, ...inline, ...page.sheets].flatMap(importsOf)],
    (file) => importsOf(sheetAt(graph, file, 'nested')),
  );
  const sheets = [...[...files].map((file) => sheetAt(graph, file, 'nested')), ...inline, ...page.sheets];
  const parts = [
    ...sheets.flatMap(({ facts }) => simplesOf(facts)),
    // A scoped sheet also reaches beyond its scope: through `:global`, `:deep`, or a class that its tool leaves alone.
    ...scopes.flatMap(({ sheet, classes }) =>
      simplesOf(sheet.facts).filter(
        ({ name, wrapper, isAfterGlobal }) => wrapper ?? isAfterGlobal ?? !classes.has(name),
      ),
    ),
    ...unowned.flatMap(({ facts }) => simplesOf(facts).filter((part) => part.kind !== 'class' || !isLocalPart(part))),
  ];
  return {
    classes: new Set([
      ...parts.flatMap(({ kind, name, value }) =>
        kind === 'class' ? name : kind === 'attribute' && name === 'class' ? words(value ?? '') : [],
      ),
      ...scopes.flatMap(({ sharedClasses = [] }) => sharedClasses),
      ...[...sheets, ...scopedSheets].flatMap(({ facts }) => facts.boundaryClasses),
    ]),
    gaps: [
      ...gaps,
      ...sheets.flatMap((sheet) => gapsIn(graph, sheet, false)),
      ...scopedSheets.flatMap((sheet) => gapsIn(graph, sheet, true)),
    ],
  };
});

export function isGlobalClass(graph: Graph, { module }: Template, name: string): boolean {
  const pkg = graph.project.packageOf(module.file);
  return pkg !== undefined && globalStylesOf(graph, pkg).classes.has(name);
}

/** One for each kind of gap. */
export const foreignClassesOff = query((graph, pkg: Package): RulesOff[] => {
  const nameOf = ({ subject }: Gap): string => trustNameOf(graph, pkg, subject);
  const gaps = globalStylesOf(graph, pkg).gaps.filter(({ subject }) => !isTrustedIn(graph, pkg, subject));
  const firsts = gaps.filter((gap, index) => gaps.findIndex(({ reason }) => reason === gap.reason) === index);
  return firsts.map((first) => {
    const others = unique(gaps.filter(({ reason }) => reason === first.reason).map(nameOf)).slice(1);
    return {
      pkg,
      rules: ['no-foreign-class'],
      cause:
        first.cause +
        (others.length > 0 ? ` (likewise ${others.length > 2 ? `${others.length} more` : others.join(' and ')})` : ''),
      remedy: `If that adds no global class that a scoped stylesheet has too, ${trustRemedy(graph, pkg, first.subject)}.`,
      reason: first.reason,
    };
  });
});

export type NotGlobalProof = Proof<'stylesheets' | 'scripts'>;

/** That no rule on the page but a scoped one has a class, given that none is seen to. */
export const proveNotGlobal = (graph: Graph, pkg: Package, name: string): NotGlobalProof | Unknown =>
  prove({
    scripts: () => isQueriedClass(graph, name) && unknown('a script looks for the class'),
    // One notice for a package is enough. `doctor` has the rest.
    stylesheets: () => announce(graph, foreignClassesOff(graph, pkg).slice(0, 1)),
  });

const sheetsByClass = projectQuery((graph): Map<string, Sheet[]> => {
  const sheets = new Map<string, Sheet[]>();
  for (const { sheet, classes } of localScopes(graph))
    for (const name of classes) getOrCompute(sheets, name, () => []).push(sheet);
  return sheets;
});

/** Whether a script looks for elements of a class, as with `closest('.row')`. */
const isQueriedClass = query((graph, name: string): boolean =>
  modulesMentioning(graph, `.${name}`).some(({ facts }) => facts.strings.includes(`.${name}`)),
);

/** The scoped stylesheets that define a class. */
export const sheetsDefining = (graph: Graph, name: string): Sheet[] => sheetsByClass(graph).get(name) ?? [];
