// Everything in the project that uses each CSS module.
import { isStylesheet } from '../../../extract/index.ts';
import {
  localFiles,
  modulesMentioning,
  projectQuery,
  type Graph,
  type Module,
  type Template,
} from '../../../state/index.ts';
import { getOrCompute, own, unique } from '../../../support/collections.ts';
import { classesFrom, componentOfClass, lineageOf, ownersOf } from '../../components/index.ts';
import { instanceOf } from '../../contracts/index.ts';
import { resolveStylesheet, type ClassDefinition } from '../../resolve/index.ts';
import { sheetAt } from '../sheets.ts';
import { lookupsIn, moduleNamed } from './lookups.ts';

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
    users.isOpen ||= escapes || isHandedOn || isReadByClass || templates.some(({ facts }) => !facts.tree);
  }
}

const usersByFile = projectQuery((graph): Map<string, Users> => {
  const byFile = new Map<string, Users>();
  const usersOf = (file: string): Users => getOrCompute(byFile, file, noUsers);
  for (const module of unique(['css', 'styles'].flatMap((text) => modulesMentioning(graph, text)))) {
    addImporter(graph, module, usersOf);
    // A script that does not parse may use any key of a module that it names.
    for (const [, source = ''] of module.facts.problem ? module.text.matchAll(/["']([^"'\n]+css)["']/g) : []) {
      usersOf(moduleNamed(graph, module.file, source) ?? '').isOpen = true;
    }
  }
  for (const template of modulesMentioning(graph, 'local-class').flatMap(({ templates }) => templates)) {
    for (const { file } of lookupsIn(graph, template)) usersOf(file).templates.push(template);
  }
  for (const file of localFiles(graph).filter(
    (each) =>
      isStylesheet(each) && /composes|compose-with|@(import|use|value)/.test(graph.project.disk.read(each).text ?? ''),
  )) {
    const { composed, imports } = sheetAt(graph, file, 'nested').facts;
    const resolve = (source: string): Users =>
      usersOf(resolveStylesheet(graph, file, source, ['.css', '.scss', '.module.css', '.module.scss']) ?? '');
    for (const { name, from } of composed) if (from) resolve(from).keys.push(name);
    // Its classes become those of the sheet that imports it.
    for (const source of imports) resolve(source).isOpen = true;
  }
  return byFile;
});

export const usersOf = (graph: Graph, file: string): Users => usersByFile(graph).get(file) ?? noUsers();

/** A classic class can name local classes for its wrapper, some of them only by way of a property. */
export const hasLocalClassNames = (graph: Graph, template: Template): boolean =>
  ownersOf(graph, template).some(
    (owner) =>
      owner.class && lineageOf(graph, owner.class).classes.some(({ module }) => module.text.includes('localClassName')),
  );
