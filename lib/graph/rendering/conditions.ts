// Reads the expressions of one template, as far as literals and its caller decide them.
import {
  stringOf,
  type AttrNode,
  type Call,
  type ElementNode,
  type Expression,
  type HashPair,
} from '../../extract/template/nodes.ts';
import { blockNameOf, isNamedBlock } from '../../extract/template/outline.ts';
import { expressionOf, type ComponentValue, type Evaluator, type Invocation } from '../templates/index.ts';
import type { Caller, Known, Question } from './decisions.ts';

type Operand = Expression | Call | undefined;

/** It matters whether these are set, and not to what. */
const FLAGS = new Set(['href', 'controls', 'usemap']);

const truthIn = (value: Known): boolean | undefined => (value === undefined ? undefined : Boolean(value));

/** An empty block counts, as it does for `has-block`. */
function hasBlock({ node }: Invocation, name: string): boolean {
  if (node.type === 'BlockStatement') return name === 'default' || (name === 'else' && node.inverse !== undefined);
  if (node.type !== 'ElementNode' || !node.closeTag) return false;
  const named = node.children.filter(isNamedBlock);
  return named.length === 0 ? name === 'default' : named.some(({ tag }) => blockNameOf(tag.slice(1)) === name);
}

/** Nothing here stops at the first operand that is unknown, so the caller hears every question that could matter. */
export class Conditions {
  readonly #evaluator: Evaluator;
  readonly #caller: Caller | undefined;

  /** With no caller, the answers hold for any call. */
  constructor(evaluator: Evaluator, caller: Caller | undefined) {
    this.#evaluator = evaluator;
    this.#caller = caller;
  }

  valueOf(node: Operand): Known {
    if (!node) return null;
    if (node.type === 'Literal') return node.value;
    if (node.type !== 'PathExpression') return this.#result(node);
    if (node.head === 'has-block' || node.head === 'hasBlock') return this.#caller?.ask('block', 'default');
    const value = node.head.startsWith('@') ? this.#caller?.ask('value', node.head.slice(1)) : undefined;
    return node.tail.length === 0 || value === null ? value : undefined;
  }

  truthOf(node: Operand): boolean | undefined {
    if (node?.type === 'PathExpression' && node.head.startsWith('@') && node.tail.length === 0)
      return truthIn(this.#caller?.ask('truth', node.head.slice(1)));
    const name = this.#evaluator.helperNameOf(node);
    if (name !== 'and' && name !== 'or') return truthIn(this.valueOf(node));
    const truths = (node as Call).params.map((param) => this.truthOf(param));
    const decisive = name === 'or';
    if (truths.includes(decisive)) return decisive;
    return truths.includes(undefined) ? undefined : !decisive;
  }

  /** Null if it is not given, and false if it is given as nothing. Of several, and `...attributes`, the last wins. */
  attributeOf({ attributes }: ElementNode, name: string): Known {
    let value: Known = null;
    for (const attribute of attributes) {
      if (attribute.name !== name && attribute.name !== '...attributes') continue;
      const given = attribute.name === name ? this.#written(attribute) : this.#spread(name);
      if (given !== null) value = given;
    }
    return value;
  }

  /** What a call in this template tells the component that it calls. */
  answerAt(invocation: Invocation, callee: ComponentValue, { topic, name }: Question): Known {
    const { node, args, positionals } = invocation;
    if (topic === 'block') return hasBlock(invocation, name);
    if (topic === 'attribute') return node.type === 'ElementNode' ? this.attributeOf(node, name) : null;
    const given = args.findLast((arg) => arg.name === name)?.node;
    if (given) return topic === 'truth' ? this.#truthGiven(given) : this.#valueGiven(given);
    const mayBePositional = positionals.length + callee.positionals > 0;
    const value = callee.curried.has(name) || mayBePositional ? callee.curried.get(name)?.value : null;
    return topic === 'truth' ? truthIn(value) : value;
  }

  #written(attribute: AttrNode): Known {
    if (FLAGS.has(attribute.name)) return attribute.value.type !== 'MustacheStatement' || this.#truthGiven(attribute);
    const value = this.#valueGiven(attribute);
    return value === null ? false : value;
  }

  /** With no call in view, an id is only a default. */
  #spread(name: string): Known {
    if (this.#caller) return this.#caller.ask('attribute', name);
    return name === 'id' ? undefined : null;
  }

  #valueGiven(holder: AttrNode | HashPair): Known {
    if (holder.value.type === 'TextNode') return holder.value.chars;
    const expression = expressionOf(holder);
    return expression && this.valueOf(expression);
  }

  #truthGiven(holder: AttrNode | HashPair): boolean | undefined {
    const expression = expressionOf(holder);
    return expression ? this.truthOf(expression) : truthIn(this.#valueGiven(holder));
  }

  #result(node: Call): Known {
    const [first, second, third] = node.params;
    const name = this.#evaluator.helperNameOf(node);
    switch (name) {
      case 'has-block': {
        const block = first ? stringOf(first) : 'default';
        return block === undefined ? undefined : this.#caller?.ask('block', blockNameOf(block));
      }
      case 'if':
      case 'unless': {
        const [truth, ...results] = [this.truthOf(first), this.valueOf(second), this.valueOf(third)];
        return truth === undefined ? undefined : results[truth === (name === 'if') ? 0 : 1];
      }
      case 'not': {
        const truth = this.truthOf(first);
        return truth === undefined || second ? undefined : !truth;
      }
      case 'and':
      case 'or': {
        const values = node.params.map((param) => this.valueOf(param));
        return values.at(values.findIndex((value) => truthIn(value) !== (name === 'and')));
      }
      case 'eq':
      case 'neq':
      case 'not-eq':
      case 'notEq': {
        const [left, right] = [this.valueOf(first), this.valueOf(second)];
        // Null and undefined are one here, and are not to the helper.
        const isOpen = left === undefined || right === undefined || (left === null && right === null);
        return isOpen ? undefined : (left === right) === (name === 'eq');
      }
      default:
        return undefined;
    }
  }
}
