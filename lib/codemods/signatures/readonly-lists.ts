// Whether TypeScript holds a list to be `readonly`, which the checker's values do not say.
import { listOptions, type ListValue } from '../../checker/evaluation/index.ts';
import { getSubexpressions, type ScriptExpression } from '../../extract/expression.ts';
import type { ExpressionReader } from '../../extract/script/expressions.ts';
import {
  getCalleeName,
  getIdentifierName,
  getReceiver,
  isFunction,
  listAncestors,
  type Node,
} from '../../extract/script/syntax.ts';
import { weakQuery, type Graph, type Module } from '../../state/index.ts';
import { findFirst, findReachable } from '../../support/collections.ts';
import { getEditor } from '../script-editor.ts';
import { readScript } from './class-code.ts';

function makesReadonly(node: Node): boolean {
  if (node.type === 'TSTypeOperator') return node.operator === 'readonly';
  if (node.type === 'TSTypeReference')
    return ['const', 'Readonly', 'ReadonlyArray'].includes(getIdentifierName(node.typeName) ?? '');
  return (
    node.type === 'CallExpression' &&
    getCalleeName(node) === 'freeze' &&
    getIdentifierName(getReceiver(node)) === 'Object'
  );
}

/** Reads the value that a node freezes, casts or declares. */
function readValueOf(reader: ExpressionReader, node: Node): ScriptExpression | undefined {
  if (['CallExpression', 'TSAsExpression', 'TSTypeAssertion'].includes(node.type)) return reader.of(node);
  if (node.type === 'VariableDeclarator') return reader.of(node.init);
  if (node.type === 'PropertyDefinition') return reader.of(node.value);
  return isFunction(node) ? reader.readResult(node) : undefined;
}

const listMarks = weakQuery((graph, module: Module): Node[] => getEditor(graph, module).nodes.filter(makesReadonly));

/** Lists the items of each array that a script makes readonly, as text that is equal for equal expressions. */
const listReadonlyArrays = weakQuery((graph, module: Module): string[][] => {
  const { reader } = readScript(graph, module);
  const values = listMarks(graph, module).flatMap(
    (mark) => findFirst([mark, ...listAncestors(mark)], (node) => readValueOf(reader, node)) ?? [],
  );
  return [...findReachable(values, getSubexpressions)].flatMap((value) =>
    value.kind === 'array' ? [value.items.map((item) => JSON.stringify(item))] : [],
  );
});

/** Whether a list may be `readonly`. It errs towards yes, since a `readonly` type takes either kind of list. */
export function mayBeReadonly(graph: Graph, { item, isNative }: ListValue): boolean {
  if (item.kind === 'type') return listMarks(graph, item.module).length > 0;
  // Only an array literal says whether it is native. What `filter` or `map` makes of one is a new array.
  const items = isNative === undefined ? [] : listOptions(item).filter((option) => option.kind === 'expression');
  const [first] = items;
  if (!first) return false;
  const texts = items.map(({ expression }) => JSON.stringify(expression));
  return listReadonlyArrays(graph, first.scope.module).some((array) => texts.every((text) => array.includes(text)));
}
