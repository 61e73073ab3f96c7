// The classes that hold on the whole page, and those that hold in one scope alone.
import { simplesOf } from '../../extract/css/facts.ts';
import { attributeOf, type AttrNode } from '../../extract/template/nodes.ts';
import type { Package } from '../../project/package.ts';
import { reachableFrom, remembered, unique, words } from '../../support/collections.ts';
import { localFiles, localModules, modulesMentioning } from '../files.ts';
import type { Graph } from '../graph.ts';
import { realmsOf } from '../names/realms.ts';
import { projectQuery, query } from '../query.ts';
import type { Template } from '../store.ts';
import { invocationsByNode } from '../templates/invocations.ts';
import { nodesOf } from '../templates/outline.ts';
import { localTemplates } from '../usage/callers.ts';
import { textOf, wordsIn } from './class-words.ts';
import { addonStylesOf, hasGeneratedClasses, isFontService, pageStylesOf } from './page.ts';
import { scopesOf, toolsFor } from './scopes.ts';
import { inlineSheetsOf, isJudged, isStylesheet, resolveStylesheet, sheetAt, type Sheet } from './sheets.ts';
import { buildModulesOf, type Scope } from './tool.ts';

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
    for (const name of classes) remembered(sheets, name, () => []).push(sheet);
  return sheets;
});

/** Whether a script looks for elements of a class, as with `closest('.row')`. */
const isQueried = query((graph, name: string): boolean =>
  modulesMentioning(graph, `.${name}`).some(({ facts }) => facts.strings.includes(`.${name}`)),
);

export interface ForeignClass {
  node: AttrNode;
  name: string;
  file: string;
  /** How many more stylesheets define it. */
  others: number;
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
      // This tells the user why the answer is withheld.
      for (const sheet of globals.broken) isJudged(graph, sheet);
      if (globals.isPartial || globals.classes.has(name) || isQueried(graph, name)) return [];
      const files = unique(sheets.map(({ file }) => file)).filter(
        (file) => !graph.project.settingsFor(file).css.isIgnored(file),
      );
      // The likeliest to be meant is that of the component which is given the class.
      const callee = invocationsByNode(graph, template).get(element)?.components?.[0]?.component.template;
      const file =
        (callee && scopesOf(graph, callee).find(({ sheet }) => files.includes(sheet.file))?.sheet.file) ?? files[0];
      return file ? { node, name, file, others: files.length - 1 } : [];
    });
  });
}
