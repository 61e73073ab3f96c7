// Values inside a factory or a decorator, whose parameters stand for the arguments of one call.
import type { ScriptExpression } from '../../extract/expression.ts';
import type { Graph, Module } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { reparse } from '../references/index.ts';
import { resolveDefinition, type Definition } from '../resolve/index.ts';

/** The arguments of each function around a value, by where that function starts. */
export type Bindings = ReadonlyMap<number, BoundValue[]>;

export interface BoundValue {
  module: Module;
  value: ScriptExpression;
  bindings?: Bindings;
}

export interface BoundFunction {
  module: Module;
  at: number;
  bindings?: Bindings;
}

/** The argument that a parameter stands for. Any other value stands for itself. */
export function substituteParameter(bound: BoundValue): BoundValue {
  const parameter = bound.value.kind === 'parameter' ? bound.value : undefined;
  const given = parameter && bound.bindings?.get(parameter.of)?.[parameter.index];
  return given ? substituteParameter(given) : bound;
}

export function resolveBoundValue(graph: Graph, bound: BoundValue): { definition: Definition; bindings?: Bindings } {
  const { module, value, bindings } = substituteParameter(bound);
  const definition = resolveDefinition(graph, module, value);
  return { definition, bindings: 'module' in definition && definition.module === module ? bindings : undefined };
}

/** The bindings inside a function, for one call of it. */
export const bindArguments = ({ at, bindings }: BoundFunction, args: BoundValue[]): Bindings =>
  new Map([...(bindings ?? []), [at, args]]);

const MAX_CURRYING = 4;

/** The function that a value is, also where a call makes it, as in `@layout(template)`. */
export function resolveBoundFunction(graph: Graph, bound: BoundValue, depth = 0): BoundFunction | undefined {
  const { definition, bindings } = resolveBoundValue(graph, bound);
  if (definition.kind !== 'value' || depth > MAX_CURRYING) return undefined;
  const { module, value } = definition;
  if (value.kind === 'function') return { module, at: value.at, bindings };
  const maker =
    value.kind === 'call' && resolveBoundFunction(graph, { module, value: value.callee, bindings }, depth + 1);
  const result = maker && getOnlyItem(reparse(graph, maker.module)?.readFactoryAt(maker.at)?.results ?? []);
  if (!result) return undefined;
  const args = value.args.map((arg) => ({ module, value: arg, bindings }));
  return resolveBoundFunction(
    graph,
    { module: maker.module, value: result, bindings: bindArguments(maker, args) },
    depth + 1,
  );
}
