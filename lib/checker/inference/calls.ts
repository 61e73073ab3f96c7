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

/** A call, whichever function it reaches. */
type Call = Omit<CallFrame, 'at' | 'outer'>;

const usesParameter = (expression: ScriptExpression, at: number): boolean =>
  (expression.kind === 'parameter' && expression.of === at) ||
  getSubexpressions(expression).some((part) => usesParameter(part, at));

/** Gives the argument that a parameter has in the call that is being evaluated, if there is one. */
export function findArgumentInFrame(
  { module, self, frame }: ScriptScope,
  { of, index }: ExpressionOf<'parameter'>,
): Value | undefined {
  for (let each = frame; each; each = each.outer) if (each.at === of) return each.args[index] ?? DYNAMIC;
  const construction = self?.role === 'object' && self.definition?.module === module ? self.construction : undefined;
  return construction?.at === of ? (construction.args[index] ?? DYNAMIC) : undefined;
}

function getResultOfCall({ source, result }: FunctionValue, call: Call): Value {
  const facts = source?.scope.module.facts.functions[source.at];
  if (!source || !facts || call.depth > MAX_CALL_DEPTH || !usesParameter(facts.result, source.at)) return result;
  const { frame: outer } = source.scope;
  const frame = { ...call, at: source.at, id: `${outer?.id ?? ''}(${call.id})`, outer };
  const value = deferExpression({ ...source.scope, frame }, facts.result);
  return facts.isAsync ? { kind: 'promise', result: value } : value;
}

const callEach = (callee: Value, call: Call): Value =>
  mapKnown(callee, (option) => (option.kind === 'function' ? getResultOfCall(option, call) : DYNAMIC));

/** Gives how many calls deep a call in a scope is. */
const getDepth = ({ frame, self }: ScriptScope): number =>
  Math.max(frame?.depth ?? 0, (self?.role === 'object' && self.construction?.depth) || 0) + 1;

/** Describes a call in a script. `args` stands for what a list's method passes to its callback. */
function describeCall(caller: ScriptScope, call: ExpressionOf<'call' | 'new'>, args?: Value[]): Call {
  return {
    args: args ?? call.args.slice(0, call.spreadAt).map((each) => deferExpression(caller, each)),
    id: `${getScopeId(caller)} ${getObjectNumber(call)}`,
    depth: getDepth(caller),
  };
}

/** Gives what a call in a script returns, with the arguments in the place of the parameters. `callee` is resolved. */
export const callFunction = (
  caller: ScriptScope,
  call: ExpressionOf<'call' | 'new'>,
  callee: Value,
  args?: Value[],
): Value => callEach(callee, describeCall(caller, call, args));

/** Gives the frame of the constructor that starts at `at`. Undefined where calls are nested too deep. */
export const createConstructorFrame = (
  caller: ScriptScope,
  call: ExpressionOf<'call' | 'new'>,
  at: number,
): CallFrame | undefined =>
  call.args.length > 0 && getDepth(caller) <= MAX_CALL_DEPTH ? { ...describeCall(caller, call), at } : undefined;

/** Gives what a call in a template returns. */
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
