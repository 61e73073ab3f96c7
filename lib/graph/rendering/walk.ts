// Walks one template, composing the summaries of what it calls. It never looks inside a callee.
import type { BlockStatement, Call, ElementNode, Node, Statement } from '../../extract/template/nodes.ts';
import { listAncestors, getOutline } from '../../extract/template/outline.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { listGivenBlocks } from '../../checker/contracts/index.ts';
import {
  findYields,
  getHelper,
  getKeyword,
  getParamSource,
  findInvocation,
  findYieldedBlock,
  type Invocation,
} from '../../checker/evaluation/index.ts';
import { CallEvaluator } from './conditions.ts';
import type { Caller } from './decisions.ts';
import { SOME_ELEMENT, summarizeElement } from './elements.ts';
import {
  intersectContents,
  intersectSurroundings,
  mergeContents,
  AT_TOP,
  getContentFrom,
  ELSEWHERE,
  INTERACTIVE,
  NO_CONTENT,
  EMPTY_SUMMARY,
  ONLY_YIELDS,
  nestSurroundings,
  withoutYields,
  type Content,
  type Focus,
  type Summary,
  type Surroundings,
} from './summary.ts';

interface Position {
  around: Surroundings;
  /** The blocks above it that may or may not render, outermost first. */
  conditions: readonly object[];
}

/** An element or a call, with what it renders by itself and what is around it. */
export interface PlacedNode extends Position {
  node: Node;
  invocation?: Invocation;
  content: Content;
}

/** A call, with the means to read what it passes. */
export interface RenderCall {
  template: Template;
  invocation: Invocation;
  evaluator: CallEvaluator;
  focus: Focus;
  /** Whether the template is the one being linted, and not one that it calls. */
  isInView: boolean;
}

export type FindSummary = (graph: Graph, site: RenderCall) => Summary | undefined;

interface Block {
  name: string;
  body: Statement[];
}

/** Each `{{yield}}`, and everything above one. */
const listPathsToYields = query(
  (graph, template: Template): Set<Node> =>
    new Set(findYields(graph, template).flatMap(({ node }) => [node, ...listAncestors(template, node)])),
);

export class Walk {
  /** Filled only where there is no caller. */
  readonly placed: PlacedNode[] = [];
  /** Of use only where there is a caller. */
  readonly summary: Summary;
  readonly #slots = new Map<string, Surroundings>();
  readonly #graph: Graph;
  readonly #template: Template;
  readonly #focus: Focus;
  readonly #findSummary: FindSummary;
  readonly #isInView: boolean;

  readonly #evaluator: CallEvaluator;
  readonly #onlyNodes: ReadonlySet<Node> | undefined;

