// Where a script spells out the modules that it names. Only a codemod needs places, so facts leave them out.
import { oxc } from '../../support/libraries.ts';
import type { Span } from '../../support/lines.ts';
import { getCalleeName, getString, type Node } from './syntax.ts';

export interface Specifier extends Span {
  source: string;
}

function findSpecifier(node: Node): Node | null | undefined {
  if (node.type === 'CallExpression')
    return ['importSync', 'require'].includes(getCalleeName(node) ?? '') ? node.arguments[0] : undefined;
  if (node.type === 'TSModuleDeclaration') return node.id;
  return /Import|Export/.test(node.type) && 'source' in node ? (node.source as Node | null) : undefined;
}

/** Lists a node and all below it, types included. */
export function listNodes(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    const children = (oxc().visitorKeys[node.type] ?? []).flatMap(
      (key) => (node as unknown as Record<string, Node | (Node | null)[] | null>)[key] ?? [],
    );
    for (const child of children) if (child) nodes.push(child);
  }
  return nodes;
}

/** Lists the names of modules in a script. The span of each leaves out its quotes. */
export function listSpecifiers(program: Node): Specifier[] {
  return listNodes(program).flatMap((node) => {
    const literal = findSpecifier(node);
    const source = getString(literal);
    return literal && source !== undefined ? { source, start: literal.start + 1, end: literal.end - 1 } : [];
  });
}
