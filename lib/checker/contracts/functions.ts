// What a function of a script does with its parameters.
import type { FunctionUse } from '../../extract/script/functions.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { reparse } from '../references/index.ts';
import type { Definition } from '../resolve/index.ts';

const findFunctionUseAt = query((_graph, _module: Module) => new Map<number, FunctionUse | undefined>());

export function findFunctionUse(graph: Graph, definition: Definition | undefined): FunctionUse | undefined {
  if (definition?.kind !== 'value' || definition.value.kind !== 'function') return undefined;
  const { module } = definition;
  const { at } = definition.value;
  return getOrCompute(findFunctionUseAt(graph, module), at, () => reparse(graph, module)?.readFunctionUseAt(at));
}
