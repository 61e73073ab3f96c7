// The classes that hold on the whole page, and those that hold in one scope alone.
import { simplesOf } from '../../extract/css/facts.ts';
import { attributeOf, type AttrNode } from '../../extract/template/nodes.ts';
import { declaredRange, type Package } from '../../project/package.ts';
import { reachableFrom, remembered, unique } from '../../support/collections.ts';
import { localFiles, localModules } from '../files.ts';
import type { Graph } from '../graph.ts';
import { realmsOf } from '../names/realms.ts';
import { projectQuery, query } from '../query.ts';
import type { Template } from '../store.ts';
import { nodesOf } from '../templates/outline.ts';
import { localTemplates } from '../usage/callers.ts';
import { textOf, wordsIn } from './class-words.ts';
import { scopesOf, toolsFor } from './scopes.ts';
import { inlineSheetsOf, isStylesheet, resolveStylesheet, sheetAt, type Sheet } from './sheets.ts';
import { buildModulesOf, type Scope } from './tool.ts';

export const localScopes = projectQuery((graph): Scope[] =>
  localTemplates(graph).flatMap((template) => scopesOf(graph, template)),
);

export interface GlobalStyles {
  files: string[];
  classes: ReadonlySet<string>;
  /** Whether some of the page's CSS cannot be read, or is generated. */
  isPartial: boolean;
}

/** The packages whose styles share a page with those of this one. */
function neighboursOf(graph: Graph, pkg: Package): Set<Package | undefined> {
  return new Set([
    pkg,
    ...realmsOf(graph, `${pkg.sourceRoot}/index.js`).flatMap((realm) => [realm.pkg, ...realm.addons]),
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

export const globalStylesOf = query((graph, pkg: Package): GlobalStyles => {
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
  ].filter((file) => !scoped.has(file) && !/\.module\.\w+$/.test(file));
  let isPartial = declaredRange(pkg, 'tailwindcss') !== undefined;
  const importsOf = ({ file, facts }: Sheet): string[] =>
    facts.imports.flatMap((source) => {
      const imported = resolveStylesheet(graph, file, source);
      // A font service defines no classes.
      isPartial ||= !imported && !/^(https?:)?\/\/(fonts\.|code\.cdn\.mozilla\.net\/fonts|rsms\.me)/.test(source);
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
  const sheets = [...files.map((file) => sheetAt(graph, file, 'nested')), ...inline];
  const parts = [
    ...sheets.flatMap(({ facts }) => simplesOf(facts)),
    // A scoped sheet also reaches beyond its scope: through `:global`, `:deep`, or a class that its tool leaves alone.
    ...scopes.flatMap(({ sheet, classes }) =>
      simplesOf(sheet.facts).filter(({ name, wrapper }) => wrapper ?? !classes.has(name)),
    ),
  ];
  return {
    files,
    classes: new Set(parts.filter(({ kind }) => kind === 'class').map(({ name }) => name)),
    isPartial: isPartial || sheets.some(({ facts }) => facts.isPartial || facts.problem),
  };
});

export const globalStylesFor = (graph: Graph, { module }: Template): GlobalStyles =>
  globalStylesOf(graph, graph.project.packageOf(module.file)!);

const sheetsByClass = projectQuery((graph): Map<string, Sheet[]> => {
  const sheets = new Map<string, Sheet[]>();
  for (const { sheet, classes } of localScopes(graph))
    for (const name of classes) remembered(sheets, name, () => []).push(sheet);
  return sheets;
});

export interface ForeignClass {
  node: AttrNode;
  name: string;
  file: string;
}

export function foreignClassesIn(graph: Graph, template: Template): ForeignClass[] {
  const tools = toolsFor(graph, template);
  const scopes = scopesOf(graph, template);
  if (tools.length === 0 || scopes.some(({ sheet }) => sheet.facts.problem ?? sheet.facts.isPartial)) return [];
  const { file: home } = template.module;
  const pkg = graph.project.packageOf(home);
  // glimmer-scoped-css renames nothing, so there a class that is passed to a component can match in it.
  const reachesCallee = tools.some(({ name }) => name === 'glimmer-scoped-css');
  return nodesOf(template, 'ElementNode').flatMap((element) => {
    const node = attributeOf(element, 'class');
    if (!node || (reachesCallee && (/[A-Z.]/.test(element.tag) || attributeOf(element, '...attributes')))) return [];
    return unique(wordsIn(graph, template, node.value).flatMap((word) => textOf(word) ?? [])).flatMap((name) => {
      const sheets =
        sheetsByClass(graph)
          .get(name)
          ?.filter(({ file }) => graph.project.packageOf(file) === pkg) ?? [];
      if (sheets.length === 0 || scopes.some(({ classes }) => classes.has(name))) return [];
      const globals = globalStylesFor(graph, template);
      const foreign = sheets.find(({ file }) => !graph.project.settingsFor(file).css.isIgnored(file));
      return foreign && !globals.isPartial && !globals.classes.has(name) ? { node, name, file: foreign.file } : [];
    });
  });
}
