// Code that we do not follow can read a name only if it spells it, or builds it.
import { languageOf } from '../../extract/index.ts';
import type { Node } from '../../extract/template/nodes.ts';
import { outlineOf, parentOf } from '../../extract/template/outline.ts';
import type { Package } from '../../project/package.ts';
import { filesBelow } from '../../project/walk.ts';
import { modulesMentioning, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { resolveImport } from '../resolve/index.ts';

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

export function spells({ text, templates }: Module, name: string, spelling: Spelling = 'key'): boolean {
  if (!text.includes(name)) return false;
  const script = templates.reduce((rest, { facts }) => (facts.tree ? rest.replace(facts.source, ' ') : rest), text);
  const hasKey = (template: Template): boolean =>
    outlineOf(template).nodes.some((node) => hasWord(textOfKeys(node, parentOf(template, node), spelling), name));
  return hasWord(script, name) || templates.some(hasKey);
}

/** Whether a module builds some string with a fixed start or end that the name has. */
const mayBuild = ({ facts }: Module, name: string): boolean =>
  facts.stringPrefixes.some((start) => start.length > 1 && name.startsWith(start)) ||
  facts.stringSuffixes.some((end) => end.length > 1 && name.endsWith(end));

const shippedFiles = query(({ project }, { root }: Package): string[] =>
  filesBelow(project.disk, root).filter((file) => ![undefined, 'dts'].includes(languageOf(file))),
);

/** The modules that have some text: those of the project, and of each installed package that one of `near` is in. */
export function modulesInReach(graph: Graph, near: Iterable<Module>, text: string): Module[] {
  const installed = unique([...near].flatMap(({ file }) => graph.project.packageOf(file) ?? []))
    .filter(({ isLocal }) => !isLocal)
    .flatMap((pkg) => shippedFiles(graph, pkg))
    .filter((file) => graph.project.disk.read(file).text?.includes(text));
  return [...installed.map((file) => graph.store.moduleAt(file)), ...modulesMentioning(graph, text)];
}

export const isSpeltInReach = (graph: Graph, near: Module[], name: string, spelling: Spelling): boolean =>
  near.some((module) => mayBuild(module, name) || spells(module, name, spelling)) ||
  modulesInReach(graph, near, name).some((module) => spells(module, name, spelling));
