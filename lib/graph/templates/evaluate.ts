// Works out what the expressions of a template are: above all, which components.
import {
  pairOf,
  stringOf,
  type BlockParam,
  type Call,
  type ElementNode,
  type Expression,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import {
  blockNameOf,
  isNamedBlock,
  nodesOf,
  outlineOf,
  parentOf,
  parentOrSelf,
} from '../../extract/template/outline.ts';
import { query, recursiveQuery, unknown, weakQuery, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute, soleItemOf } from '../../support/collections.ts';
import { inherited, lineageOf, ownersOf, subclassesOf } from '../components/index.ts';
import { hasThisFallback, nameOfTag, type NameKind } from '../resolve/index.ts';
import { defaultedArgumentsOf, defaultedIn } from './defaults.ts';
import { valueOfFreeTagHead, valueOfLooseName } from './loose.ts';
import { resolveInScope, resolveUnbound, valueOfDefinition } from './strict.ts';
import {
  certainComponents,
  DYNAMIC,
  either,
  NOTHING,
  optionsOf,
  reasonIn,
  type ComponentValue,
  type LiteralValue,
  type Value,
} from './value.ts';

const FROM_ARGUMENT = unknown('the value comes from an argument');
const FROM_PROPERTY = unknown('the value comes from a property');
const FROM_MISSING = unknown('the value comes from a name that does not exist');

export const isFromProperty = (value: Value): boolean => value === FROM_PROPERTY;

/** A fault is reported where it is written, and not again wherever the value goes. */
const settled = (value: Value): Value =>
  either(optionsOf(value).map((option) => (option.kind === 'missing' ? FROM_MISSING : option)));

export function memberOfValue(value: Value, key: string): Value {
  // A template may yield one hash here and another there, each with some of the keys.
  const isInSome = optionsOf(value).some((option) => option.kind === 'hash' && option.entries.has(key));
  return either(
    optionsOf(value).map((option) => {
      if (option.kind === 'hash') return option.entries.get(key) ?? (isInSome ? NOTHING : FROM_MISSING);
      if (option.kind === 'literal' && option.value === null) return option;
      return option.kind === 'unknown' ? option : DYNAMIC;
    }),
  );
}

/** The parameters of each `{{yield}}` of a template, by block. */
type Yields = Map<string, Value[][]> | undefined;

function yieldsIn(template: Template, evaluator: Evaluator): Yields {
  const yields = new Map<string, Value[][]>();
  for (const { block, node } of evaluator.yields()) {
    if (block === undefined) return undefined;
    getOrCompute(yields, block, () => []).push(node.params.map((param) => evaluator.valueOf(param)));
  }
  return template.facts.tree && yields;
}

export const yieldedBy = recursiveQuery(
  (graph, template: Template): Yields => yieldsIn(template, evaluatorOf(graph, template)),
  undefined,
);

/** A template as it renders for a caller that leaves some arguments out. */
interface Omission {
  template: Template;
  omitted: string[];
}

const omissionsOf = query((_graph, _template: Template) => new Map<string, Omission>());

const yieldedDespite = recursiveQuery(
  (graph, { template, omitted }: Omission): Yields => yieldsIn(template, new Evaluator(graph, template, omitted)),
  undefined,
);

/** What one call gets: the defaults too, for the arguments that it does not pass. */
function yieldedTo(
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
    curried.has(name) ||
    (isTag ? call.attributes.some((each) => each.name === `@${name}`) : pairOf(call, name) !== undefined);
  const omitted = mayPassAny ? [] : defaultedArgumentsOf(graph, template).filter((name) => !isPassed(name));
  if (omitted.length === 0) return yieldedBy(graph, template);
  return yieldedDespite(
    graph,
    getOrCompute(omissionsOf(graph, template), omitted.join(), () => ({ template, omitted })),
  );
}

export class Evaluator {
  readonly #graph: Graph;
  readonly #template: Template;
  /** Arguments that are known not to be passed. */
  readonly #omitted: readonly string[];
  readonly #values = new Map<Node, Value>();
  readonly #callees = new Map<Node, Value | undefined>();

  constructor(graph: Graph, template: Template, omitted: readonly string[] = []) {
    this.#omitted = omitted;
    this.#graph = graph;
    this.#template = template;
  }

  /** The value of an expression, or of a mustache in an attribute. */
  valueOf(node: Expression | Call | BlockParam): Value {
    return getOrCompute(this.#values, node, () => {
      if (node.type === 'Literal') return { kind: 'literal', value: node.value };
      if (node.type === 'BlockParam') return this.#blockParam(node);
      return settled(
        node.type === 'PathExpression' ? (this.#bound(node, node.head, node.tail) ?? DYNAMIC) : this.#result(node),
      );
    });
  }

  /** What the head of a call or the name of a tag means. Undefined for a plain HTML element. */
  calleeOf(node: Call): Value;
  calleeOf(node: Call | ElementNode): Value | undefined;
  calleeOf(node: Call | ElementNode): Value | undefined {
    return getOrCompute(this.#callees, node, () => (node.type === 'ElementNode' ? this.#tag(node) : this.#head(node)));
  }

  keywordOf(node: Node | undefined): string | undefined {
    const callee = node && 'pairs' in node ? this.calleeOf(node) : undefined;
    return callee?.kind === 'keyword' ? callee.name : undefined;
  }

  /** As `keywordOf`, and the name of a helper too, wherever it comes from. */
  helperNameOf(node: Node | undefined): string | undefined {
    if (!node || !('pairs' in node) || node.path.type !== 'PathExpression') return undefined;
    return this.keywordOf(node) ?? (outlineOf(this.#template).bindings.has(node.path) ? undefined : node.path.head);
  }

  /** What a call or a tag renders or runs, looking through `{{component …}}`. */
  targetOf(node: Call): Value;
  targetOf(node: Call | ElementNode): Value | undefined;
  targetOf(node: Call | ElementNode): Value | undefined {
    const keyword = this.keywordOf(node);
    const isIndirect =
      node.type !== 'ElementNode' && (keyword === 'component' || keyword === 'helper' || keyword === 'modifier');
    return isIndirect ? this.named(node.params[0], keyword) : this.calleeOf(node);
  }

  /** The value of an expression where a string is the name of a component, helper or modifier. */
  named(node: Expression | undefined, kind: NameKind): Value {
    if (!node) return DYNAMIC;
    const fallback = node.type === 'SubExpression' && this.#fallbackOf(node);
    if (fallback) return this.named(fallback, kind);
    const branches = node.type === 'SubExpression' && this.branchesOf(node);
    if (branches) return either(branches.map((branch) => (branch ? this.named(branch, kind) : NOTHING)));
    const resolve = (option: Value): Value => {
      if (option.kind !== 'literal' || typeof option.value !== 'string' || option.value === '') return option;
      if (this.#template.facts.isStrict) return unknown('a string names a component in strict mode');
      const value = valueOfLooseName(this.#graph, this.#template.module, [kind], option.value, true);
      return node.type === 'Literal' ? value : settled(value);
    };
    const written = node.type === 'PathExpression' ? this.strictValueOf(node) : undefined;
    return written?.kind === 'missing' ? written : either(optionsOf(this.valueOf(node)).map(resolve));
  }

  /** The two results of an inline `if` or `unless`, in the order written. */
  branchesOf(node: Call): [Expression | undefined, Expression | undefined] | undefined {
    const keyword = this.keywordOf(node);
    return node.type !== 'BlockStatement' && (keyword === 'if' || keyword === 'unless')
      ? [node.params[1], node.params[2]]
      : undefined;
  }

  /** The value of a path in strict mode, where a name that is not in scope is a fault even if it is not called. */
  strictValueOf(node: PathExpression): Value | undefined {
    if (!this.#template.facts.isStrict) return undefined;
    return this.#bound(node, node.head, node.tail) ?? resolveUnbound(this.#graph, this.#template, node.head);
  }

  /** Each `{{yield}}`, with the block that it renders if that is a literal. */
  yields(): { node: Call; block: string | undefined }[] {
    return nodesOf(this.#template, 'MustacheStatement')
      .filter(
        (node) => node.path.type === 'PathExpression' && node.path.head === 'yield' && this.keywordOf(node) === 'yield',
      )
      .map((node) => ({ node, block: yieldedBlockOf(node) }));
  }

  /** The call whose block declares a param, and the name of that block. */
  sourceOf(param: BlockParam): { call: Call | ElementNode; block: string; index: number } {
    const holder = parentOf(this.#template, param) as Extract<Node, { type: 'Block' | 'ElementNode' }>;
    const index = holder.params.indexOf(param);
    const above = parentOrSelf(this.#template, holder);
    if (holder.type === 'Block' && above.type === 'BlockStatement')
      return { call: above, block: above.program === holder ? 'default' : 'else', index };
    if (isNamedBlock(holder) && above.type === 'ElementNode')
      return { call: above, block: blockNameOf(holder.tag.slice(1)), index };
    return { call: holder as ElementNode, block: 'default', index };
  }

  #blockParam(param: BlockParam): Value {
    const { call, block, index } = this.sourceOf(param);
    const keyword = this.keywordOf(call);
    if (call.type === 'BlockStatement' && (keyword === 'let' || keyword === 'with')) {
      return call.params[index] ? this.valueOf(call.params[index]) : NOTHING;
    }
    const target = this.targetOf(call) ?? DYNAMIC;
    const components = certainComponents(target);
    if (!components) return unknown(reasonIn(target) ?? DYNAMIC.reason);
    return either(
      components.flatMap((callee) => {
        const yields = yieldedTo(this.#graph, call, callee)?.get(block);
        if (!yields?.some((params) => index < params.length)) return unknown('what a component yields is not known');
        return yields.map((params) => params[index] ?? NOTHING);
      }),
    );
  }

  /** Undefined for a free name. */
  #bound(node: PathExpression | ElementNode, head: string, tail: readonly string[]): Value | undefined {
    if (head.startsWith('@')) return FROM_ARGUMENT;
    const property = soleItemOf(tail);
    if (head === 'this') return property === undefined ? FROM_PROPERTY : this.#property(property);
    const param = outlineOf(this.#template).bindings.get(node);
    return param
      ? tail.reduce(memberOfValue, this.valueOf(param))
      : resolveInScope(this.#graph, this.#template, head, tail);
  }

  /** Only a component that a class holds and never replaces is followed. */
  #property(name: string): Value {
    const [owner, ...others] = ownersOf(this.#graph, this.#template);
    if (!owner?.class || others.length > 0) return FROM_PROPERTY;
    const { classes, family } = lineageOf(this.#graph, owner.class);
    const mayChange = classes.some(
      ({ facts }) => facts.writes.includes(name) || facts.macros.some(({ member }) => member === name),
    );
    const member =
      family === 'glimmer' && !mayChange ? inherited(this.#graph, owner.class, 'members', name) : undefined;
    const value = member && valueOfDefinition(this.#graph, member, name);
    if (!value || !certainComponents(value)) return FROM_PROPERTY;
    const isOverridden = subclassesOf(this.#graph, owner.class).some(
      ({ facts }) => Object.hasOwn(facts.members, name) || facts.writes.includes(name),
    );
    return isOverridden ? FROM_PROPERTY : value;
  }

  #tag(node: ElementNode): Value | undefined {
    if (isNamedBlock(node)) return undefined;
    const [head = '', ...tail] = node.tag.split('.');
    const bound = this.#bound(node, head, tail);
    if (bound) return bound;
    const isCapital = head[0] !== head[0]?.toLowerCase();
    if (!isCapital && tail.length === 0) return undefined;
    if (this.#template.facts.isStrict) return resolveUnbound(this.#graph, this.#template, head);
    return tail.length > 0
      ? valueOfFreeTagHead(this.#graph, this.#template.module, head)
      : valueOfLooseName(this.#graph, this.#template.module, ['component'], nameOfTag(head));
  }

  #head(node: Call): Value {
    const { path } = node;
    if (path.type !== 'PathExpression') return this.valueOf(path);
    const known = this.strictValueOf(path) ?? this.#bound(path, path.head, path.tail);
    if (known) return known;
    if (path.tail.length > 0) return FROM_PROPERTY;
    const { module } = this.#template;
    const value = valueOfLooseName(this.#graph, module, this.#kindsFor(node), path.head);
    const isBare = node.type === 'MustacheStatement' && node.params.length + node.pairs.length === 0;
    return isBare && value.kind === 'missing' && hasThisFallback(this.#graph, module) ? FROM_PROPERTY : value;
  }

  #kindsFor(node: Call): NameKind[] {
    if (node.type === 'ElementModifierStatement') return ['modifier'];
    // A block is never a helper, but the kind lets keywords through.
    return isContent(this.#template, node) ? ['component', 'helper'] : ['helper'];
  }

  #fallbackOf(node: Call): Expression | undefined {
    const defaulted = this.#omitted.length > 0 && this.helperNameOf(node) ? defaultedIn(node) : undefined;
    return defaulted?.names.every((name) => this.#omitted.includes(name)) ? defaulted.fallback : undefined;
  }

  #result(node: Call): Value {
    const fallback = node.type === 'SubExpression' && this.#fallbackOf(node);
    if (fallback) return this.valueOf(fallback);
    const [first, second] = node.params;
    const branches = this.branchesOf(node);
    if (branches) return either(branches.map((branch) => (branch ? this.valueOf(branch) : NOTHING)));
    if (
      node.type === 'MustacheStatement' &&
      !first &&
      node.pairs.length === 0 &&
      this.calleeOf(node).kind !== 'keyword'
    ) {
      return this.valueOf(node.path);
    }
    switch (this.helperNameOf(node)) {
      case 'component':
        return this.#curried(node);
      case 'ensure-safe-component':
        return this.named(first, 'component');
      case 'hash':
        return first
          ? DYNAMIC
          : { kind: 'hash', entries: new Map(node.pairs.map(({ key, value }) => [key, this.valueOf(value)])) };
      case 'get': {
        const key = stringOf(second);
        return first && key ? key.split('.').reduce(memberOfValue, this.valueOf(first)) : DYNAMIC;
      }
      default:
        return DYNAMIC;
    }
  }

  #curried(node: Call): Value {
    const bound = node.pairs.map(({ key, value }): [string, LiteralValue | undefined] => [
      key,
      value.type === 'Literal' ? { kind: 'literal', value: value.value } : undefined,
    ]);
    const curry = (option: Value): Value =>
      option.kind === 'component'
        ? {
            ...option,
            curried: new Map([...option.curried, ...bound]),
            positionals: option.positionals + node.params.length - 1,
          }
        : option;
    return either(optionsOf(this.named(node.params[0], 'component')).map(curry));
  }
}

export function yieldedBlockOf(node: Call): string | undefined {
  const to = pairOf(node, 'to');
  const written = to ? stringOf(to.value) : 'default';
  return written === undefined ? undefined : blockNameOf(written);
}

/** Whether a call stands among the content, where it may render a component. */
export function isContent(template: Template, node: Call): boolean {
  if (node.type !== 'MustacheStatement') return node.type === 'BlockStatement';
  const { type } = parentOrSelf(template, node);
  return type !== 'AttrNode' && type !== 'ConcatStatement';
}

export const evaluatorOf = weakQuery((graph, template: Template): Evaluator => new Evaluator(graph, template));