  /** With no caller, this is the template in view, and is walked for any call of it. */
  constructor(graph: Graph, template: Template, focus: Focus, findSummary: FindSummary, caller?: Caller) {
    this.#graph = graph;
    this.#template = template;
    this.#focus = focus;
    this.#findSummary = findSummary;
    this.#isInView = !caller;

    this.#evaluator = new CallEvaluator(graph, template, caller);
    this.#onlyNodes = focus === 'slots' ? listPathsToYields(graph, template) : undefined;
    const content = this.#visitAll(template.facts.tree?.body ?? [], { around: AT_TOP, conditions: [] });
    this.summary = { content, slots: this.#slots };
  }

  #findInvocation(node: Node): Invocation | undefined {
    return findInvocation(this.#graph, this.#template, node);
  }

  #visitAll(statements: readonly Statement[], at: Position): Content {
    const contents = statements.map((statement) => this.#visitStatement(statement, at));
    return this.#isInView ? NO_CONTENT : mergeContents(contents);
  }

  #visitStatement(node: Statement, at: Position): Content {
    if (node.type === 'TextNode' || node.type === 'MustacheCommentStatement') return NO_CONTENT;
    if (this.#onlyNodes?.has(node) === false) return NO_CONTENT;
    const invocation = this.#findInvocation(node);
    if (node.type === 'ElementNode' && !invocation?.callees) return this.#visitElement(node, invocation, at);
    if (!invocation) return NO_CONTENT;
    if (invocation.target.kind !== 'keyword') return this.#visitCall(invocation, at);
    const keyword = invocation.target.name;
    if (node.type === 'BlockStatement') return this.#visitBlock(node, keyword, at);
    return keyword === 'yield' ? this.#visitYield(findYieldedBlock(node as Call), at) : NO_CONTENT;
  }

  #visitYield(block: string | undefined, { around }: Position): Content {
    if (block === undefined || this.#isInView) return NO_CONTENT;
    const earlier = this.#slots.get(block);
    this.#slots.set(block, earlier ? { ...intersectSurroundings(earlier, around), hasSeveralYields: true } : around);
    return { ...NO_CONTENT, yields: new Set([block]) };
  }

  /** The call that gives a tag its name, as in `{{#let (element "h1") as |Tag|}}`. */
  #findElementHelper(node: ElementNode): Call | undefined {
    const param = getOutline(this.#template).bindings.get(node);
    if (param?.name !== node.tag) return undefined;
    const { call, index } = getParamSource(this.#template, param);
    const value = getKeyword(this.#graph, this.#template, call) === 'let' ? (call as Call).params[index] : undefined;
    return getHelper(this.#graph, this.#template, value)?.result === 'element' ? (value as Call) : undefined;
  }

  #visitElement(node: ElementNode, invocation: Invocation | undefined, at: Position): Content {
    const helper = invocation && this.#findElementHelper(node);
    if (invocation && !helper) return this.#visitCall(invocation, at);
    const tag = helper ? this.#evaluator.evaluate(helper.params[0]) : node.tag;
    let summary = tag === undefined ? SOME_ELEMENT : EMPTY_SUMMARY;
    if (tag === '') summary = ONLY_YIELDS;
    else if (typeof tag === 'string')
      summary = summarizeElement(tag, (name) => this.#evaluator.getAttribute(node, name), this.#focus);
    if (summary === ONLY_YIELDS) return this.#visitAll(node.children, at);
    return this.#fillSlots({ node, content: summary.content, ...at }, summary, [
      { name: 'default', body: node.children },
    ]);
  }

  /** Outside any control, a callee's own controls clash with nothing, and it matters only for what it is given. */
  #chooseFocus(blocks: Block[], { around }: Position): Focus | undefined {
    if (!this.#isInView || this.#focus !== 'controls' || around.ancestors.has(INTERACTIVE)) return this.#focus;
    const mayRenderElement = (node: Statement): boolean =>
      node.type === 'ElementNode' ||
      node.type === 'BlockStatement' ||
      this.#findInvocation(node)?.callees !== undefined;
    return blocks.some(({ body }) => body.some(mayRenderElement)) ? 'slots' : undefined;
  }

  #visitCall(invocation: Invocation, at: Position): Content {
    const blocks = listGivenBlocks(invocation);
    const focus = invocation.callees && this.#chooseFocus(blocks, at);
    const summary =
      focus &&
      this.#findSummary(this.#graph, {
        template: this.#template,
        invocation,
        evaluator: this.#evaluator,
        focus,
        isInView: this.#isInView,
      });
    if (summary)
      return this.#fillSlots({ node: invocation.node, invocation, content: summary.content, ...at }, summary, blocks);
    for (const { body } of blocks) this.#visitAll(body, { around: ELSEWHERE, conditions: [...at.conditions, body] });
    return NO_CONTENT;
  }

  #fillSlots(placed: PlacedNode, { content, slots }: Summary, blocks: Block[]): Content {
    if (this.#isInView) this.placed.push(placed);
    const inBlocks = blocks.map(({ name, body }) => {
      const slot = slots.get(name);
      if (!slot || body.length === 0) return NO_CONTENT;
      const isSure = content.yields.has(name);
      const inner = this.#visitAll(body, {
        around: nestSurroundings(placed.around, slot, isSure),
        conditions: isSure && !slot.hasSeveralYields ? placed.conditions : [...placed.conditions, body],
      });
      return isSure ? getContentFrom(slot, inner) : NO_CONTENT;
    });
    return this.#isInView ? NO_CONTENT : mergeContents([withoutYields(content), ...inBlocks]);
  }

  #visitBlock({ params, program, inverse }: BlockStatement, keyword: string, at: Position): Content {
    const visitBranch = (body: Statement[] = [], change: Partial<Surroundings> = {}): Content =>
      this.#visitAll(body, {
        around: { ...at.around, repeats: false, ...change },
        conditions: [...at.conditions, body],
      });
    if (keyword === 'let') return this.#visitAll(program.body, at);
    const isLoop = keyword === 'each' || keyword === 'each-in';
    if (!isLoop && !['if', 'unless', 'with'].includes(keyword)) {
      for (const body of [program.body, inverse?.body]) visitBranch(body, ELSEWHERE);
      return NO_CONTENT;
    }
    const truth = this.#evaluator.getTruth(params[0]);
    if (truth === undefined || (isLoop && truth))
      return intersectContents(visitBranch(program.body, { repeats: isLoop }), visitBranch(inverse?.body));
    return this.#visitAll((truth === (keyword !== 'unless') ? program : inverse)?.body ?? [], at);
  }
}
