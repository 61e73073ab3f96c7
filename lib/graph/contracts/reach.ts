// Code that we do not follow can read a name only if it spells it, or builds it.
import { languageOf } from '../../extract/index.ts';
import type { Node } from '../../extract/template/nodes.ts';
import { outlineOf, parentOf } from '../../extract/template/outline.ts';
import type { Package } from '../../project/package.ts';
import { filesBelow } from '../../project/walk.ts';
import { modulesMentioning, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { codeOf } from '../components/index.ts';
import { isTestModule, resolveImport } from '../resolve/index.ts';

/** The scripts that a module imports, Ember's aside. Undefined stands for one that cannot be found. */
export function modulesImportedBy(graph: Graph, { file, facts }: Module): (Module | undefined)[] {
  const reExported = Object.values(facts.exports).flatMap((value) => (value.kind === 'import' ? value.source : []));
  return unique([...facts.imports.map(({ source }) => source), ...reExported, ...facts.starExports]).flatMap(
    (source) => {
      const target = resolveImport(graph, file, source);
      if (target.kind === 'file') return languageOf(target.file) ? [graph.store.moduleAt(target.file)] : [];
      return target.kind === 'ember' ? [] : [undefined];
    },
  );
}

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && text.split(/[^\w$-]+/).some((run) => run === word || run.split('-').includes(word));

/**
 * How a template could get at the name. Reading another object takes a key, and its own `this` is not that object.
 * A template that may be the component's own can use any path.
 */
export type Spelling = 'key' | 'path';

/** The text of a node that could be a key. The name under which a call passes an argument is none. */
function textOfKeys(node: Node, parent: Node | undefined, spelling: Spelling): string {
  if (node.type === 'PathExpression' || node.type === 'ElementNode') {
    const parts = node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];
    return parts.slice(spelling === 'path' ? 0 : parts[0] === 'this' ? 2 : 1).join('.');
  }
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'TextNode' && parent?.type === 'AttrNode' && parent.name.startsWith('@') ? node.chars : '';
}

const hasKeyIn = (template: Template, name: string, spelling: Spelling): boolean =>
  outlineOf(template).nodes.some((node) => hasWord(textOfKeys(node, parentOf(template, node), spelling), name));

/** A comment spells nothing. */
export function spells(graph: Graph, module: Module, name: string, spelling: Spelling = 'key'): boolean {
  const { text, templates } = module;
  if (!text.includes(name)) return false;

  const without = (script: string): string =>
    templates.reduce((rest, { facts }) => (facts.tree ? rest.replace(facts.source, ' ') : rest), script);
  const isInScript =
    hasWord(without(text), name) && hasWord(without(codeOf(graph, module)?.withoutComments() ?? text), name);
  return isInScript || templates.some((template) => hasKeyIn(template, name, spelling));
}

/** Whether a module builds some string with a fixed start or end that the name has. */
const mayBuild = ({ facts }: Module, name: string): boolean =>
  facts.stringPrefixes.some((start) => start.length > 1 && name.startsWith(start)) ||
  facts.stringSuffixes.some((end) => end.length > 1 && name.endsWith(end));

const shippedFiles = query(({ project }, { root }: Package): string[] =>
  filesBelow(project.disk, root).filter((file) => ![undefined, 'dts'].includes(languageOf(file))),
);

/** The modules that have some text, in each installed package that one of `near` is in. */
export const installedModulesInReach = (graph: Graph, near: Iterable<Module>, text: string): Module[] =>
  unique([...near].flatMap(({ file }) => graph.project.packageOf(file) ?? []))
    .filter(({ isLocal }) => !isLocal)
    .flatMap((pkg) => shippedFiles(graph, pkg))
    .filter((file) => graph.project.disk.read(file).text?.includes(text))
    .map((file) => graph.store.moduleAt(file));

/** Those, and the project's own. */
export const modulesInReach = (graph: Graph, near: Iterable<Module>, text: string): Module[] => [
  ...installedModulesInReach(graph, near, text),
  ...modulesMentioning(graph, text),
];

export const isSpeltInReach = (graph: Graph, near: Module[], name: string, spelling: Spelling): boolean =>
  near.some((module) => mayBuild(module, name) || spells(graph, module, name, spelling)) ||
  modulesInReach(graph, near, name).some((module) => spells(graph, module, name, spelling));

/** Setting a name on another object takes an assignment, a string or the key of a literal. To define or read it is not enough. */
function maySet(graph: Graph, module: Module, name: string): boolean {
  if (!spells(graph, module, name)) return false;
  const code = codeOf(graph, module);
  return (
    !code ||
    module.templates.some((template) => !template.facts.tree || hasKeyIn(template, name, 'key')) ||
    module.facts.assignments.some(
      ({ key, receiver, owner }) => key === name && (receiver.kind !== 'this' || owner === undefined),
    ) ||
    code.hasKey(name) ||
    code.strings().some((text) => hasWord(text, name))
  );
}

export function mayBeSetInReach(graph: Graph, near: Module[], name: string): boolean {
  const keys = near.flatMap(({ facts }) => facts.assignments.map(({ key }) => key));
  const isBuilt = keys.some((key) => typeof key !== 'string') && near.some((module) => mayBuild(module, name));
  const others = (): Module[] => modulesInReach(graph, near, name).filter((module) => !isTestModule(graph, module));
  return isBuilt || keys.includes(name) || [...near, ...others()].some((module) => maySet(graph, module, name));
}
