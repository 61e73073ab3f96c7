// The paths that build scripts spell out.
import { join } from '../../support/paths.ts';
import { stringValueOf } from '../expression.ts';
import type { Alias, WrittenPath } from '../facts.ts';
import type { Values } from './expressions.ts';
import {
  calleeNameOf,
  keyOf,
  nameIn,
  parentOf,
  propertyIn,
  propertyOf,
  stringIn,
  unwrapped,
  type Node,
} from './syntax.ts';

const SCRIPT_FOLDER: WrittenPath = { path: '.', isFromScript: true };

const isMeta = (node: Node | undefined, name: string): boolean =>
  node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && propertyOf(node) === name;

/** What a `const` stands for, else the expression itself. */
export function constantBehind(expression: Node, { tree }: Values): Node {
  const node = unwrapped(expression);
  const binding = node.type === 'Identifier' ? tree.bindingOf(node.name, node) : undefined;
  const declarator = binding && parentOf(binding);
  if (declarator?.type !== 'VariableDeclarator' || !declarator.init || declarator.init.end > node.start) return node;
  const declaration = parentOf(declarator);
  return declaration?.type === 'VariableDeclaration' && declaration.kind === 'const'
    ? unwrapped(declarator.init)
    : node;
}

const MAX_DEPTH = 12;

/** Reads a string, `__dirname`, `new URL(…, import.meta.url)`, and what `node:path` and `node:url` make of those. */
export function pathIn(expression: Node | null | undefined, values: Values, depth = 0): WrittenPath | undefined {
  if (!expression || depth > MAX_DEPTH) return undefined;
  const node = constantBehind(expression, values);
  const inner = (each: Node | undefined): WrittenPath | undefined => pathIn(each, values, depth + 1);
  const joined = (start: WrittenPath | undefined, parts: (string | undefined)[]): WrittenPath | undefined =>
    start && parts.every((part) => part !== undefined) ? { ...start, path: join(start.path, ...parts) } : undefined;
  const textIn = (each: Node): string | undefined => stringValueOf(values.of(each));
  const text = textIn(node);
  if (text !== undefined) return { path: text, isFromScript: false };
  if (nameIn(node) === '__dirname' || isMeta(node, 'dirname')) return SCRIPT_FOLDER;
  if (isMeta(node, 'url')) return { path: 'script', isFromScript: true };
  if (node.type === 'MemberExpression') return propertyOf(node) === 'pathname' ? inner(node.object) : undefined;
  if (node.type === 'BinaryExpression') return joined(inner(node.left), [textIn(node.right)]);
  if (node.type === 'TemplateLiteral') {
    const [before, after, ...others] = node.quasis.map(({ value }) => value.cooked ?? undefined);
    return before === '' && others.length === 0 ? joined(inner(node.expressions[0]), [after]) : undefined;
  }
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  const [first, ...rest] = node.arguments;
  switch (calleeNameOf(node)) {
    case 'join':
    case 'resolve':
      return joined(inner(first), rest.map(textIn));
    case 'dirname':
      return joined(inner(first), ['..']);
    case 'fileURLToPath':
      return inner(first);
    case 'cwd':
      return { path: '.', isFromScript: false };
    case 'URL':
      return first && isMeta(rest[0], 'url') ? joined(SCRIPT_FOLDER, [textIn(first)]) : undefined;
    default:
      return undefined;
  }
}

/** The `alias` option of Vite, Rollup, webpack and ember-auto-import, as an object or as a list. */
export function aliasesIn(values: Values): Alias[] {
  const options = values.tree.all('Property').filter((node) => keyOf(node) === 'alias');
  return options.flatMap(({ value }) => {
    const table = constantBehind(value, values);
    const pairs =
      table.type === 'ArrayExpression'
        ? table.elements.map(
            (item) =>
              [stringIn(propertyIn(item ?? undefined, 'find')), propertyIn(item ?? undefined, 'replacement')] as const,
          )
        : (table.type === 'ObjectExpression' ? table.properties : []).flatMap((entry) =>
            entry.type === 'Property' ? [[keyOf(entry), entry.value] as const] : [],
          );
    return pairs.flatMap(([find, target]) => (find ? { find, target: pathIn(target, values) } : []));
  });
}
