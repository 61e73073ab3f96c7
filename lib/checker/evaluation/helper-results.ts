// The value that a helper of a library gives.
import { getString, type Call, type Expression } from '../../extract/template/nodes.ts';
import { normalizeBlockName } from '../../extract/template/outline.ts';
import { findLibrary, type Helper } from '../../libraries/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import type { NameKind } from '../resolve/index.ts';
import { resolveFreeCallee } from './callees.ts';
import { createHash, getSoleLiteral, getMember, testValue } from './operations.ts';
import { createUnion, mapOptions, listOptions } from './unions.ts';
import { DYNAMIC, isNothing, isNullish, NOTHING, type LiteralValue, type Value } from './value.ts';

/** What the result of a helper needs of the evaluator. */
export interface Operands {
  graph: Graph;
  template: Template;
  /** Set where the template is evaluated for one call. Only then are conditions decided. */
  call: CallContext | undefined;
  evaluate(node: Expression | undefined): Value;
  test(node: Expression | undefined): boolean | undefined;
  resolveName(node: Expression | undefined, kind: NameKind): Value;
}

/** What one call of a component decides. Undefined stands for what is known only at run time. */
export interface CallContext {
  getArgument(name: string): Value | undefined;
  testArgument(name: string): boolean | undefined;
  hasBlock?(name: string): boolean | undefined;
}

const BOOLEAN: Value = { kind: 'primitive', name: 'boolean' };
const SPACE: Value = { kind: 'literal', value: ' ' };

export const createBoolean = (value: boolean | undefined): Value =>
  value === undefined ? BOOLEAN : { kind: 'literal', value };

/** `or` gives its first truthy operand and `and` its first falsy one. Failing that, each gives its last. */
function evaluateLogic(values: Value[], decisive: boolean, canDecide: boolean): Value {
  const results: Value[] = [];
  for (const [index, value] of values.entries()) {
    const truth = canDecide ? testValue(value) : undefined;
    if (truth === decisive || index === values.length - 1) return createUnion([...results, value]);
    if (truth === undefined)
      results.push(
        decisive ? createUnion(listOptions(value).filter((option) => !isNothing(option))) : createFalsy(canDecide),
      );
  }
  return NOTHING;
}

/** Which falsy value it is matters only where conditions are decided. */
const createFalsy = (canDecide: boolean): Value => (canDecide ? DYNAMIC : NOTHING);

function evaluateComparison(values: Value[], isEqual: boolean): Value {
  const [left, right] = values.map(getSoleLiteral);
  // Null and undefined are one in a template's tree, and are not to the helper.
  if (!left || !right || (isNullish(left) && isNullish(right))) return BOOLEAN;
  return createBoolean((left.value === right.value) === isEqual);
}

const isOwnPath = (node: Expression): boolean =>
  node.type === 'PathExpression' && (node.head === 'this' || node.head.startsWith('@'));

function evaluateCurry({ evaluate, resolveName }: Operands, { params, pairs }: Call): Value {
  const bound = pairs.map(({ key, value }): [string, LiteralValue | undefined] => [
    key,
    value.type === 'Literal' ? { kind: 'literal', value: value.value } : undefined,
  ]);
  const paths = pairs.map(({ key, value }): [string, Value] => [key, isOwnPath(value) ? evaluate(value) : DYNAMIC]);
  return mapOptions(resolveName(params[0], 'component'), (option) =>
    option.kind === 'component' && bound.length + params.length > 1
      ? {
          ...option,
          curried: new Map([...option.curried, ...bound]),
          curriedPaths: new Map([...(option.curriedPaths ?? []), ...paths]),
          positionals: option.positionals + params.length - 1,
        }
      : option,
  );
}

/** A key of `{{cn open=@isOpen}}` is a class too, if the helper hands it to a library that joins classes. */
function evaluateClassNames({ graph, template, evaluate }: Operands, node: Call): Value {
  const callee = node.pairs.length > 0 ? resolveFreeCallee(graph, template, node) : undefined;
  const joinsClasses = (source: string): boolean =>
    Object.values(findLibrary(source)?.helpers ?? {}).some(({ result }) => result === 'class-names');
  const takesKeys =
    callee?.kind === 'helper' &&
    callee.files.some((file) => graph.store.getModule(file).facts.imports.some(({ source }) => joinsClasses(source)));
  const keys = node.pairs.map((pair): Value =>
    takesKeys
      ? { kind: 'literal', value: pair.key, origin: { module: template.module, template, node: pair } }
      : DYNAMIC,
  );
  return { kind: 'text', parts: [...node.params.map(evaluate), ...keys].flatMap((part) => [SPACE, part, SPACE]) };
}

/** Undefined where the result is not known. It evaluates each operand, so that a `CallContext` hears every question. */
export function evaluateHelper(operands: Operands, node: Call, { name, result }: Helper): Value | undefined {
  const { template, call, evaluate, test } = operands;
  const { params, pairs } = node;
  const [first, second, third] = params;
  switch (result) {
    case 'condition': {
      const leftOut: Value = { ...NOTHING, origin: { module: template.module, template, node } };
      const [truth, results] = [call && test(first), [evaluate(second), third ? evaluate(third) : leftOut]];
      return truth === undefined ? createUnion(results) : results[truth === (name === 'if') ? 0 : 1];
    }
    case 'or':
    case 'and':
      return evaluateLogic(params.map(evaluate), result === 'or', call !== undefined);
    case 'not': {
      const truth = call && test(first);
      return createBoolean(truth === undefined || second ? undefined : !truth);
    }
    case 'equal':
    case 'not-equal':
      return call ? evaluateComparison([evaluate(first), evaluate(second)], result === 'equal') : BOOLEAN;
    case 'has-block': {
      const block = first ? getString(first) : 'default';
      return createBoolean(block === undefined ? undefined : call?.hasBlock?.(normalizeBlockName(block)));
    }
    case 'concat':
      return { kind: 'text', parts: params.map(evaluate) };
    case 'class-names':
      return evaluateClassNames(operands, node);
    case 'hash':
      return first
        ? undefined
        : createHash(
            template,
            node,
            pairs.map(({ key, value }) => [key, evaluate(value)]),
          );
    case 'array': {
      const items = params.map(evaluate);
      // An empty list is there to be filled.
      return { kind: 'list', item: items.length > 0 ? createUnion(items) : DYNAMIC, items };
    }
    case 'get':
      if (second?.type === 'Literal' && typeof second.value === 'number')
        return getMember(evaluate(first), String(second.value));
      return first && getString(second) ? getString(second)?.split('.').reduce(getMember, evaluate(first)) : undefined;
    case 'component':
      return name === 'component' ? evaluateCurry(operands, node) : operands.resolveName(first, 'component');
    case 'first':
      return evaluate(first);
    case 'awaited':
      return { kind: 'awaited', of: evaluate(first) };
    case 'items':
      return { kind: 'sublist', of: evaluate(params.at(-1)) };
    case 'item':
      return createUnion([{ kind: 'item', of: evaluate(params.at(-1)) }, NOTHING]);
    case 'members-of-items': {
      const item = getString(first)
        ?.split('.')
        .reduce(getMember, { kind: 'item', of: evaluate(params.at(-1)) });
      return item && { kind: 'list', item };
    }
    default:
      return undefined;
  }
}
