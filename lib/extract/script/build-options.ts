// The properties that configure a build, wherever a script sets them.
import { UNKNOWN, type ScriptExpression } from '../expression.ts';
import type { BuildOption, TreeFiles, WrittenPath } from '../facts.ts';
import { TreeReader } from './broccoli.ts';
import type { ExpressionReader } from './expressions.ts';
import { followConstant, readPath } from './paths.ts';
import { listAncestors, getCalleeName, contains, getKey, getParent, getPropertyName, type Node } from './syntax.ts';

const TREE_HOOKS = new Set(['treeFor', 'treeForApp', 'treeForAddon', 'treeForTemplates']);
const BUILD_KEYS = new Set([
  ...TREE_HOOKS,
  'modulePrefix',
  'podModulePrefix',
  'treePaths',
  'additionalRoots',
  'extension',
]);

function listKeysAbove(node: Node): string[] {
  const keys = listAncestors(node).flatMap((above) => {
    if (above.type === 'Property') return getKey(above) ?? [];
    return above.type === 'CallExpression' ? (getCalleeName(above) ?? []) : [];
  });
  return keys.reverse();
}

function listFiles(key: string, node: Node, reader: ExpressionReader): TreeFiles[] | undefined {
  if (key === 'app') return new TreeReader(reader).listFilesIn(node);
  // `treeFor` makes every tree, and most that override it only switch the addon off.
  const isAboutApp =
    key !== 'treeFor' || reader.tree.all('Literal').some((each) => each.value === 'app' && contains(node, each));
  return TREE_HOOKS.has(key) && isAboutApp ? new TreeReader(reader).addedBy(node) : undefined;
}

export function readBuildOptions(reader: ExpressionReader): BuildOption[] {
  const options: BuildOption[] = [];
  const add = (key: string | undefined, node: Node, value: Node | ScriptExpression): void => {
    if (key === undefined || !(BUILD_KEYS.has(key) || (key === 'app' && listKeysAbove(node).at(-1) === 'trees')))
      return;
    const path = listKeysAbove(node);
    options.push(
      'type' in value
        ? { key, path, value: reader.of(value), files: listFiles(key, value, reader) }
        : { key, path, value },
    );
  };
  for (const node of reader.tree.all('Property')) {
    if (getParent(node)?.type === 'ObjectExpression') add(getKey(node), node, node.value);
  }
  for (const node of reader.tree.all('MethodDefinition')) add(getKey(node), node, node.value);
  for (const node of reader.tree.all('AssignmentExpression')) {
    const { left } = node;
    if (left.type !== 'MemberExpression') continue;
    const key = getPropertyName(left);
    add(key, node, node.right);
    if (left.object.type !== 'MemberExpression') continue;
    add(
      getPropertyName(left.object),
      node,
      key === undefined ? UNKNOWN : { kind: 'object', at: node.start, entries: { [key]: reader.of(node.right) } },
    );
  }
  for (const call of reader.tree.all('CallExpression'))
    if (getCalleeName(call) === 'addModules')
      options.push({ key: 'addModules', path: [], value: reader.of(call.arguments[0]) });
  return options;
}

/** One place where a script sets an option of some library. */
export interface WrittenOption {
  value: ScriptExpression;
  /** The keys and calls that it stands in, outermost first. */
  above: string[];
  /** The value as a path or a list of them. Undefined for each that is not plainly a path. */
  paths: (WrittenPath | undefined)[];
}

export function listWrittenOptions(reader: ExpressionReader, key: string): WrittenOption[] {
  const set = reader.tree
    .all('Property')
    .filter((node) => getKey(node) === key && getParent(node)?.type === 'ObjectExpression');
  const assigned = reader.tree
    .all('AssignmentExpression')
    .filter(({ left }) => left.type === 'MemberExpression' && getPropertyName(left) === key);
  return [...set.map(({ value }) => value), ...assigned.map(({ right }) => right)].map((node) => {
    const constant = followConstant(node, reader);
    const items = constant.type === 'ArrayExpression' ? constant.elements : [node];
    return { value: reader.of(node), above: listKeysAbove(node), paths: items.map((item) => readPath(item, reader)) };
  });
}
