// Everything in the project that uses each CSS module.
import { isStylesheet } from '../../../extract/index.ts';
import { stringOf } from '../../../extract/template/nodes.ts';
import type { Package } from '../../../project/package.ts';
import {
  fileFilter,
  fileIndex,
  projectQuery,
  query,
  sourceFiles,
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
import { mayImportSheet, mayNameOtherSheets, mayNameSheet, sourcesAndSheets, unreadSourcesNear } from '../strays.ts';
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

const templatesWithLocalClass = ({ store }: Graph, file: string): Template[] => {
  const module = store.moduleAt(file);
  return module.text.includes('local-class') ? module.templates : [];
};

/** What one file does with each CSS module. */
const usesIn = query((graph, user: string): Map<string, Users> => {
  const byFile = new Map<string, Users>();
  const usersOf = (file: string): Users => getOrCompute(byFile, file, noUsers);
  const module = graph.store.moduleAt(user);
  if (!isStylesheet(user)) {
    if (mayImportSheet(module)) addImporter(graph, module, usersOf);
    for (const template of templatesWithLocalClass(graph, user)) {
      for (const { file } of lookupsIn(graph, template)) if (file) usersOf(file).templates.push(template);
    }
  } else if (mayNameOtherSheets(module.text)) {
    const { composed, imports } = sheetAt(graph, user, 'nested').facts;
    const resolve = (source: string): Users => usersOf(resolveStylesheet(graph, user, source, SHEET_ENDINGS) ?? '');
    for (const { name, from } of composed) if (from) resolve(from).keys.push(name);
    // Its classes become those of the sheet that imports it.
    for (const source of imports) resolve(source).isOpen = true;
  }
  return byFile;
});

const filesUsing = fileIndex('CSS module', {
  filesOf: sourcesAndSheets,
  keysOf: (graph, file) => [...usesIn(graph, file).keys()],
});

export const usersOf = query((graph, file: string): Users => {
  const uses = filesUsing(graph, file).flatMap((user) => usesIn(graph, user).get(file) ?? []);
  return {
    templates: uses.flatMap(({ templates }) => templates),
    keys: uses.flatMap(({ keys }) => keys),
    isOpen: uses.some(({ isOpen }) => isOpen),
  };
});

const strayLookupsIn = (graph: Graph, home: string): (Lookup & { home: string })[] =>
  templatesWithLocalClass(graph, home).flatMap((template) =>
    lookupsIn(graph, template).flatMap((lookup) => (lookup.file ? [] : { ...lookup, home })),
  );

const filesWithStrays = fileFilter(
  'stray local class',
  sourceFiles,
  (graph, file) => strayLookupsIn(graph, file).length > 0,
);

const strayLookups = projectQuery((graph) => filesWithStrays(graph).flatMap((file) => strayLookupsIn(graph, file)));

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

const brokenOwners = fileIndex('broken owner', {
  filesOf: sourceFiles,
  keysOf(graph, file) {
    const module = graph.store.moduleAt(file);
    const sheet = module.text.includes('local-class') && module.facts.problem && localStylesheetOf(graph, file);
    return sheet ? [sheet] : [];
  },
});

/** The files that `local-class` would bind to a module, if they parsed. */
export const brokenOwnersOf = (graph: Graph, file: string): Module[] =>
  brokenOwners(graph, file).map((owner) => graph.store.moduleAt(owner));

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
