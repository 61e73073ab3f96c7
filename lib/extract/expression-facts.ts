// Small questions about `ExpressionFacts`.
import { NAMESPACE, writtenIdOf, type ExpressionFacts } from './facts.ts';

export const UNKNOWN_EXPRESSION: ExpressionFacts = { kind: 'unknown' };

/** The key of an assignment that gives a list items. */
export const ITEMS_KEY = '[]';

/** The key of an assignment that stands for handing a controller to a function, which may set anything on it. */
export const LENT_KEY = '()';

/** The last name in an expression: `user` for `this.user`, and `controllerFor` for a call of that. */
export function lastNameOf(expression: ExpressionFacts): string | undefined {
  if ('name' in expression) return expression.name;
  if ('callee' in expression) return lastNameOf(expression.callee);
  return expression.kind === 'await' ? lastNameOf(expression.of) : undefined;
}

export const stringOfExpression = (expression: ExpressionFacts | undefined): string | undefined =>
  expression?.kind === 'string' ? expression.value : undefined;

/** What a path such as `'user.name'` leads to. */
export const expressionAtPath = (start: ExpressionFacts, path: readonly string[]): ExpressionFacts =>
  path.reduce<ExpressionFacts>(
    (object, name) => (object.kind === 'unknown' ? { kind: 'unknown', name } : { kind: 'member', object, name }),
    start,
  );

/** As `writtenIdOf`. */
export function idOfExpression(expression: ExpressionFacts): string | undefined {
  if (expression.kind === 'outer') return writtenIdOf(expression.value);
  const holder = expression.kind === 'member' ? idOfExpression(expression.object) : undefined;
  if (holder === undefined || expression.kind !== 'member') return undefined;
  return holder.endsWith(`#${NAMESPACE}`) ? holder.slice(0, -1) + expression.name : `${holder}.${expression.name}`;
}
