// Who reads, writes or names something. Comments, layout and the names of locals make no difference.
import { getLastName } from '../../extract/expression.ts';
import { hasWord, type Reference } from '../../extract/script/references.ts';
import type { Node } from '../../extract/template/nodes.ts';
import { getOutline, getParent } from '../../extract/template/outline.ts';
import { query, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { reparse } from './reparse.ts';
import { mayCallMethod } from './search.ts';

const getKnownReferences = query((_graph, _module: Module) => new Map<string, Reference[]>());

/** Finds the references to a name in a script, outside its templates. */
export function findReferences(graph: Graph, module: Module, name: string): Reference[] {
  if (module.file.endsWith('.hbs') || !module.text.includes(name)) return [];
  return getOrCompute(getKnownReferences(graph, module), name, () => {
    const code = reparse(graph, module);
    if (code) return code.findReferences(name);
    return hasWord(module.text, name) ? [{ kind: 'unknown' }] : [];
  });
}

/** Whether a script may refer to a name in one of some ways. */
export const hasReference = (graph: Graph, module: Module, name: string, ...kinds: Reference['kind'][]): boolean =>
  findReferences(graph, module, name).some(({ kind }) => kind === 'unknown' || kinds.includes(kind));

export const callsMethod = (graph: Graph, module: Module, name: string): boolean =>
  mayCallMethod(module.text, name) && hasReference(graph, module, name, 'call');

/** Whether a script reads, writes or calls a member of something that has a given name, as in `svg.paths`. */
export const usesMemberOf = (graph: Graph, module: Module, holder: string, name: string): boolean =>
  findReferences(graph, module, name).some(({ receiver }) => receiver && getLastName(receiver) === holder);

/**
 * How a template could get at the name. Reading another object takes a key, and its own `this` is not that object.
 * A template that may be the component's own can use any path.
 */
export type Spelling = 'key' | 'path';

/** The text of a node that could be a key. The name under which a call passes an argument is none. */
function getTextOfKeys(node: Node, parent: Node | undefined, spelling: Spelling): string {
  if (node.type === 'PathExpression' || node.type === 'ElementNode') {
    const parts = node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];
    return parts.slice(spelling === 'path' ? 0 : parts[0] === 'this' ? 2 : 1).join('.');
  }
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'TextNode' && parent?.type === 'AttrNode' && parent.name.startsWith('@') ? node.chars : '';
}

export const hasKeyIn = (template: Template, name: string, spelling: Spelling): boolean =>
  getOutline(template).nodes.some((node) => hasWord(getTextOfKeys(node, getParent(template, node), spelling), name));

/** Whether a module names a member in any way. Code that we do not follow can get at it only so, or by building its name. */
export const namesMember = (graph: Graph, module: Module, name: string, spelling: Spelling = 'key'): boolean =>
  module.text.includes(name) &&
  (findReferences(graph, module, name).some(({ kind }) => kind !== 'global') ||
    module.templates.some((template) => !template.facts.tree || hasKeyIn(template, name, spelling)));
