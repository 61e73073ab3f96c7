// The paths that build scripts spell out.
import { join } from '../../support/paths.ts';
import { getStringValue } from '../expression.ts';
import type { Alias, WrittenPath } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  getCalleeName,
  getKey,
  getIdentifierName,
  getParent,
  findProperty,
  getPropertyName,
  getString,
  unwrap,
  type Node,
} from './syntax.ts';

const SCRIPT_FOLDER: WrittenPath = { path: '.', isFromScript: true };

const isMeta = (node: Node | undefined, name: string): boolean =>
  node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && getPropertyName(node) === name;

/** What a `const` stands for, else the expression itself. */
export function followConstant(expression: Node, { tree }: ExpressionReader): Node {
  const node = unwrap(expression);
  const binding = node.type === 'Identifier' ? tree.findBinding(node.name, node) : undefined;
  const declarator = binding && getParent(binding);
  if (declarator?.type !== 'VariableDeclarator' || !declarator.init || declarator.init.end > node.start) return node;
  const declaration = getParent(declarator);
  return declaration?.type === 'VariableDeclaration' && declaration.kind === 'const' ? unwrap(declarator.init) : node;
}

const MAX_DEPTH = 12;

/** Reads a string, `__dirname`, `new URL(…, import.meta.url)`, and what `node:path` and `node:url` make of those. */
export function readPath(
  expression: Node | null | undefined,
  reader: ExpressionReader,
  depth = 0,
): WrittenPath | undefined {
  if (!expression || depth > MAX_DEPTH) return undefined;
  const node = followConstant(expression, reader);
  const inner = (each: Node | undefined): WrittenPath | undefined => readPath(each, reader, depth + 1);
  const joined = (start: WrittenPath | undefined, parts: (string | undefined)[]): WrittenPath | undefined =>
    start && parts.every((part) => part !== undefined) ? { ...start, path: join(start.path, ...parts) } : undefined;
  const textIn = (each: Node): string | undefined => getStringValue(reader.of(each));
  const text = textIn(node);
  if (text !== undefined) return { path: text, isFromScript: false };
  if (getIdentifierName(node) === '__dirname' || isMeta(node, 'dirname')) return SCRIPT_FOLDER;
  if (isMeta(node, 'url')) return { path: 'script', isFromScript: true };
  if (node.type === 'MemberExpression') return getPropertyName(node) === 'pathname' ? inner(node.object) : undefined;
  if (node.type === 'BinaryExpression') return joined(inner(node.left), [textIn(node.right)]);
  if (node.type === 'TemplateLiteral') {
    const [before, after, ...others] = node.quasis.map(({ value }) => value.cooked ?? undefined);
    return before === '' && others.length === 0 ? joined(inner(node.expressions[0]), [after]) : undefined;
  }
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  const [first, ...rest] = node.arguments;
  switch (getCalleeName(node)) {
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
export function readAliases(reader: ExpressionReader): Alias[] {
  const options = reader.tree.all('Property').filter((node) => getKey(node) === 'alias');
  return options.flatMap(({ value }) => {
    const table = followConstant(value, reader);
    const pairs =
      table.type === 'ArrayExpression'
        ? table.elements.map(
            (item) =>
              [
                getString(findProperty(item ?? undefined, 'find')),
                findProperty(item ?? undefined, 'replacement'),
              ] as const,
          )
        : (table.type === 'ObjectExpression' ? table.properties : []).flatMap((entry) =>
            entry.type === 'Property' ? [[getKey(entry), entry.value] as const] : [],
          );
    return pairs.flatMap(([find, target]) => (find ? { find, target: readPath(target, reader) } : []));
  });
}
