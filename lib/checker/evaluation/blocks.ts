// Where a template yields, and where a block param comes from.
import {
  findPair,
  getString,
  type BlockParam,
  type Call,
  type ElementNode,
  type Expression,
  type Node,
} from '../../extract/template/nodes.ts';
import {
  findNodes,
  getParent,
  getParentOrSelf,
  isNamedBlock,
  normalizeBlockName,
} from '../../extract/template/outline.ts';
import { weakQuery, type Graph, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { getHelper, getKeyword } from './callees.ts';
import { getMember } from './operations.ts';
import { mapOptions } from './unions.ts';
import { isDeferred, type DeferredValue, type GivenArguments, type Value } from './value.ts';

export function findYieldedBlock(node: Call): string | undefined {
  const to = findPair(node, 'to');
  const written = to ? getString(to.value) : 'default';
  return written === undefined ? undefined : normalizeBlockName(written);
}

/** Lists each `{{yield}}`, with the block that it renders if that is a literal. */
export const findYields = (graph: Graph, template: Template): { node: Call; block: string | undefined }[] =>
  findNodes(template, 'MustacheStatement')
    .filter(
      (node) =>
        node.path.type === 'PathExpression' &&
        node.path.head === 'yield' &&
        getKeyword(graph, template, node) === 'yield',
    )
    .map((node) => ({ node, block: findYieldedBlock(node) }));

/** Gives the call whose block declares a param, and the name of that block. */
export function getParamSource(
  template: Template,
  param: BlockParam,
): { call: Call | ElementNode; block: string; index: number } {
  const holder = getParent(template, param) as Extract<Node, { type: 'Block' | 'ElementNode' }>;
  const index = holder.params.indexOf(param);
  const above = getParentOrSelf(template, holder);
  if (holder.type === 'Block' && above.type === 'BlockStatement')
    return { call: above, block: above.program === holder ? 'default' : 'else', index };
  if (isNamedBlock(holder) && above.type === 'ElementNode')
    return { call: above, block: normalizeBlockName(holder.tag.slice(1)), index };
  return { call: holder as ElementNode, block: 'default', index };
}

/** Marks what a component yields, so that a type in its signature can take the place of what is deferred. */
export function markYielded(
  value: Value,
  source: Omit<DeferredValue & { kind: 'block-param' }, 'kind' | 'yielded'>,
): Value {
  return mapOptions(value, (option) => {
    if (option.kind === 'object') {
      const members = [...option.members].map(
        ([name, member]) =>
          [name, { value: markYielded(member.value, { ...source, path: [...source.path, name] }) }] as const,
      );
      return { ...option, members: new Map(members) };
    }
    if (option.kind === 'component' && option.curriedPaths) {
      const bind = (each: Value): Value => substituteArguments(each, source.component.template, source.given);
      return { ...option, curriedPaths: new Map([...option.curriedPaths].map(([name, each]) => [name, bind(each)])) };
    }
    const mayHaveType = isDeferred(option) || option.kind === 'unknown' || option.kind === 'list';
    return mayHaveType ? { kind: 'block-param', ...source, yielded: option } : option;
  });
}

const getArgumentName = (node: Node | undefined): string | undefined =>
  node?.type === 'PathExpression' && node.head.startsWith('@') && node.tail.length === 0
    ? node.head.slice(1)
    : undefined;

const isMadeOf = (node: Expression | undefined, name: string): boolean =>
  getArgumentName(node) === name || (node?.type === 'SubExpression' && isMadeOf(node.params[0], name));

/** Lists the arguments that have a default, as in `(or @item Item)` and `(if @item (component @item) Item)`. */
export const findDefaultedArguments = weakQuery((graph, template: Template): string[] =>
  unique(
    [...findNodes(template, 'SubExpression'), ...findNodes(template, 'MustacheStatement')].flatMap((node) => {
      const first = getArgumentName(node.params[0]);
      const result = first === undefined ? undefined : getHelper(graph, template, node)?.result;
      if (result === 'or') return node.params.slice(0, -1).flatMap((param) => getArgumentName(param) ?? []);
      return result === 'condition' &&
        first !== undefined &&
        node.params.length === 3 &&
        isMadeOf(node.params[1], first)
        ? first
        : [];
    }),
  ),
);

/** Puts what one call passes in the place of a template's arguments, throughout a value that the template yields. */
export function substituteArguments(value: Value, template: Template | undefined, given: GivenArguments): Value {
  const bind = (inner: Value): Value => substituteArguments(inner, template, given);
  const bindAll = (inner: GivenArguments): GivenArguments =>
    new Map([...inner].map(([name, each]) => [name, bind(each)]));
  return mapOptions(value, (option) => {
    if (option.kind === 'this' && option.given) return { ...option, given: bindAll(option.given) };
    if (option.kind === 'this') return option.template === template ? { ...option, given } : option;
    if (option.kind === 'argument') return (option.template === template && given.get(option.name)) || option;
    if (option.kind === 'member') return getMember(bind(option.of), option.name);
    if (option.kind === 'result') return { ...option, of: bind(option.of), args: option.args.map(bind) };
    if (option.kind === 'item' || option.kind === 'awaited' || option.kind === 'sublist')
      return { ...option, of: bind(option.of) };
    if (option.kind !== 'block-param') return option;
    return {
      ...option,
      given: bindAll(option.given),
      yielded: bind(option.yielded),
    };
  });
}
