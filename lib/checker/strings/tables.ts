// The strings that a template takes from data which is written out, such as the `route` of each entry of a menu.
import { getSubexpressions, type ScriptExpression } from '../../extract/expression.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import {
  createUnion,
  evaluate,
  getAssumptions,
  isStringLiteral,
  listOptions,
  type Value,
  type ValueNode,
} from '../evaluation/index.ts';
import { findDefinitions, getSelf, resolveValue } from '../inference/index.ts';
import type { TextPart } from './texts.ts';

/** Whether an expression is a literal or a constant, or picks from those. */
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

/** Lists the strings of a table that may reach a node. */
export function listTableTexts(graph: Graph, template: Template, node: ValueNode): (TextPart & { text: string })[] {
  const value = evaluate(graph, template, node);
  if (value.kind !== 'member' || !isFromTable(graph, value)) return [];
  const resolved = resolveValue(graph, value);
  if (resolved.kind === 'union' && resolved.isPassed) return [];
  return listOptions(resolved).flatMap((option) =>
    isStringLiteral(option)
      ? { value: createUnion([option], getAssumptions(resolved)), text: option.value, isFromTable: true }
      : [],
  );
}
