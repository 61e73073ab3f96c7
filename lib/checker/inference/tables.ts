// The strings that a template takes from data which is written out, such as the `route` of each entry of a menu.
import { getSubexpressions, type ScriptExpression } from '../../extract/expression.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { getFirstPart } from '../../support/text.ts';
import {
  createUnion,
  evaluate,
  findConditions,
  getAssumptions,
  listOptions,
  listPaths,
  type Value,
  type ValueNode,
} from '../evaluation/index.ts';
import { findDefinitions } from './members.ts';
import { resolveValue } from './resolve-value.ts';
import { getSelf } from './resolver.ts';
import type { TextPart } from './texts.ts';

/** Whether no call makes an expression, which might leave some of the entries out. */
const isWrittenOut = (expression: ScriptExpression): boolean =>
  ['literal', 'import', 'array', 'object'].includes(expression.kind) ||
  (['either', 'member', 'item'].includes(expression.kind) && getSubexpressions(expression).every(isWrittenOut));

/** Whether a deferred value is a part of such data. This is quick, and spares resolving most values. */
function isFromTable(graph: Graph, value: Value): boolean {
  if (value.kind === 'expression') return isWrittenOut(value.expression);
  if (value.kind !== 'member' && value.kind !== 'item') return value.kind === 'list';
  if (value.kind !== 'member' || value.of.kind !== 'this') return isFromTable(graph, value.of);
  const self = getSelf(getOnlyItem(listOptions(resolveValue(graph, value.of))));
  const definition = self && getOnlyItem(findDefinitions(graph, self, value.name));
  return definition !== undefined && isWrittenOut(definition.member.value);
}

/** Whether a condition around a node reads from the same block param, or from `this` and its arguments, and so may pick among the entries. */
function mayBePicked(graph: Graph, template: Template, node: ValueNode): boolean {
  const getSource = (path: string): string => (path.startsWith('@') ? 'this' : getFirstPart(path, '.'));
  const sources = listPaths(node).map(getSource);
  return findConditions(graph, template, node)
    .flatMap(listPaths)
    .some((path) => sources.includes(getSource(path)));
}

/** Lists the strings of a table that surely reach a node. The node may be others too. */
export function listTableTexts(graph: Graph, template: Template, node: ValueNode): (TextPart & { text: string })[] {
  const value = evaluate(graph, template, node);
  if (value.kind !== 'member' || !isFromTable(graph, value) || mayBePicked(graph, template, node)) return [];
  const resolved = resolveValue(graph, value);
  if (resolved.kind === 'union' && resolved.isPassed) return [];
  return listOptions(resolved).flatMap((option) =>
    option.kind === 'literal' && typeof option.value === 'string'
      ? { value: createUnion([option], getAssumptions(resolved)), text: option.value }
      : [],
  );
}
