import type { DeclarationFacts } from '../facts.ts';
import type { TypeFacts } from '../type.ts';
import type { Deprecations } from './comments.ts';
import { listAncestors, getIdentifierName, type Node } from './syntax.ts';
import type { TypeReader } from './types.ts';

/** What may stand between a component's own node and the statement that declares it. */
const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'VariableDeclarator',
  'VariableDeclaration',
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
  'ExpressionStatement',
]);

/** Puts its bound in the place of a type parameter that stands for the whole signature, or for all the arguments. */
function withBounds(type: TypeFacts, owner: Node, types: TypeReader): TypeFacts {
  if (type.kind === 'object')
    return {
      ...type,
      members: type.members.map((member) =>
        member.name === 'Args' && member.type.kind === 'parameter'
          ? { ...member, type: withBounds(member.type, owner, types) }
          : member,
      ),
    };
  if (type.kind !== 'parameter' || !('typeParameters' in owner)) return type;
  const bound = owner.typeParameters?.params.find(({ name }) => name.name === type.name)?.constraint;
  return bound ? types.of(bound) : type;
}

function findSignature(node: Node, types: TypeReader): TypeFacts | undefined {
  switch (node.type) {
    case 'ClassDeclaration':
    case 'ClassExpression':
    case 'CallExpression': {
      const [signature] = (node.type === 'CallExpression' ? node.typeArguments : node.superTypeArguments)?.params ?? [];
      return signature && withBounds(types.of(signature), node, types);
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return types.findSignature(node.typeAnnotation);
    case 'VariableDeclarator':
      return types.findSignature(node.id.typeAnnotation);
    default:
      return undefined;
  }
}

/** The name, signature and deprecation written on a class or template, or on the statement around it. */
export function readDeclarationFacts(node: Node, types: TypeReader, findDeprecation: Deprecations): DeclarationFacts {
  const layers = [node];
  for (const above of listAncestors(node)) {
    if (!WRAPPERS.has(above.type)) break;
    layers.push(above);
  }
  const first = <Found>(nodes: Node[], find: (layer: Node) => Found | undefined): Found | undefined =>
    nodes.map(find).find((found) => found !== undefined);
  return {
    name: first(layers, (layer) => ('id' in layer ? getIdentifierName(layer.id) : undefined)),
    signature: first(layers, (layer) => findSignature(layer, types)),
    deprecation: first([...layers, ...('decorators' in node ? (node.decorators ?? []) : [])], findDeprecation),
  };
}
