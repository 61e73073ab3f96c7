// Reads the `queryParams` of a controller or a route.
import { getStringValue, listStringValues, type ScriptExpression } from '../../extract/expression.ts';
import type { Graph, Module } from '../../state/index.ts';
import { resolveDefinition, type ClassDefinition } from '../resolve/index.ts';

const MAX_NESTING = 8;

/** A name of a query param. */
export interface ParamName {
  /** Undefined where it cannot be read. */
  name: string | undefined;
  /** It is the key in the URL, and not the property of the controller. */
  isUrlKey?: boolean;
}

function listParamNames(graph: Graph, module: Module, written: ScriptExpression, depth: number): ParamName[] {
  const definition = resolveDefinition(graph, module, written);
  if (definition.kind !== 'value' || depth > MAX_NESTING) return [{ name: undefined }];
  const { value } = definition;
  const listInside = (part: ScriptExpression): ParamName[] => listParamNames(graph, definition.module, part, depth + 1);
  if (value.kind === 'array') return value.items.flatMap(listInside);
  if (value.kind !== 'object') return [{ name: getStringValue(value) }];
  const listUrlKeys = (entry: ScriptExpression): ParamName['name'][] => {
    if (entry.kind === 'literal') return listStringValues(entry);
    if (entry.kind === 'object' && entry.rest) return [undefined];
    const key = entry.kind === 'object' ? entry.entries.as : entry;
    return key ? listInside(key).map(({ name }) => name) : [];
  };
  return [
    ...Object.entries(value.entries).flatMap(([property, entry]) => [
      { name: property },
      ...listUrlKeys(entry).map((name) => ({ name, isUrlKey: true })),
    ]),
    ...(value.rest ?? []).flatMap(listInside),
  ];
}

/** Lists the names of the params that a class itself declares. */
export const listDeclaredParams = (graph: Graph, { module, facts }: ClassDefinition): ParamName[] =>
  facts.members.queryParams ? listParamNames(graph, module, facts.members.queryParams.value, 0) : [];
