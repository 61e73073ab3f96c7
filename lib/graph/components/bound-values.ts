// Values inside a factory or a decorator, whose parameters stand for the arguments of one call.
import type { ScriptExpression } from '../../extract/expression.ts';
import type { Graph, Module } from '../../state/index.ts';
import { soleItemOf } from '../../support/collections.ts';
import { codeOf } from '../references/index.ts';
import { definitionOf, type Definition } from '../resolve/index.ts';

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
export function argumentBehind(bound: BoundValue): BoundValue {
  const parameter = bound.value.kind === 'parameter' ? bound.value : undefined;
  const given = parameter && bound.bindings?.get(parameter.of)?.[parameter.index];
  return given ? argumentBehind(given) : bound;
}

export function definitionBehind(graph: Graph, bound: BoundValue): { definition: Definition; bindings?: Bindings } {
  const { module, value, bindings } = argumentBehind(bound);
  const definition = definitionOf(graph, module, value);
  return { definition, bindings: 'module' in definition && definition.module === module ? bindings : undefined };
}

/** The bindings inside a function, for one call of it. */
export const bindingsInside = ({ at, bindings }: BoundFunction, args: BoundValue[]): Bindings =>
  new Map([...(bindings ?? []), [at, args]]);

const MAX_CURRYING = 4;

/** The function that a value is, also where a call makes it, as in `@layout(template)`. */
export function functionBehind(graph: Graph, bound: BoundValue, depth = 0): BoundFunction | undefined {
  const { definition, bindings } = definitionBehind(graph, bound);
  if (definition.kind !== 'value' || depth > MAX_CURRYING) return undefined;
  const { module, value } = definition;
  if (value.kind === 'function') return { module, at: value.at, bindings };
  const maker = value.kind === 'call' && functionBehind(graph, { module, value: value.callee, bindings }, depth + 1);
  const result = maker && soleItemOf(codeOf(graph, maker.module)?.factoryAt(maker.at)?.results ?? []);
  if (!result) return undefined;
  const args = value.args.map((arg) => ({ module, value: arg, bindings }));
  return functionBehind(
    graph,
    { module: maker.module, value: result, bindings: bindingsInside(maker, args) },
    depth + 1,
  );
}
