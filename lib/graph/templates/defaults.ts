// Expressions that stand for an argument, or for a default where the caller passes none.
import type { Call, Expression, Node } from '../../extract/template/nodes.ts';
import { nodesOf } from '../../extract/template/outline.ts';
import { weakQuery, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';

export interface Defaulted {
  /** The arguments that win over the default, without `@`. */
  names: string[];
  fallback: Expression;
}

/** Helpers that give the first of their params that has a value. The second is ember-bootstrap's. */
const FIRST_PRESENT = new Set(['or', 'bs-default']);

const argumentIn = (node: Node | undefined): string | undefined =>
  node?.type === 'PathExpression' && node.head.startsWith('@') && node.tail.length === 0
    ? node.head.slice(1)
    : undefined;

const isMadeOf = (node: Expression | undefined, name: string): boolean =>
  argumentIn(node) === name || (node?.type === 'SubExpression' && isMadeOf(node.params[0], name));

/** Reads `(or @item Item)` and `(if @item (component @item) Item)`. */
export function defaultedIn({ path, params }: Call): Defaulted | undefined {
  const fallback = params.at(-1);
  if (path.type !== 'PathExpression' || path.tail.length > 0 || !fallback) return undefined;
  const names = params.slice(0, path.head === 'if' ? 1 : -1).flatMap((param) => argumentIn(param) ?? []);
  const [first] = names;
  if (first === undefined) return undefined;
  const isDefaulted =
    path.head === 'if'
      ? params.length === 3 && isMadeOf(params[1], first)
      : FIRST_PRESENT.has(path.head) && names.length === params.length - 1;
  return isDefaulted ? { names, fallback } : undefined;
}

export const defaultedArgumentsOf = weakQuery((_graph, template: Template): string[] =>
  unique(nodesOf(template, 'SubExpression').flatMap((node) => defaultedIn(node)?.names ?? [])),
);
