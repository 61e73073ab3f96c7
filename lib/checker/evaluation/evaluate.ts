// Evaluates the expressions of a template. It never asks for callers: what depends on them is left deferred.
import {
  findAttribute,
  isCall,
  findPair,
  type AttrNode,
  type BlockParam,
  type Call,
  type ElementNode,
  type Expression,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getTagHead, isNamedBlock, getOutline } from '../../extract/template/outline.ts';
import {
  query,
  recursiveQuery,
  unknown,
  weakQuery,
  type Graph,
  type Origin,
  type Template,
} from '../../state/index.ts';
import { addTo, getOrCompute, getOnlyItem, own } from '../../support/collections.ts';
import { NAME_KINDS, tagToName, type NameKind } from '../resolve/index.ts';
import { findDefaultedArguments, findYields, getParamSource, markYielded } from './blocks.ts';
import { fallsBackToThis, getBranches, getHelper, getKeyword, isBareCall, resolveFreeCallee } from './callees.ts';
import { findHeldComponent } from './held-components.ts';
import { createBoolean, evaluateHelper, type CallContext, type Operands } from './helper-results.ts';
import { evaluateFreeTagHead, evaluateLooseName } from './loose.ts';
import { surelyReaches } from './narrowing.ts';
import { expandText, forgetMissing, FROM_HELPER, getFixedText, getMember, testValue, toCallee } from './operations.ts';
import { isFreeName } from './reads.ts';
import { resolveInScope, resolveUnbound } from './strict.ts';
import { listCertainComponents, createUnion, mapOptions, getUnknownReason } from './unions.ts';
import { DYNAMIC, NOTHING, type ComponentValue, type Value } from './value.ts';

/** The params of each `{{yield}}` of a template, by block. Undefined if they cannot be listed. */
type Yields = Map<string, Value[][]> | undefined;

function evaluateYields(evaluator: Evaluator): Yields {
  const { graph, template } = evaluator;
  const yields = new Map<string, Value[][]>();
  for (const { block, node } of findYields(graph, template)) {
    if (block === undefined) return undefined;
    addTo(yields, block, node.params.map(evaluator.evaluate));
  }
  return template.facts.tree && yields;
}

export const getYields = recursiveQuery(
  (graph, template: Template): Yields => evaluateYields(getEvaluator(graph, template)),
  undefined,
);

/** A template as it renders for a caller that leaves some arguments out. */
interface Omission {
  template: Template;
  omitted: string[];
}

const getOmissions = query((_graph, _template: Template) => new Map<string, Omission>());

const getYieldsWithDefaults = recursiveQuery((graph, { template, omitted }: Omission): Yields => {
  const call: CallContext = {
    getArgument: (name) => (omitted.includes(name) ? NOTHING : undefined),
    testArgument: (name) => (omitted.includes(name) ? false : undefined),
  };
  return evaluateYields(new Evaluator(graph, template, call));
}, undefined);

/** Gives what one call is yielded, with the defaults of the arguments that it does not pass. */
function getYieldsTo(
  graph: Graph,
  call: Call | ElementNode,
  { component, curried, positionals }: ComponentValue,
): Yields {
  const { template } = component;
  if (!template) return undefined;
  const isTag = call.type === 'ElementNode';
  // A classic component may give names to its positional arguments.
  const mayPassAny = positionals > 0 || (!isTag && call.params.length > 0);
  const isPassed = (name: string): boolean =>
    curried.has(name) || (isTag ? findAttribute(call, `@${name}`) : findPair(call, name)) !== undefined;
  const omitted = mayPassAny ? [] : findDefaultedArguments(graph, template).filter((name) => !isPassed(name));
  if (omitted.length === 0) return getYields(graph, template);
  return getYieldsWithDefaults(
    graph,
    getOrCompute(getOmissions(graph, template), omitted.join(), () => ({ template, omitted })),
  );
}

/** Which block param of a loop is the item. */
const ITEM_PARAMS: Record<string, number> = { each: 0, 'each-in': 1 };

/** What has a value: an expression, the value of an attribute, or a block param. */
export type ValueNode = Expression | Call | AttrNode['value'] | BlockParam;

export class Evaluator implements Operands {
  readonly #values = new Map<Node, Value>();
  readonly #callees = new Map<Node, Value | undefined>();

  constructor(
    readonly graph: Graph,
    readonly template: Template,
    readonly call: CallContext | undefined = undefined,
  ) {}

