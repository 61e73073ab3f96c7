// The classes that hold on the whole page, and those that hold in one scope alone.
import { simplesOf } from '../../extract/css/facts.ts';
import { isStylesheet } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import {
  localFiles,
  localModules,
  localTemplates,
  modulesMentioning,
  projectQuery,
  query,
  type Graph,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, reachableFrom } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { buildModulesOf, resolversOf, resolveStylesheet } from '../resolve/index.ts';
import { addonStylesOf, hasGeneratedClasses, isFontService, pageStylesOf } from './page.ts';
import { scopesOf } from './scopes.ts';
import { inlineSheetsOf, sheetAt, type Sheet } from './sheets.ts';
import type { Scope } from './tool.ts';

const localScopes = projectQuery((graph): Scope[] =>
  localTemplates(graph).flatMap((template) => scopesOf(graph, template)),
);

export interface GlobalStyles {
  files: string[];
  classes: ReadonlySet<string>;
  /** Whether some of the page's CSS cannot be read, or is generated. */
  isPartial: boolean;
  /** The project's own sheets that do not parse, global or scoped. */
  broken: Sheet[];
}

/** The packages whose styles share a page with those of this one. */
function neighboursOf(graph: Graph, pkg: Package): Set<Package | undefined> {
  return new Set([
    pkg,
    ...resolversOf(graph, `${pkg.sourceRoot}/index.js`).flatMap((resolver) => [resolver.pkg, ...resolver.addons]),
  ]);
}

function importedByScripts(graph: Graph, pkg: Package): string[] {
  const sources = [
    ...localModules(graph)
      .filter(({ file }) => graph.project.packageOf(file) === pkg)
      .flatMap(({ file, facts }) => facts.imports.map(({ source }) => [file, source] as const)),
    ...buildModulesOf(graph, pkg).flatMap(({ file, facts }) => facts.strings.map((source) => [file, source] as const)),
  ];
  return sources
    .filter(([, source]) => isStylesheet(source))
    .flatMap(([file, source]) => resolveStylesheet(graph, file, source) ?? []);
}

const globalStylesOf = query((graph, pkg: Package): GlobalStyles => {
  const { project } = graph;
  const neighbours = neighboursOf(graph, pkg);
  const isNear = (file: string): boolean => neighbours.has(project.packageOf(file));
  const scopes = localScopes(graph).filter(({ sheet }) => isNear(sheet.file));
  const scoped = new Set(scopes.map(({ sheet }) => (sheet.inline ? sheet : sheet.file)));
  const { directory, data } = project.settingsFor(`${pkg.root}/package.json`);
  const roots = [
    ...localFiles(graph).filter(
      (file) => isStylesheet(file) && (isNear(file) || project.settingsFor(file).css.isGlobal(file)),
    ),
    ...(data.css?.global ?? []).map((path) => `${directory}/${path}`).filter((file) => project.disk.isFile(file)),
    ...importedByScripts(graph, pkg),
    ...[...neighbours].flatMap((each) => (each ? addonStylesOf(graph, each) : [])),
  ].filter((file) => !scoped.has(file) && !/\.module\.\w+$/.test(file));
  const page = pageStylesOf(graph, pkg);
  let isPartial = page.isPartial || hasGeneratedClasses(pkg);
  const importsOf = ({ file, facts }: Sheet): string[] =>
    facts.imports.flatMap((source) => {
      const imported = resolveStylesheet(graph, file, source);
      isPartial ||= !imported && !isFontService(source);
      return imported ?? [];
    });
  const files = [
    ...reachableFrom([...roots, ...scopes.flatMap(({ sheet }) => importsOf(sheet))], (file) =>
      importsOf(sheetAt(graph, file, 'nested')),
    ),
  ];
  const inline = localTemplates(graph)
    .flatMap((template) => inlineSheetsOf(graph, template))
    .filter((sheet) => isNear(sheet.file) && !scoped.has(sheet));
  const sheets = [...files.map((file) => sheetAt(graph, file, 'nested')), ...inline, ...page.sheets];
  const all = [...sheets, ...scopes.map(({ sheet }) => sheet)];
  const parts = [
    ...sheets.flatMap(({ facts }) => simplesOf(facts)),
    // A scoped sheet also reaches beyond its scope: through `:global`, `:deep`, or a class that its tool leaves alone.
    ...scopes.flatMap(({ sheet, classes }) =>
      simplesOf(sheet.facts).filter(
        ({ name, wrapper, isAfterGlobal }) => wrapper ?? isAfterGlobal ?? !classes.has(name),
      ),
    ),
  ];
  return {
    files,
    classes: new Set([
      ...parts.flatMap(({ kind, name, value }) =>
        kind === 'class' ? name : kind === 'attribute' && name === 'class' ? words(value ?? '') : [],
      ),
      ...all.flatMap(({ facts }) => facts.boundaryClasses),
    ]),
    isPartial:
      isPartial ||
      sheets.some(({ facts }) => facts.isPartial) ||
      all.some(({ facts, isOpaque }) => facts.problem ?? isOpaque),
    broken: all.filter(({ file, facts }) => facts.problem && project.packageOf(file)?.isLocal),
  };
});

export const globalStylesFor = (graph: Graph, { module }: Template): GlobalStyles =>
  globalStylesOf(graph, graph.project.packageOf(module.file)!);

const sheetsByClass = projectQuery((graph): Map<string, Sheet[]> => {
  const sheets = new Map<string, Sheet[]>();
  for (const { sheet, classes } of localScopes(graph))
    for (const name of classes) getOrCompute(sheets, name, () => []).push(sheet);
  return sheets;
});

/** Whether a script looks for elements of a class, as with `closest('.row')`. */
export const isQueriedClass = query((graph, name: string): boolean =>
  modulesMentioning(graph, `.${name}`).some(({ facts }) => facts.strings.includes(`.${name}`)),
);

/** The scoped stylesheets that define a class. */
export const sheetsDefining = (graph: Graph, name: string): Sheet[] => sheetsByClass(graph).get(name) ?? [];
