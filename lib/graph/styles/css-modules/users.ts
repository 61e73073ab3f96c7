// Everything in the project that uses each CSS module.
import { isStylesheet } from '../../../extract/index.ts';
import { stringOf } from '../../../extract/template/nodes.ts';
import type { Package } from '../../../project/package.ts';
import {
  localFiles,
  modulesMentioning,
  projectQuery,
  trustRemedy,
  type Graph,
  type Module,
  type RulesOff,
  type Template,
} from '../../../state/index.ts';
import { getOrCompute, own } from '../../../support/collections.ts';
import { basename, dirname } from '../../../support/paths.ts';
import { classesFrom, componentOfClass, lineageOf, ownersOf } from '../../components/index.ts';
import { instanceOf } from '../../contracts/index.ts';
import { resolveStylesheet, type ClassDefinition } from '../../resolve/index.ts';
import type { Word } from '../class-words.ts';
import { SHEET_ENDINGS, sheetAt } from '../sheets.ts';
import { mayNameOtherSheets, mayNameSheet, modulesNamingSheets, unreadSourcesNear } from '../strays.ts';
import { localStylesheetOf, moduleNamed } from './layout.ts';
import { lookupsIn, type Lookup } from './lookups.ts';

export interface Users {
  templates: Template[];
  /** The keys that scripts and other stylesheets use. */
  keys: string[];
  /** Whether some of those may use any key. */
  isOpen: boolean;
}

const noUsers = (): Users => ({ templates: [], keys: [], isOpen: false });

const holds = ({ facts }: ClassDefinition, names: string[]): boolean => names.some((name) => own(facts.members, name));

function addImporter(graph: Graph, module: Module, usersOf: (file: string) => Users): void {
  for (const { source, keys, heldAs, escapes } of module.facts.styleImports) {
    const file = moduleNamed(graph, module.file, source);
    if (!file) continue;
    const users = usersOf(file);
    const classes = heldAs.length > 0 ? classesFrom(graph, module.file) : [];
    // A controller or a service hands the module to templates that we cannot name.
    const isHandedOn = classes.some(
      (each) =>
        each.module === module &&
        !['glimmer', 'classic'].includes(lineageOf(graph, each).family ?? '') &&
        holds(each, heldAs),
    );
    const templates = [...module.templates, ...classes.flatMap((each) => componentOfClass(graph, each).template ?? [])];
    const isReadByClass = classes.some((each) => instanceOf(graph, each).reads.some((name) => heldAs.includes(name)));
    users.templates.push(...templates);
    users.keys.push(...keys);
    users.isOpen ||= escapes || isHandedOn || isReadByClass;
  }
}

const templatesWithLocalClass = (graph: Graph): Template[] =>
  modulesMentioning(graph, 'local-class').flatMap(({ templates }) => templates);

const usersByFile = projectQuery((graph): Map<string, Users> => {
  const byFile = new Map<string, Users>();
  const usersOf = (file: string): Users => getOrCompute(byFile, file, noUsers);
  for (const module of modulesNamingSheets(graph)) addImporter(graph, module, usersOf);
  for (const template of templatesWithLocalClass(graph)) {
    for (const { file } of lookupsIn(graph, template)) if (file) usersOf(file).templates.push(template);
  }
  for (const file of localFiles(graph).filter(
    (each) => isStylesheet(each) && mayNameOtherSheets(graph.project.disk.read(each).text ?? ''),
  )) {
    const { composed, imports } = sheetAt(graph, file, 'nested').facts;
    const resolve = (source: string): Users => usersOf(resolveStylesheet(graph, file, source, SHEET_ENDINGS) ?? '');
    for (const { name, from } of composed) if (from) resolve(from).keys.push(name);
    // Its classes become those of the sheet that imports it.
    for (const source of imports) resolve(source).isOpen = true;
  }
  return byFile;
});

export const usersOf = (graph: Graph, file: string): Users => usersByFile(graph).get(file) ?? noUsers();

const strayLookups = projectQuery((graph): (Lookup & { home: string })[] =>
  templatesWithLocalClass(graph).flatMap((template) =>
    lookupsIn(graph, template).flatMap((lookup) => (lookup.file ? [] : { ...lookup, home: template.module.file })),
  ),
);

/** The keys that templates ask of a module that cannot be told, and so may be this one. */
export function strayKeysFor(graph: Graph, file: string): Word[] {
  const mayMean = ({ source, home }: Lookup & { home: string }): boolean => {
    if (!source) return dirname(home) === dirname(file) || mayNameSheet(basename(home), file);
    const written = stringOf(source);
    return written === undefined || mayNameSheet(written, file);
  };
  return strayLookups(graph)
    .filter(mayMean)
    .flatMap(({ words }) => words);
}

/** The files that `local-class` would bind to a module, if they parsed. */
export const brokenOwnersOf = (graph: Graph, file: string): Module[] =>
  modulesMentioning(graph, 'local-class').filter(
    (module) => module.facts.problem && localStylesheetOf(graph, module.file) === file,
  );

export const unreadUsersOff = (graph: Graph, pkg: Package): RulesOff[] =>
  unreadSourcesNear(graph, pkg).map(({ file, problem }) => ({
    pkg,
    rules: ['no-unused-selector'],
    cause: `${graph.project.displayPath(file)} may use any CSS module, and ${problem.reason}`,
    remedy: `If it uses none, ${trustRemedy(graph, pkg, file)}.`,
    reason: 'a file cannot be read or parsed',
  }));

/** A classic class can name local classes for its wrapper, some of them only by way of a property. */
export const hasLocalClassNames = (graph: Graph, template: Template): boolean =>
  ownersOf(graph, template).some(
    (owner) =>
      owner.class && lineageOf(graph, owner.class).classes.some(({ module }) => module.text.includes('localClassName')),
  );
