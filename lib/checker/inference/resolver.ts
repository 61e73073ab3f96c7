// What the parts of `resolveValue` share. They lead back to one another, so each asks the others through this.
import type { ExpressionOf, ScriptExpression } from '../../extract/expression.ts';
import { query, recursiveQuery, unknown, type Graph, type Origin, type UnknownReason } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import {
  assume,
  createUnion,
  DYNAMIC,
  isClosed,
  isNullish,
  mapOptions,
  NOTHING,
  listOptions,
  getUnknownReason,
  type Assumption,
  type ClosedValue,
  type InstanceValue,
  type ScriptScope,
  type Self,
  type Value,
} from '../evaluation/index.ts';
import { VALUE_FIXED_POINT } from './fixed-point.ts';

export interface ValueResolver {
  graph: Graph;
  /** Replaces each deferred option of a value. */
  resolve(value: Value): Value;
  /** Gives the reason why one of the assumptions of a value may not hold. */
  checkAssumptions(value: Value): UnknownReason;
}

export const createInstance = (self: Self): InstanceValue => ({ kind: 'instance', self });

export const deferExpression = (scope: ScriptScope, expression: ScriptExpression): Value => ({
  kind: 'expression',
  scope,
  expression,
});

export const resolvePath = (resolver: ValueResolver, start: Value, path: readonly string[]): Value =>
  resolver.resolve(path.reduce((of, name) => ({ kind: 'member', of, name }), start));

/** Lists what a resolved value may be, less null and undefined. Undefined unless all members of each are known. */
export function getClosedOptions(value: Value): ClosedValue[] | undefined {
  const options = listOptions(value).filter((option) => !isNullish(option));
  return options.every(isClosed) ? options : undefined;
}

/** How many items that are not known may come before the first that is. */
const MAX_UNKNOWN_ITEMS = 4;

/**
 * Joins the values of some items. Each may cost a search, so once one has an unknown option, it goes on only to find
 * an option that is known.
 */
export function joinUntilUnknown<Item>(items: Iterable<Item>, getValue: (item: Item) => Value): Value {
  const values: Value[] = [];
  let unknowns = 0;
  let hasClosed = false;
  for (const item of items) {
    const value = getValue(item);
    values.push(value);
    if (getUnknownReason(value) !== undefined) unknowns += 1;
    hasClosed ||= listOptions(value).some(isClosed);
    if (unknowns > (hasClosed ? 0 : MAX_UNKNOWN_ITEMS)) break;
  }
  return values.length > 0 ? createUnion(values) : NOTHING;
}

/** Adds assumptions to the object literals that a value is or lists. Whatever replaces a record or a service is of the same kind. */
export const assumeOfLiterals = (value: Value, ...assumptions: Assumption[]): Value =>
  mapOptions(value, (option) => {
    if (option.kind === 'list' && option.model === undefined)
      return { ...option, assumptions: [...(option.assumptions ?? []), ...assumptions] };
    return isLiteralObject(option) ? assume(option, ...assumptions) : option;
  });

/** Says where the unknown options of a value come from, unless they know that already. */
export const withOrigin = (value: Value, origin: Origin): Value =>
  listOptions(value).some((option) => option.kind === 'unknown' && !option.origin)
    ? mapOptions(value, (option) => (option.kind === 'unknown' && !option.origin ? { ...option, origin } : option))
    : value;

export const isLiteralObject = (value: Value): boolean => value.kind === 'object' && value.form !== 'type';

/** Whether a value is known only by a type, for which any object may stand in. */
export const isDeclared = (value: Value): boolean =>
  value.kind === 'object' ? value.form === 'type' : value.kind === 'instance' && value.isDeclared === true;

export const getSelf = (value: Value | undefined): Self | undefined =>
  value?.kind === 'instance' ? value.self : undefined;

const answerQuestion = recursiveQuery(
  (_graph, question: { answer(): Value }) => question.answer(),
  unknown('the value depends on itself'),
  VALUE_FIXED_POINT,
);
const getQuestions = query((_graph, _subject: object) => new Map<string, { answer(): Value }>());

/** Answers once for a subject and a key, also where the value depends on itself. The subject must outlive the call. */
export const cacheResult = (graph: Graph, subject: object, key: string, answer: () => Value): Value =>
  answerQuestion(
    graph,
    getOrCompute(getQuestions(graph, subject), key, () => ({ answer })),
  );

/** Maps each closed option of a resolved value. What is nullish or unknown stays so, and all else becomes unknown. */
export const mapKnown = (value: Value, map: (option: ClosedValue) => Value): Value =>
  mapOptions(value, (option) => {
    if (isClosed(option)) return map(option);
    return isNullish(option) || option.kind === 'unknown' ? option : DYNAMIC;
  });

/** Gives what a call of a resolved value returns. */
export const getResult = (callee: Value): Value =>
  mapKnown(callee, (option) => (option.kind === 'function' ? option.result : DYNAMIC));

export const isPrimitiveObject = (value: Value): boolean =>
  value.kind === 'library-object' && value.type.isPrimitive === true;

export const getLiteralId = ({ module }: ScriptScope, { at }: ExpressionOf<'object'>): string => `${module.file}@${at}`;
