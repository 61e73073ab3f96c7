// What a call of one of the app's own functions returns.
import {
  getSubexpressions,
  type ExpressionOf,
  type FunctionFacts,
  type ScriptExpression,
} from '../../extract/expression.ts';
import { getObjectNumber } from '../../support/collections.ts';
import {
  DYNAMIC,
  getAssumptions,
  getScopeId,
  isNullish,
  isStringLiteral,
  listOptions,
  type CallFrame,
  type FunctionValue,
  type ScriptScope,
  type Value,
} from '../evaluation/index.ts';
import { deferExpression, mapKnown, type ValueResolver } from './resolver.ts';

/** How many calls deep the arguments are followed. */
const MAX_CALL_DEPTH = 4;

const usesParameter = (expression: ScriptExpression, at: number): boolean =>
  (expression.kind === 'parameter' && expression.of === at) ||
  getSubexpressions(expression).some((part) => usesParameter(part, at));

/** Gives the argument that a parameter has in the call that is being evaluated, if there is one. */
export function findArgumentInFrame(
  { frame }: ScriptScope,
  { of, index }: ExpressionOf<'parameter'>,
): Value | undefined {
  for (let each = frame; each; each = each.outer) if (each.at === of) return each.args[index] ?? DYNAMIC;
  return undefined;
}

function getResultOfCall({ source, result }: FunctionValue, call: Omit<CallFrame, 'at' | 'outer'>): Value {
  const facts = source?.scope.module.facts.functions[source.at];
  if (!source || !facts || call.depth > MAX_CALL_DEPTH || !usesParameter(facts.result, source.at)) return result;
  const { frame: outer } = source.scope;
  const frame = { ...call, at: source.at, id: `${outer?.id ?? ''}(${call.id})`, outer };
  const value = deferExpression({ ...source.scope, frame }, facts.result);
  return facts.isAsync ? { kind: 'promise', result: value } : value;
}

const callEach = (callee: Value, call: Omit<CallFrame, 'at' | 'outer'>): Value =>
  mapKnown(callee, (option) => (option.kind === 'function' ? getResultOfCall(option, call) : DYNAMIC));

/** Gives what a call in a script returns, with the arguments in the place of the parameters. `callee` is resolved. */
export function callFunction(caller: ScriptScope, call: ExpressionOf<'call' | 'new'>, callee: Value): Value {
  // A spread is read as an item of its list, and leaves the places of the later arguments unknown.
  const spread = call.args.findIndex(({ kind }) => kind === 'item');
  return callEach(callee, {
    args: call.args.slice(0, spread === -1 ? undefined : spread).map((each) => deferExpression(caller, each)),
    id: `${getScopeId(caller)} ${getObjectNumber(call)}`,
    depth: (caller.frame?.depth ?? 0) + 1,
  });
}

/** The same, for a call in a template. */
export const resolveResult = (resolver: ValueResolver, call: Value & { kind: 'result' }): Value =>
  resolver.resolve(callEach(resolver.resolve(call.of), { args: call.args, id: `${getObjectNumber(call)}`, depth: 1 }));

/** Lists the strings that an expression may be. Undefined if it may be anything else but null. */
export function listStrings(
  resolver: ValueResolver,
  scope: ScriptScope,
  expression: ScriptExpression,
): string[] | undefined {
  const value = resolver.resolve(deferExpression(scope, expression));
  const options = listOptions(value).filter((option) => !isNullish(option));
  const isSure = options.length > 0 && getAssumptions(value).length === 0;
  return isSure && options.every(isStringLiteral) ? options.map((option) => option.value) : undefined;
}

/** Gives what a function of the script returns, before any promise that `async` puts around it. */
export function getReturned(
  scope: ScriptScope,
  expression: ScriptExpression | undefined,
): (FunctionFacts & { value: Value }) | undefined {
  const facts = expression?.kind === 'function' ? scope.module.facts.functions[expression.at] : undefined;
  return facts && { ...facts, value: deferExpression(scope, facts.result) };
}