  /** Gives the value of a node. One that is left out has no value. */
  readonly evaluate = (node: ValueNode | undefined): Value =>
    node ? getOrCompute(this.#values, node, () => this.#evaluate(node)) : NOTHING;

  /** Whether a node is truthy. Undefined if that is not known. */
  readonly test = (node: Expression | Call | undefined): boolean | undefined => {
    if (node?.type === 'PathExpression' && node.head.startsWith('@') && node.tail.length === 0)
      return this.call?.testArgument(node.head.slice(1));
    const result = getHelper(this.graph, this.template, node)?.result;
    if (result !== 'and' && result !== 'or') return testValue(this.evaluate(node));
    const truths = (node as Call).params.map(this.test);
    if (truths.includes(result === 'or')) return result === 'or';
    return truths.includes(undefined) ? undefined : result === 'and';
  };

  /** Gives the value of an expression in which a string is the name of a component, a helper or a modifier. */
  readonly resolveName = (node: Expression | undefined, kind: NameKind): Value => {
    if (!node) return DYNAMIC;
    const { graph, template } = this;
    const branches = !this.call && getBranches(graph, template, node);
    if (branches) return createUnion(branches.map((branch) => (branch ? this.resolveName(branch, kind) : NOTHING)));
    const written = node.type === 'PathExpression' ? this.evaluateInScope(node) : undefined;
    if (written?.kind === 'missing') return written;
    return mapOptions(this.evaluate(node), (option) => {
      if (option.kind !== 'text' && (option.kind !== 'literal' || typeof option.value !== 'string'))
        return toCallee(option);
      return createUnion(expandText(option).map((parts) => this.#resolveText(node, parts, kind)));
    });
  };

  /** Gives what the head of a call or the name of a tag means. Undefined for a plain HTML element. */
  getCallee(node: Call): Value;
  getCallee(node: Call | ElementNode): Value | undefined;
  getCallee(node: Call | ElementNode): Value | undefined {
    if (node.type === 'ElementNode') return getOrCompute(this.#callees, node, () => this.#resolveTag(node));
    return resolveFreeCallee(this.graph, this.template, node) ?? toCallee(this.evaluate(node.path));
  }

  /** Gives what a call or a tag renders or runs, looking through `{{component …}}`. */
  getTarget(node: Call): Value;
  getTarget(node: Call | ElementNode): Value | undefined;
  getTarget(node: Call | ElementNode): Value | undefined {
    const keyword = getKeyword(this.graph, this.template, node);
    const kind = NAME_KINDS.find((each) => each === keyword);
    return kind && isCall(node) ? this.resolveName(node.params[0], kind) : this.getCallee(node);
  }

  /** Gives the value of a path in strict mode, where a name that is not in scope is a fault even if it is not called. */
  evaluateInScope(node: PathExpression): Value | undefined {
    if (!this.template.facts.isStrict) return undefined;
    return this.#evaluateBound(node, node.head, node.tail) ?? resolveUnbound(this.graph, this.template, node.head);
  }

  /** Gives the value of the first name of a path or a tag. */
  evaluateHead(node: PathExpression | ElementNode): Value {
    const head = node.type === 'ElementNode' ? getTagHead(node) : node.head;
    return (
      this.#evaluateBound(node, head, []) ?? (node.type === 'PathExpression' ? this.#evaluateFree(node, []) : DYNAMIC)
    );
  }

  #createOrigin(node: Node): Origin {
    return { module: this.template.module, template: this.template, node };
  }

  #evaluate(node: ValueNode): Value {
    switch (node.type) {
      case 'Literal':
        return { kind: 'literal', value: node.value, origin: this.#createOrigin(node) };
      case 'TextNode':
        return { kind: 'literal', value: node.chars, origin: this.#createOrigin(node) };
      case 'ConcatStatement':
        return { kind: 'text', parts: node.parts.map(this.evaluate) };
      case 'BlockParam':
        return this.#evaluateBlockParam(node);
      case 'PathExpression':
        return forgetMissing(this.#evaluateBound(node, node.head, node.tail) ?? this.#evaluateFree(node, node.tail));
      default:
        return forgetMissing(this.#evaluateCall(node));
    }
  }

  #evaluateCall(node: Call): Value {
    if (isBareCall(node) && this.getCallee(node).kind !== 'keyword') return this.evaluate(node.path);
    const helper = getHelper(this.graph, this.template, node);
    const origin = this.#createOrigin(node);
    const callee = helper ? undefined : this.#findFunction(node);
    if (callee) return { kind: 'result', of: callee, args: node.params.map(this.evaluate), origin };
    return (helper && evaluateHelper(this, node, helper)) ?? { ...FROM_HELPER, origin };
  }

  /** Gives what may be a plain function at the head of a call: a member of `this`, or a name of the script. */
  #findFunction({ path }: Call): Value | undefined {
    if (path.type !== 'PathExpression') return undefined;
    if (path.head === 'this') return this.evaluate(path);
    const { module, facts } = this.template;
    const expression = path.tail.length === 0 && isFreeName(this.template, path) && own(facts.scope, path.head);
    return expression ? { kind: 'expression', scope: { module }, expression } : undefined;
  }

  #evaluateFree(node: PathExpression, tail: readonly string[]): Value {
    const { graph, template } = this;
    if (node.head === 'has-block' || node.head === 'hasBlock') return createBoolean(this.call?.hasBlock?.('default'));
    if (!fallsBackToThis(graph, template, node)) return { ...DYNAMIC, origin: this.#createOrigin(node) };
    return [node.head, ...tail].reduce(getMember, { kind: 'this', template });
  }

  /** Undefined for a free name. */
  #evaluateBound(node: PathExpression | ElementNode, head: string, tail: readonly string[]): Value | undefined {
    const { graph, template } = this;
    if (head.startsWith('@')) {
      const name = head.slice(1);
      return tail.reduce(
        getMember,
        this.call?.getArgument(name) ?? { kind: 'argument', template, name, origin: this.#createOrigin(node) },
      );
    }
    if (head === 'this')
      return (
        findHeldComponent(graph, template, getOnlyItem(tail)) ?? tail.reduce(getMember, { kind: 'this', template })
      );
    const param = getOutline(template).bindings.get(node);
    return param ? tail.reduce(getMember, this.evaluate(param)) : resolveInScope(graph, template, head, tail);
  }

  #evaluateBlockParam(param: BlockParam): Value {
    const { graph, template } = this;
    const { call, block, index } = getParamSource(template, param);
    const keyword = getKeyword(graph, template, call);
    if (call.type === 'BlockStatement' && (keyword === 'let' || keyword === 'with'))
      return this.evaluate(call.params[index]);
    if (call.type === 'BlockStatement' && ITEM_PARAMS[keyword ?? ''] === index)
      return { kind: 'item', of: this.evaluate(call.params[0]) };
    const target = this.getTarget(call) ?? DYNAMIC;
    const callees = listCertainComponents(target);
    if (!callees) return { ...unknown(getUnknownReason(target) ?? DYNAMIC.reason), origin: this.#createOrigin(param) };
    const written = new Map(
      call.type === 'ElementNode'
        ? call.attributes.flatMap(({ name, value }) =>
            name.startsWith('@') ? [[name.slice(1), this.evaluate(value)] as const] : [],
          )
        : call.pairs.map(({ key, value }) => [key, this.evaluate(value)]),
    );
    return createUnion(
      callees.map((callee) => {
        const yields = getYieldsTo(graph, call, callee)?.get(block) ?? [];
        const yielded = yields.some((params) => index < params.length)
          ? createUnion(yields.map((params) => params[index] ?? NOTHING))
          : unknown('what a component yields is not known');
        const curried = [...(callee.curriedPaths ?? [])].filter(([, value]) => value !== DYNAMIC);
        const given = curried.length > 0 ? new Map([...curried, ...written]) : written;
        return markYielded(yielded, { component: callee.component, block, index, path: [], given });
      }),
    );
  }

  #resolveTag(node: ElementNode): Value | undefined {
    if (isNamedBlock(node)) return undefined;
    const { graph, template } = this;
    const [head = '', ...tail] = node.tag.split('.');
    const bound = this.#evaluateBound(node, head, tail);
    if (bound) return toCallee(bound);
    if (head[0] === head[0]?.toLowerCase() && tail.length === 0) return undefined;
    if (template.facts.isStrict) return resolveUnbound(graph, template, head);
    if (tail.length > 0) return evaluateFreeTagHead(graph, template.module, head);
    return evaluateLooseName(graph, template.module, ['component'], tagToName(head));
  }

  #resolveText(use: Node, parts: Value[], kind: NameKind): Value {
    const { graph, template } = this;
    const texts = parts.map(getFixedText);
    if (texts.includes(undefined)) return DYNAMIC;
    const name = texts.join('');
    if (name === '') return NOTHING;
    if (template.facts.isStrict) return unknown('a string names a component in strict mode');
    const value = evaluateLooseName(graph, template.module, [kind], name, true);
    return parts.every((part) => surelyReaches(graph, template, part, use)) ? value : forgetMissing(value);
  }
}

export const getEvaluator = weakQuery((graph, template: Template): Evaluator => new Evaluator(graph, template));

export const evaluate = (graph: Graph, template: Template, node: ValueNode | undefined): Value =>
  getEvaluator(graph, template).evaluate(node);
