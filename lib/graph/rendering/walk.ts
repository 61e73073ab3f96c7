// Walks one template, composing the summaries of what it calls. It never looks inside a callee.
import type { BlockStatement, ElementNode, Node, Statement } from '../../extract/template/nodes.ts';
import { blocksGivenBy } from '../contracts/blocks.ts';
import type { Graph } from '../graph.ts';
import type { Template } from '../store.ts';
import { evaluatorOf, yieldedBlockOf } from '../templates/evaluate.ts';
import { invocationsByNode, type Invocation } from '../templates/invocations.ts';
import { Conditions, type Decisions, type Known } from './decisions.ts';
import { contentModelOf, forbidsInteractive, isInteractive } from './html.ts';
import {
  agreedContent,
  agreedSurroundings,
  allOf,
  AT_TOP,
  ELSEWHERE,
  INTERACTIVE,
  NO_CONTENT,
  within,
  type Content,
  type Summary,
  type Surroundings,
} from './summary.ts';

/** An element or a call, with what it renders by itself and what is around it. */
export interface Placed {
  node: Node;
  invocation?: Invocation;
  content: Content;
  around: Surroundings;
  /** The blocks above it that may or may not render, outermost first. */
  conditions: readonly object[];
}

interface Position {
  around: Surroundings;
  conditions: readonly object[];
}

export type SummaryAt = (invocation: Invocation, conditions: Conditions) => Summary | undefined;

/** An element is like a component that renders one tag and yields inside it. */
export function summaryOfElement(tag: string, attributeOf: (name: string) => Known): Summary {
  const attributes = (name: string): string | true | undefined => {
    const value = attributeOf(name);
    return value === null || value === false ? undefined : typeof value === 'string' ? value : true;
  };
  const element = [{ tag, isInteractive: isInteractive(tag, attributes), via: undefined }];
  const model = contentModelOf(tag);
  const id = attributeOf('id');
  const keyed = (isAlso: boolean): Map<string, typeof element> =>
    new Map([...(model ? [tag] : []), ...(isAlso ? [INTERACTIVE] : [])].map((key) => [key, element]));
  const slot: Surroundings = {
    ...AT_TOP,
    parent: model?.isTransparent ? 'outer' : element,
    ancestors: keyed(forbidsInteractive(tag, attributes)),
  };
  return {
    content: {
      roots: [element],
      inside: keyed(element[0]!.isInteractive),
      ids: new Map(typeof id === 'string' && id ? [[id, element]] : []),
      yields: new Set(['default']),
    },
    slots: new Map([['default', tag === 'template' ? ELSEWHERE : slot]]),
  };
}

/** What content in a slot adds to the content of the whole. */
export function contentFrom(slot: Surroundings, content: Content): Content {
  if (slot.isDetached) return { ...NO_CONTENT, yields: content.yields };
  return slot.parent === 'outer' ? content : { ...content, roots: [] };
}

export class Walk {
  readonly placed: Placed[] = [];
  readonly summary: Summary | undefined;
  readonly #slots = new Map<string, Surroundings>();
  readonly #invocations: Map<Node, Invocation>;
  readonly #conditions: Conditions;
  readonly #summaryAt: SummaryAt;
  #hasUnknownYield = false;

  constructor(graph: Graph, template: Template, decisions: Decisions | undefined, summaryAt: SummaryAt) {
    this.#invocations = invocationsByNode(graph, template);
    this.#conditions = new Conditions(evaluatorOf(graph, template), decisions);
    this.#summaryAt = summaryAt;
    const content = this.#all(template.facts.tree?.body ?? [], { around: AT_TOP, conditions: [] });
    this.summary = template.facts.tree && !this.#hasUnknownYield ? { content, slots: this.#slots } : undefined;
  }

  #all(statements: readonly Statement[], at: Position): Content {
    return allOf(statements.map((statement) => this.#statement(statement, at)));
  }

  #statement(node: Statement, at: Position): Content {
    if (node.type === 'TextNode' || node.type === 'MustacheCommentStatement') return NO_CONTENT;
    const invocation = this.#invocations.get(node);
    if (!invocation) return this.#element(node as ElementNode, at);
    if (invocation.target.kind !== 'keyword') return this.#call(invocation, at);
    const keyword = invocation.target.name;
    if (node.type === 'BlockStatement') return this.#block(node, keyword, at);
    this.#hasUnknownYield ||= keyword === 'partial';
    return keyword === 'yield' && node.type === 'MustacheStatement'
      ? this.#yield(yieldedBlockOf(node), at)
      : NO_CONTENT;
  }

  #yield(block: string | undefined, { around }: Position): Content {
    this.#hasUnknownYield ||= block === undefined;
    if (block === undefined) return NO_CONTENT;
    const earlier = this.#slots.get(block);
    this.#slots.set(block, earlier ? agreedSurroundings(earlier, around) : around);
    return { ...NO_CONTENT, yields: new Set([block]) };
  }

  #element(node: ElementNode, at: Position): Content {
    const summary = summaryOfElement(node.tag, (name) => this.#conditions.attributeOf(node, name));
    return this.#filled({ node, content: summary.content, ...at }, summary, [{ name: 'default', body: node.children }]);
  }

  #call(invocation: Invocation, at: Position): Content {
    const summary = invocation.components && this.#summaryAt(invocation, this.#conditions);
    const blocks = blocksGivenBy(invocation);
    if (summary)
      return this.#filled({ node: invocation.node, invocation, content: summary.content, ...at }, summary, blocks);
    for (const { body } of blocks) this.#all(body, { around: ELSEWHERE, conditions: [...at.conditions, body] });
    return NO_CONTENT;
  }

  #filled(placed: Placed, { content, slots }: Summary, blocks: { name: string; body: Statement[] }[]): Content {
    this.placed.push(placed);
    const inBlocks = blocks.map(({ name, body }) => {
      const slot = slots.get(name);
      if (!slot || body.length === 0) return NO_CONTENT;
      const isSure = content.yields.has(name);
      const inner = this.#all(body, {
        around: within(placed.around, slot, isSure),
        conditions: isSure ? placed.conditions : [...placed.conditions, body],
      });
      return isSure ? contentFrom(slot, inner) : NO_CONTENT;
    });
    return allOf([{ ...content, yields: NO_CONTENT.yields }, ...inBlocks]);
  }

  #block({ params, program, inverse }: BlockStatement, keyword: string, at: Position): Content {
    const maybe = (body: Statement[] = [], change: Partial<Surroundings> = {}): Content =>
      this.#all(body, { around: { ...at.around, repeats: false, ...change }, conditions: [...at.conditions, body] });
    if (keyword === 'let') return this.#all(program.body, at);
    const isLoop = keyword === 'each' || keyword === 'each-in';
    if (!isLoop && !['if', 'unless', 'with'].includes(keyword)) {
      for (const body of [program.body, inverse?.body]) maybe(body, ELSEWHERE);
      return NO_CONTENT;
    }
    const truth = this.#conditions.truthOf(params[0]);
    if (truth === undefined || (isLoop && truth))
      return agreedContent(maybe(program.body, { repeats: isLoop }), maybe(inverse?.body));
    return this.#all((truth === (keyword !== 'unless') ? program : inverse)?.body ?? [], at);
  }
}
