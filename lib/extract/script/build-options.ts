// The properties that configure a build, wherever a script sets them.
import { UNKNOWN, type BuildOption, type JsValue } from '../facts.ts';
import {
  ancestorsOf,
  calleeNameOf,
  contains,
  isFunction,
  keyOf,
  parentOf,
  propertyIn,
  propertyOf,
  stringIn,
  type Node,
} from './syntax.ts';
import type { Values } from './values.ts';

const BUILD_KEYS = new Set([
  'modulePrefix',
  'podModulePrefix',
  'treeForApp',
  'treeForAddon',
  'treeForTemplates',
  'treePaths',
  'additionalRoots',
  'extension',
]);
const ADDS_NO_FILES = new Set([
  '_super',
  'treeForApp',
  'treeForAddon',
  'treeForTemplates',
  'includes',
  'test',
  '_findHost',
]);

function keysAbove(node: Node): string[] {
  const keys = [...ancestorsOf(node)].flatMap((above) => {
    if (above.type === 'Property') return keyOf(above) ?? [];
    return above.type === 'CallExpression' ? (calleeNameOf(above) ?? []) : [];
  });
  return keys.reverse();
}

function onlyFilters(hook: Node, { tree }: Values): boolean {
  if (!isFunction(hook)) return false;
  const isGivenTree = (node: Node | undefined): boolean =>
    node?.type === 'Identifier' && hook.params[0] === tree.bindingOf(node.name, node);
  const calls = [...tree.all('CallExpression'), ...tree.all('NewExpression')].filter((call) => contains(hook, call));
  const addsNoFiles = (call: (typeof calls)[number]): boolean => {
    const name = calleeNameOf(call) ?? '';
    const [input, options] = call.arguments;
    if (name === 'call' || name === 'apply') {
      return (
        call.callee.type === 'MemberExpression' && ADDS_NO_FILES.has(calleeNameOf({ callee: call.callee.object }) ?? '')
      );
    }
    if (name.toLowerCase() !== 'funnel') return ADDS_NO_FILES.has(name);
    const moves = ['destDir', 'srcDir', 'getDestinationPath'].some((key) => propertyIn(options, key));
    return isGivenTree(input) && options?.type === 'ObjectExpression' && !moves;
  };
  const results = tree.all('ReturnStatement').filter((statement) => contains(hook, statement));
  const isAccountedFor = ({ argument }: (typeof results)[number]): boolean =>
    !argument || isGivenTree(argument) || calls.some((call) => call === argument);
  return hook.body?.type === 'BlockStatement' && calls.every(addsNoFiles) && results.every(isAccountedFor);
}

function copiesBy(hook: Node, { tree }: Values): BuildOption['copies'] {
  const calls = [...tree.all('CallExpression'), ...tree.all('NewExpression')].filter((call) => contains(hook, call));
  const copies = calls
    .filter((call) => calleeNameOf(call)?.toLowerCase() !== 'mergetrees')
    .map((call) => {
      const [input, options] = call.arguments;
      const [from, to] = [stringIn(input), stringIn(propertyIn(options, 'destDir'))];
      const renames = ['srcDir', 'getDestinationPath'].some((key) => propertyIn(options, key));
      return calleeNameOf(call)?.toLowerCase() === 'funnel' && from && to && !renames ? { from, to } : undefined;
    });
  const usesState = tree.all('ThisExpression').some((node) => contains(hook, node));
  return copies.length > 0 && !usesState && copies.every((copy) => copy !== undefined) ? copies : undefined;
}

export function buildOptionsIn(values: Values): BuildOption[] {
  const options: BuildOption[] = [];
  const add = (key: string | undefined, node: Node, value: Node | JsValue): void => {
    if (key === undefined || !BUILD_KEYS.has(key)) return;
    const path = keysAbove(node);
    options.push(
      'type' in value
        ? {
            key,
            path,
            value: values.of(value),
            onlyFilters: onlyFilters(value, values),
            copies: copiesBy(value, values),
          }
        : { key, path, value },
    );
  };
  for (const node of values.tree.all('Property')) {
    if (parentOf(node)?.type === 'ObjectExpression') add(keyOf(node), node, node.value);
  }
  for (const node of values.tree.all('MethodDefinition')) add(keyOf(node), node, node.value);
  for (const node of values.tree.all('AssignmentExpression')) {
    const { left } = node;
    if (left.type !== 'MemberExpression') continue;
    const key = propertyOf(left);
    add(key, node, node.right);
    if (left.object.type !== 'MemberExpression') continue;
    add(
      propertyOf(left.object),
      node,
      key === undefined ? UNKNOWN : { kind: 'object', entries: { [key]: values.of(node.right) } },
    );
  }
  return options;
}
