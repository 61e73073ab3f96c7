// What a call settles about the component that it calls, and the conditions that follow from that.
import {
  stringOf,
  type AttrNode,
  type Call,
  type ElementNode,
  type Expression,
  type HashPair,
} from '../../extract/template/nodes.ts';
import { blocksGivenBy } from '../contracts/blocks.ts';
import { readsOf } from '../contracts/reads.ts';
import type { Graph } from '../graph.ts';
import type { Template } from '../store.ts';
import type { Evaluator } from '../templates/evaluate.ts';
import { expressionOf, type Invocation } from '../templates/invocations.ts';
import { blockNameOf, isNamedBlock } from '../templates/outline.ts';
import type { ComponentValue } from '../templates/value.ts';

/** Null also stands for something that is left out. Undefined is a value from run time. */
export type Known = string | number | boolean | null | undefined;

export interface Decisions {
  /** Each argument that the template reads. */
  args: Record<string, Known>;
  /** Those of `TELLING_ATTRIBUTES` that the call gives. */
  attributes: Record<string, Known>;
  blocks: string[];
}

const TELLING_ATTRIBUTES = ['id', 'href', 'type', 'role', 'controls', 'usemap'];

/** Reads the expressions of one template under the decisions of one call, or of none. */
export class Conditions {
  readonly #evaluator: Evaluator;
  readonly #decisions: Decisions | undefined;

  constructor(evaluator: Evaluator, decisions: Decisions | undefined) {
    this.#evaluator = evaluator;
    this.#decisions = decisions;
  }

  valueOf(node: Expression | Call | undefined): Known {
    if (!node) return null;
    if (node.type === 'Literal') return node.value;
    if (node.type !== 'PathExpression') return this.#result(node);
    if (node.head === 'has-block' || node.head === 'hasBlock') return this.#decisions?.blocks.includes('default');
    const value = node.head.startsWith('@') ? this.#decisions?.args[node.head.slice(1)] : undefined;
    return node.tail.length === 0 || value === null ? value : undefined;
  }

  truthOf(node: Expression | undefined): boolean | undefined {
    const value = this.valueOf(node);
    return value === undefined ? undefined : Boolean(value);
  }

  given(holder: AttrNode | HashPair): Known {
    if (holder.value.type === 'TextNode') return holder.value.chars;
    const expression = expressionOf(holder);
    return expression && this.valueOf(expression);
  }

  /** An attribute that comes after `...attributes` wins over the caller's, and one before it loses. */
  attributeOf({ attributes }: ElementNode, name: string): Known {
    let value: Known = null;
    for (const attribute of attributes) {
      if (attribute.name === name) value = this.given(attribute);
      else if (attribute.name !== '...attributes') continue;
      else if (this.#decisions && name in this.#decisions.attributes) value = this.#decisions.attributes[name];
      // With no call in view, an id is only a default.
      else if (!this.#decisions && name === 'id' && value !== null) value = undefined;
    }
    return value;
  }

  decisionsAt(graph: Graph, invocation: Invocation, { component, curried }: ComponentValue): Decisions {
    const { node, args, positionals } = invocation;
    const argumentOf = (name: string): Known => {
      const arg = args.findLast((each) => each.name === name);
      if (arg) return this.given(arg.node);
      return curried.has(name) ? curried.get(name)?.value : positionals.length > 0 ? undefined : null;
    };
    const attributes =
      node.type === 'ElementNode'
        ? TELLING_ATTRIBUTES.map((name) => [name, this.attributeOf(node, name)] as const)
        : [];
    const names = component.template ? argumentsReadBy(graph, component.template) : [];
    const hasEmptyBlock =
      node.type === 'BlockStatement' ||
      (node.type === 'ElementNode' && node.closeTag && !node.children.some(isNamedBlock));
    return {
      args: Object.fromEntries([...names, 'type', 'id', 'elementId'].map((name) => [name, argumentOf(name)])),
      attributes: Object.fromEntries(attributes.filter(([, value]) => value !== null)),
      blocks: [
        ...new Set([...(hasEmptyBlock ? ['default'] : []), ...blocksGivenBy(invocation).map(({ name }) => name)]),
      ],
    };
  }

  #result(node: Call): Known {
    const [first, second, third] = node.params;
    const name = this.#evaluator.helperNameOf(node);
    switch (name) {
      case 'has-block':
        return first && stringOf(first) === undefined
          ? undefined
          : this.#decisions?.blocks.includes(blockNameOf(stringOf(first) ?? 'default'));
      case 'if':
      case 'unless': {
        const truth = this.truthOf(first);
        return truth === undefined ? undefined : this.valueOf(truth === (name === 'if') ? second : third);
      }
      case 'not':
        return this.truthOf(first) === undefined || second ? undefined : !this.truthOf(first);
      case 'and':
      case 'or': {
        const deciding = node.params.find((param) => this.truthOf(param) !== (name === 'and'));
        return this.valueOf(deciding ?? node.params.at(-1));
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

const argumentsReadBy = (graph: Graph, template: Template): string[] => [
  ...new Set(readsOf(graph, template).args.map(({ name }) => name)),
];
