// Follows an instance and its `args` through one template.
import { emptyUse, type Handed, type InstanceUse } from '../../extract/facts.ts';
import { addKey } from '../../extract/script/instance-use.ts';
import { ANY_KEY, joinKeys, type Key } from '../../extract/script/keys.ts';
import {
  isCall,
  stringOf,
  type Call,
  type ElementNode,
  type Expression,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { outlineOf, parentOf, parentOrSelf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import type { Component } from '../components/index.ts';
import { evaluatorOf, invocationsByNode, optionsOf } from '../templates/index.ts';
import { positionalNamesOf } from './positionals.ts';

export interface TemplateUse extends InstanceUse {
  /** The components that get the instance, each with the name of that argument. */
  receivers: { component: Component; name: string }[];
  /** The files of the helpers and modifiers that get it. */
  helpers: string[];
}

/** These take an instance only to call an action on it, to log it or to tell it from others. */
const LEAVES_ALONE = new Set(['action', 'log', 'unique-id', 'guid-for', 'eq', 'not-eq', 'ensure-safe-component']);

const partsOf = (node: PathExpression | ElementNode): string[] =>
  node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];

class TemplateReader {
  readonly use: TemplateUse = { ...emptyUse(), receivers: [], helpers: [] };
  readonly #graph: Graph;
  readonly #template: Template;

  constructor(graph: Graph, template: Template) {
    this.#graph = graph;
    this.#template = template;
  }

  /** `rest` is what follows the instance, or its `args`, in a path. */
  path(what: Handed, node: Node, [first, ...rest]: string[]): void {
    if (first === undefined) this.#value(what, node);
    else if (what === 'instance' && (first === 'args' || first === 'attrs')) this.path('args', node, rest);
    else {
      this.use[what === 'args' ? 'args' : 'reads'].push(first);
      // Whatever gets the property may bind it both ways. The template's own `this` is looked at more closely.
      const mayBeBound = node.type === 'PathExpression' && (node.head !== 'this' || node.tail.length > 1);
      if (what === 'instance' && mayBeBound && rest.length === 0) this.use.writes.push(first);
    }
  }

  #unseen(what: Handed, name?: string): void {
    if (name !== undefined) this.use.handOffs.push({ what, to: 'field', name });
    this.use.handOffs.push({ what, to: 'unseen' });
  }

  #value(what: Handed, node: Node): void {
    const parent = parentOrSelf(this.#template, node);
    if (parent.type === 'AttrNode' || parent.type === 'HashPair') {
      const name = parent.type === 'HashPair' ? parent.key : parent.name.slice('@'.length);
      if (parent.type === 'HashPair' || parent.name.startsWith('@'))
        this.#given(what, parentOrSelf(this.#template, parent), name);
    } else if (isCall(parent) && parent.path === node) this.#value(what, parent);
    else if (isCall(parent))
      this.#positional(
        what,
        parent,
        parent.params.findIndex((each) => each === node),
      );
  }

  #positional(what: Handed, call: Call, position: number): void {
    const name = evaluatorOf(this.#graph, this.#template).helperNameOf(call) ?? '';
    const side = what === 'args' ? 'args' : 'reads';
    if (name === 'get' && position === 0) for (const key of this.#keys(call.params[1])) addKey(this.use, side, key);
    else if (name === 'each-in') for (const each of ['args', side] as const) addKey(this.use, each, ANY_KEY);
    else if (name === 'if' || name === 'unless') {
      if (position > 0) this.#value(what, call);
    } else if (call.type === 'BlockStatement' && (name === 'let' || name === 'with')) {
      for (const [node, param] of outlineOf(this.#template).bindings)
        if (param === call.program.params[position]) this.path(what, node, partsOf(node).slice(1));
    } else if (what === 'instance' && name === 'set' && position === 0) {
      for (const key of this.#keys(call.params[1])) addKey(this.use, 'writes', key);
    } else {
      // A string beside it is a key, as in `(toggle "isOpen" this)`.
      const keys =
        name === 'yield' || name === 'component' ? [] : call.params.flatMap((param) => stringOf(param) ?? []);
      for (const key of keys) for (const each of ['reads', 'writes'] as const) addKey(this.use, each, key);
      if (keys.length === 0 || what === 'args') this.#given(what, call);
    }
    if (
      name === 'get' &&
      position === 0 &&
      what === 'instance' &&
      evaluatorOf(this.#graph, this.#template).helperNameOf(parentOf(this.#template, call)) === 'mut'
    )
      for (const key of this.#keys(call.params[1])) addKey(this.use, 'writes', key);
  }

  #keys(node: Expression | undefined): Key[] {
    if (!node) return [ANY_KEY];
    const evaluator = evaluatorOf(this.#graph, this.#template);
    if (node.type === 'SubExpression' && evaluator.helperNameOf(node) === 'concat')
      return [node.params.map((part): Key => stringOf(part) ?? ANY_KEY).reduce(joinKeys, '')];
    return optionsOf(evaluator.valueOf(node)).map((option) =>
      option.kind === 'literal' ? String(option.value) : ANY_KEY,
    );
  }

  #given(what: Handed, call: Node, name?: string): void {
    const invocation = invocationsByNode(this.#graph, this.#template).get(call);
    if (what === 'args' || !invocation) return this.#unseen(what);
    if (LEAVES_ALONE.has(evaluatorOf(this.#graph, this.#template).helperNameOf(call) ?? '')) return;
    if (!invocation.callees || name === undefined) this.#unseen(what, name);
    for (const option of optionsOf(invocation.target)) {
      if (option.kind === 'helper') this.use.helpers.push(...option.files);
      if (option.kind !== 'component') continue;
      const { component } = option;
      const names = name === undefined ? positionalNamesOf(this.#graph, component) : [name];
      this.use.receivers.push(...names.map((each) => ({ component, name: each })));
    }
  }
}

/** What a template does with its `this`, or with any argument or property of one name, if that is an instance. */
export function useInTemplate(graph: Graph, template: Template, holder: string): TemplateUse {
  const reader = new TemplateReader(graph, template);
  for (const node of outlineOf(template).nodes) {
    if (node.type !== 'PathExpression' && (node.type !== 'ElementNode' || !node.tag.includes('.'))) continue;
    const parts = partsOf(node);
    const index = parts.findIndex((part) => part === holder || part === `@${holder}`);
    if (index >= 0) reader.path('instance', node, parts.slice(index + 1));
  }
  return reader.use;
}
