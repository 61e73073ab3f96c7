// What can still be told of a component that hands its instance to other code.
import type { Node } from '../../extract/template/nodes.ts';
import { outlineOf, parentOf, parentOrSelf } from '../../extract/template/outline.ts';
import { isLocalFile, modulesMentioning, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { fileOf, type Component } from '../components/index.ts';
import { invocationsByNode, optionsOf, readsOf, type Value } from '../templates/index.ts';
import { instanceOf } from './instance.ts';

/** These pass a value along and read nothing from it. */
const CARRIERS = new Set(['yield', 'hash', 'array', 'fn', 'let', 'if', 'unless']);

function isOutside(graph: Graph, value: Value): boolean {
  if (value.kind === 'keyword') return !CARRIERS.has(value.name);
  if (value.kind === 'helper') return value.files.length === 0 || value.files.some((file) => !isLocalFile(graph, file));
  const file = value.kind === 'component' ? fileOf(value.component) : undefined;
  return file !== undefined && !isLocalFile(graph, file);
}

function templateHandsOut(graph: Graph, template: Template): boolean {
  return readsOf(graph, template).takersOfThis.some((taker) => {
    const call = taker.type === 'AttrNode' ? parentOrSelf(template, taker) : taker;
    const target = invocationsByNode(graph, template).get(call)?.target;
    return (
      !isLocalFile(graph, template.module.file) || (target && optionsOf(target).some((each) => isOutside(graph, each)))
    );
  });
}

/** Whether an instance goes straight to code outside the project. */
export const handsThisOut = (graph: Graph, { class: definition, template }: Component): boolean =>
  (definition !== undefined && instanceOf(graph, definition).isHandedOut) ||
  (template !== undefined && templateHandsOut(graph, template));

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && text.split(/[^\w$-]+/).some((run) => run === word || run.split('-').includes(word));

/** The text of a node that could be a key. The name of an argument is none. */
function keysIn(node: Node, parent: Node | undefined): string {
  if (node.type === 'PathExpression') return node.tail.join('.');
  if (node.type === 'ElementNode') return node.tag.split('.').slice(1).join('.');
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'TextNode' && parent?.type === 'AttrNode' && parent.name.startsWith('@') ? node.chars : '';
}

function spells({ text, templates }: Module, name: string): boolean {
  const script = templates.reduce((rest, { facts }) => (facts.tree ? rest.replace(facts.source, ' ') : rest), text);
  const hasKey = (template: Template): boolean =>
    outlineOf(template).nodes.some((node) => hasWord(keysIn(node, parentOf(template, node)), name));
  return hasWord(script, name) || templates.some(hasKey);
}

/** Code can read a property only by spelling it: as a word of a script, or as a key in a template. */
export const isSpeltInProject = query((graph, name: string): boolean =>
  modulesMentioning(graph, name).some((module) => spells(module, name)),
);
