// An expression of a script, reduced to what can be known without running it. Local variables are already followed.
import { HOOK_PARAMETERS } from '../libraries/index.ts';
import { findFirst, own } from '../support/collections.ts';
import { basename } from '../support/paths.ts';
import type { TypeFacts } from './type.ts';

export type ScriptExpression = (
  | { kind: 'import'; source: string; name: string }
  /** A class or a template of the module, by its index among the module's facts. */
  | { kind: 'class' | 'template'; index: number }
  /** A function, by where it starts. What it returns is among the module's `functions`. */
  | { kind: 'function'; at: number }
  /** A parameter of the function that starts at `of`. `method` is set if that is a method of a class. */
  | { kind: 'parameter'; of: number; index: number; method?: string }
  /** `this` in a member of a class. */
  | { kind: 'this' }
  | { kind: 'super' }
  /** Undefined stands for a value that is left out, and null for `null` and `undefined` as they are written. */
  | { kind: 'literal'; value: string | number | boolean | null | undefined }
  | { kind: 'symbol' }
  /** A string that is built at run time. */
  | { kind: 'text'; parts: ScriptExpression[] }
  | { kind: 'array'; items: ScriptExpression[] }
  /** `rest` has what is spread into it, and the entries that this may replace. */
  | { kind: 'object'; at: number; entries: Record<string, ScriptExpression>; rest?: ScriptExpression[] }
  /** The result of `import.meta.glob`. */
  | { kind: 'glob'; patterns: string[] }
  | { kind: 'member'; object: ScriptExpression; name: string }
  /** A spread is read as any item of its list. `spreadAt` is the place of the first. */
  | { kind: 'call'; callee: ScriptExpression; args: ScriptExpression[]; spreadAt?: number }
  | { kind: 'new'; callee: ScriptExpression; args: ScriptExpression[]; spreadAt?: number }
  | { kind: 'promise'; of: ScriptExpression }
  /** What a promise settles to, any item of a list or a table, or any key of an object. */
  | { kind: 'await' | 'item' | 'key'; of: ScriptExpression }
  | { kind: 'either'; options: ScriptExpression[] }
  /** `name` is that of the property or the global that it comes from. An operator may fix which `primitive` it is. */
  | { kind: 'unknown'; name?: string; primitive?: 'boolean' | 'number' }
) & {
  /** The script adds to it, or gives it to a function that may. */
  isMutated?: boolean;
  /** It is an array or an object that is held in a variable and is not only read through that, or a result that is handed on. */
  isShared?: boolean;
  /** The type that a cast or an annotation gives it. */
  declaredType?: TypeFacts;
};

export type ExpressionOf<Kind extends ScriptExpression['kind']> = ScriptExpression & { kind: Kind };

export interface FunctionFacts {
  result: ScriptExpression;
  isAsync: boolean;
}

export const UNKNOWN: ScriptExpression = { kind: 'unknown' };
export const LEFT_OUT: ScriptExpression = { kind: 'literal', value: undefined };

/** The name under which `import * as` takes a whole module. */
export const NAMESPACE = '*';

export const getStringValue = (expression: ScriptExpression | undefined): string | undefined =>
  expression?.kind === 'literal' && typeof expression.value === 'string' ? expression.value : undefined;

/** Lists the strings in a string, or in an array of them. */
export const listStringValues = (expression: ScriptExpression | undefined): string[] =>
  expression?.kind === 'array' ? expression.items.flatMap(listStringValues) : [getStringValue(expression) ?? []].flat();

/** Gives `source#name` for an import, and `source#name.member` for a member of one. */
export function getImportId(expression: ScriptExpression | undefined): string | undefined {
  if (expression?.kind === 'import') return `${expression.source}#${expression.name}`;
  if (expression?.kind !== 'member') return undefined;
  const holder = getImportId(expression.object);
  if (holder === undefined) return undefined;
  return holder.endsWith(`#${NAMESPACE}`) ? holder.slice(0, -1) + expression.name : `${holder}.${expression.name}`;
}

/**
 * Gets the last name in an expression: `user` for `this.user`, and `controllerFor` for a call of that. Never a local
 * variable's.
 */
export function getLastName(expression: ScriptExpression): string | undefined {
  if ('name' in expression) return expression.name;
  if ('callee' in expression) return getLastName(expression.callee);
  if (expression.kind === 'either') return findFirst(expression.options, getLastName);
  return expression.kind === 'await' ? getLastName(expression.of) : undefined;
}

export const isMethodParameter = (expression: ScriptExpression): boolean =>
  expression.kind === 'parameter' && expression.method !== undefined;

/** Whether nothing can be known of the members of an expression, nor of what a call of it gives. */
export const isOpaque = (expression: ScriptExpression): boolean => expression.kind === 'unknown';

/** Creates the expression that a path such as `user.name` leads to. */
export const createMemberPath = (start: ScriptExpression, path: readonly string[]): ScriptExpression =>
  path.reduce(
    (object, name) => (isOpaque(object) ? { kind: 'unknown', name } : { kind: 'member', object, name }),
    start,
  );

/** Lists the expressions directly inside one. */
export function getSubexpressions(expression: ScriptExpression): ScriptExpression[] {
  if ('callee' in expression) return [expression.callee, ...expression.args];
  if ('entries' in expression) return [...Object.values(expression.entries), ...(expression.rest ?? [])];
  if ('items' in expression) return expression.items;
  if ('parts' in expression) return expression.parts;
  if ('options' in expression) return expression.options;
  if ('object' in expression) return [expression.object];
  return 'of' in expression && expression.kind !== 'parameter' ? [expression.of] : [];
}

/** As `listStringValues`, and undefined unless all of it is written out. */
export function findStringValues(expression: ScriptExpression): string[] | undefined {
  const strings = listStringValues(expression);
  return strings.length === (expression.kind === 'array' ? expression.items.length : 1) ? strings : undefined;
}

/** Whether an expression is reached from the instance of a class, or from a parameter of one of its methods. */
export function startsAtInstance(expression: ScriptExpression): boolean {
  if (expression.kind === 'this' || isMethodParameter(expression)) return true;
  const inner = 'callee' in expression ? [expression.callee] : getSubexpressions(expression);
  return expression.kind !== 'text' && inner.some(startsAtInstance);
}

/** Prints an expression for a message. The names of variables are gone, so each use of one value prints alike. */
export function printExpression(expression: ScriptExpression): string {
  switch (expression.kind) {
    case 'this':
      return 'this';
    case 'member':
      return `${printExpression(expression.object)}.${expression.name}`;
    case 'call': {
      const name = getStringValue(expression.args[0]);
      return `${printExpression(expression.callee)}(${name === undefined ? '…' : `'${name}'`})`;
    }
    case 'import':
      return expression.name === 'default' || expression.name === NAMESPACE
        ? basename(expression.source)
        : expression.name;
    case 'await':
      return printExpression(expression.of);
    case 'item':
      return `${printExpression(expression.of)}[…]`;
    case 'parameter':
      return (
        own(HOOK_PARAMETERS, expression.method ?? '')?.[expression.index] ??
        `parameter ${expression.index + 1} of ${expression.method ?? 'a function'}()`
      );
    case 'either':
      return printExpression(expression.options.find(startsAtInstance) ?? UNKNOWN);
    default:
      return expression.kind === 'array' ? '[…]' : '{…}';
  }
}
