// Everything in the project that uses each CSS module.
import { isComponentClass, getComponentOfClass, listClassesInheritingFrom } from '../../../checker/components/index.ts';
import { getInstanceSummary } from '../../../checker/contracts/index.ts';
import { findReferences } from '../../../checker/references/index.ts';
import { resolveStylesheet, type ClassDefinition } from '../../../checker/resolve/index.ts';
import { isStylesheet } from '../../../extract/index.ts';
import { getString } from '../../../extract/template/nodes.ts';
import type { Package } from '../../../project/package.ts';
import {
  createFileFilter,
  createFileIndex,
  describeTrustRemedy,
  listSourceFiles,
  projectQuery,
  query,
  type DisabledCheck,
  type Graph,
  type Module,
  type Template,
} from '../../../state/index.ts';
import { getOrCompute, own } from '../../../support/collections.ts';
import { basename, dirname } from '../../../support/paths.ts';
import { words } from '../../../support/text.ts';
import type { ClassWord } from '../class-words.ts';
import { getSheet, SHEET_ENDINGS } from '../sheets.ts';
import { listClassModules } from '../tool.ts';
import {
  listSourcesAndSheets,
  listUnreadSourcesNear,
  mayImportSheet,
  mayNameOtherSheets,
  mayNameSheet,
} from '../unresolved-imports.ts';
import { findLocalStylesheet, findModuleNamed } from './layout.ts';
import { listClassLookups, type ClassLookup } from './lookups.ts';

export interface Users {
  templates: Template[];
  /** The keys that scripts and other stylesheets use. */
  keys: string[];
  /** Whether some of those may use any key. */
  isOpen: boolean;
}

const createUsers = (): Users => ({ templates: [], keys: [], isOpen: false });

const holds = ({ facts }: ClassDefinition, names: string[]): boolean => names.some((name) => own(facts.members, name));

function addImporter(graph: Graph, module: Module, getUsers: (file: string) => Users): void {
  for (const { source, keys, heldAs, escapes } of module.facts.styleImports) {
    const file = findModuleNamed(graph, module.file, source);
    if (!file) continue;
    const users = getUsers(file);
    const classes = heldAs.length > 0 ? listClassesInheritingFrom(graph, module.file) : [];
    // A controller or a service hands the module to templates that we cannot name.
    const isHandedOn = classes.some(
      (each) => each.module === module && !isComponentClass(graph, each) && holds(each, heldAs),
    );
    const templates = [
      ...module.templates,
      ...classes.flatMap((each) => getComponentOfClass(graph, each).template ?? []),
    ];
    const isReadByClass = classes.some((each) =>
      getInstanceSummary(graph, each).reads.some((name) => heldAs.includes(name)),
    );
    users.templates.push(...templates);
    users.keys.push(...keys);
    users.isOpen ||= escapes || isHandedOn || isReadByClass;
  }
}

const listTemplatesWithLocalClass = ({ store }: Graph, file: string): Template[] => {
  const module = store.getModule(file);
  return module.text.includes('local-class') ? module.templates : [];
};

/** What one file does with each CSS module. */
const getUsesIn = query((graph, user: string): Map<string, Users> => {
  const byFile = new Map<string, Users>();
  const getUsers = (file: string): Users => getOrCompute(byFile, file, createUsers);
  const module = graph.store.getModule(user);
  if (!isStylesheet(user)) {
    if (mayImportSheet(module)) addImporter(graph, module, getUsers);
    for (const template of listTemplatesWithLocalClass(graph, user)) {
      for (const { file } of listClassLookups(graph, template)) if (file) getUsers(file).templates.push(template);
    }
  } else if (mayNameOtherSheets(module.text)) {
    const { composed, imports } = getSheet(graph, user, 'nested').facts;
    const resolve = (source: string): Users => getUsers(resolveStylesheet(graph, user, source, SHEET_ENDINGS) ?? '');
    for (const { name, from } of composed) if (from) resolve(from).keys.push(name);
    // Its classes become those of the sheet that imports it.
    for (const source of imports) resolve(source).isOpen = true;
  }
  return byFile;
});

const listFilesUsing = createFileIndex('CSS module', {
  listFiles: listSourcesAndSheets,
  listKeys: (graph, file) => [...getUsesIn(graph, file).keys()],
});

export const getSheetUsers = query((graph, file: string): Users => {
  const uses = listFilesUsing(graph, file).flatMap((user) => getUsesIn(graph, user).get(file) ?? []);
  return {
    templates: uses.flatMap(({ templates }) => templates),
    keys: uses.flatMap(({ keys }) => keys),
    isOpen: uses.some(({ isOpen }) => isOpen),
  };
});

const listUnresolvedLookupsIn = (graph: Graph, home: string): (ClassLookup & { home: string })[] =>
  listTemplatesWithLocalClass(graph, home).flatMap((template) =>
    listClassLookups(graph, template).flatMap((lookup) => (lookup.file ? [] : { ...lookup, home })),
  );

const listFilesWithUnresolvedLookups = createFileFilter(
  'stray local class',
  listSourceFiles,
  (graph, file) => listUnresolvedLookupsIn(graph, file).length > 0,
);

const listUnresolvedLookups = projectQuery((graph) =>
  listFilesWithUnresolvedLookups(graph).flatMap((file) => listUnresolvedLookupsIn(graph, file)),
);

/** The keys that templates ask of a module that cannot be told, and so may be this one. */
export function listUnresolvedKeysFor(graph: Graph, file: string): ClassWord[] {
  const mayMean = ({ source, home }: ClassLookup & { home: string }): boolean => {
    if (!source) return dirname(home) === dirname(file) || mayNameSheet(basename(home), file);
    const written = getString(source);
    return written === undefined || mayNameSheet(written, file);
  };
  return listUnresolvedLookups(graph)
    .filter(mayMean)
    .flatMap(({ words }) => words);
}

const listBrokenOwnerFiles = createFileIndex('broken owner', {
  listFiles: listSourceFiles,
  listKeys(graph, file) {
    const module = graph.store.getModule(file);
    const sheet = module.text.includes('local-class') && module.facts.problem && findLocalStylesheet(graph, file);
    return sheet ? [sheet] : [];
  },
});

/** The files that `local-class` would bind to a module, if they parsed. */
export const listBrokenOwners = (graph: Graph, file: string): Module[] =>
  listBrokenOwnerFiles(graph, file).map((owner) => graph.store.getModule(owner));

export const listChecksDisabledByUnreadFiles = (graph: Graph, pkg: Package): DisabledCheck[] =>
  listUnreadSourcesNear(graph, pkg).map(({ file, problem }) => ({
    pkg,
    topics: ['unused selector'],
    cause: `${graph.project.displayPath(file)} may use any CSS module, and ${problem.reason}`,
    remedy: `If it uses none, ${describeTrustRemedy(graph, pkg, file)}.`,
    reason: 'a file cannot be read or parsed',
  }));

function namesLocalClasses(graph: Graph, module: Module): boolean {
  const names = words('localClassName localClassNames localClassNameBindings');
  return names.some(
    (name) => findReferences(graph, module, name).length > 0 || module.facts.imports.some((each) => each.name === name),
  );
}

/** A classic class can name local classes for its wrapper, some of them only by way of a property. */
export const hasLocalClassNames = (graph: Graph, template: Template): boolean =>
  listClassModules(graph, template).some((module) => namesLocalClasses(graph, module));
