// Reads the expressions of one template, as far as literals and its caller decide them.
import type { AttrNode, Call, ElementNode, Expression, HashPair } from '../../extract/template/nodes.ts';
import { normalizeBlockName, isNamedBlock } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import {
  Evaluator,
  getExpression,
  getSoleLiteral,
  type CallContext,
  type ComponentValue,
  type Invocation,
} from '../../checker/evaluation/index.ts';
import type { Caller, StaticValue, Question } from './decisions.ts';

type Operand = Expression | Call | undefined;

/** It matters whether these are set, and not to what. */
const FLAGS = new Set(['href', 'controls', 'usemap']);

const toTruth = (value: StaticValue): boolean | undefined => (value === undefined ? undefined : Boolean(value));

/** An empty block counts, as it does for `has-block`. */
function hasBlock({ node }: Invocation, name: string): boolean {
  if (node.type === 'BlockStatement') return name === 'default' || (name === 'else' && node.inverse !== undefined);
  if (node.type !== 'ElementNode' || !node.closeTag) return false;
  const named = node.children.filter(isNamedBlock);
  return named.length === 0 ? name === 'default' : named.some(({ tag }) => normalizeBlockName(tag.slice(1)) === name);
}

function createCallContext(caller: Caller | undefined): CallContext {
  return {
    getArgument(name) {
      const value = caller?.ask('value', name);
      return value === undefined ? undefined : { kind: 'literal', value };
    },
    testArgument: (name) => toTruth(caller?.ask('truth', name)),
    hasBlock: (name) => toTruth(caller?.ask('block', name)),
  };
}

export class CallEvaluator {
  readonly #evaluator: Evaluator;
  readonly #caller: Caller | undefined;

  /** With no caller, the answers hold for any call. */
  constructor(graph: Graph, template: Template, caller: Caller | undefined) {
    this.#evaluator = new Evaluator(graph, template, createCallContext(caller));
    this.#caller = caller;
  }

  evaluate(node: Operand): StaticValue {
    const literal = getSoleLiteral(this.#evaluator.evaluate(node));
    return literal && (literal.value ?? null);
  }

  getTruth(node: Operand): boolean | undefined {
    return this.#evaluator.test(node);
  }

  /** Null if it is not given, and false if it is given as nothing. Of several, and `...attributes`, the last wins. */
  getAttribute({ attributes }: ElementNode, name: string): StaticValue {
    let value: StaticValue = null;
    for (const attribute of attributes) {
      if (attribute.name !== name && attribute.name !== '...attributes') continue;
      const given = attribute.name === name ? this.#getWrittenAttribute(attribute) : this.#getSpreadAttribute(name);
      if (given !== null) value = given;
    }
    return value;
  }

  /** What a call in this template tells the component that it calls. */
  getAnswerAt(invocation: Invocation, callee: ComponentValue, { topic, name }: Question): StaticValue {
    const { node, args, positionals } = invocation;
    if (topic === 'block') return hasBlock(invocation, name);
    if (topic === 'attribute') return node.type === 'ElementNode' ? this.getAttribute(node, name) : null;
    const given = args.findLast((arg) => arg.name === name)?.node;
    if (given) return topic === 'truth' ? this.#getTruthOf(given) : this.#getValueOf(given);
    const mayBePositional = positionals.length + callee.positionals > 0;
    const value = callee.curried.has(name) || mayBePositional ? callee.curried.get(name)?.value : null;
    return topic === 'truth' ? toTruth(value) : value;
  }

  #getWrittenAttribute(attribute: AttrNode): StaticValue {
    if (FLAGS.has(attribute.name)) return attribute.value.type !== 'MustacheStatement' || this.#getTruthOf(attribute);
    const value = this.#getValueOf(attribute);
    return value === null ? false : value;
  }

  /** With no call in view, an id is only a default. */
  #getSpreadAttribute(name: string): StaticValue {
    if (this.#caller) return this.#caller.ask('attribute', name);
    return name === 'id' ? undefined : null;
  }

  #getValueOf(holder: AttrNode | HashPair): StaticValue {
    if (holder.value.type === 'TextNode') return holder.value.chars;
    const expression = getExpression(holder);
    return expression && this.evaluate(expression);
  }

  #getTruthOf(holder: AttrNode | HashPair): boolean | undefined {
    const expression = getExpression(holder);
    return expression ? this.getTruth(expression) : toTruth(this.#getValueOf(holder));
  }
}
