import { getOnlyItem } from '../../support/collections.ts';
import { getStringValue, NAMESPACE, type ScriptExpression } from '../expression.ts';
import { OTHER_TYPE, TYPE_OF, type TypeFacts, type TypeMember } from '../type.ts';
import type { Deprecations } from './comments.ts';
import { isTypedConstant, findLiteralType, getTypeOfConstant } from './constants.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  listAncestors,
  getKey,
  getIdentifierName,
  getParentOrSelf,
  getPropertyName,
  type Node,
  type NodeOf,
} from './syntax.ts';

/** Signature, `Args`, `Named`, an argument, and a long path into it. */
const MAX_DEPTH = 10;
const WRAPS_A_SIGNATURE = new Set(['TOC', 'TemplateOnlyComponent', 'ComponentLike']);

const KEYWORDS: Partial<Record<Node['type'], TypeFacts>> = {
  TSStringKeyword: { kind: 'primitive', name: 'string' },
  TSNumberKeyword: { kind: 'primitive', name: 'number' },
  TSBooleanKeyword: { kind: 'primitive', name: 'boolean' },
  TSUndefinedKeyword: { kind: 'undefined' },
  TSVoidKeyword: { kind: 'undefined' },
  TSNullKeyword: { kind: 'null' },
  TSAnyKeyword: { kind: 'any' },
  TSNeverKeyword: { kind: 'never' },
};

type TypeDeclaration = NodeOf<'TSInterfaceDeclaration' | 'TSTypeAliasDeclaration' | 'TSEnumDeclaration'>;

const isTypeParameter = (name: string, from: Node): boolean =>
  listAncestors(from).some(
    (above) => 'typeParameters' in above && above.typeParameters?.params.some((param) => param.name.name === name),
  );

const getOrUndefined = (type: TypeFacts): TypeFacts => ({ kind: 'union', parts: [type, { kind: 'undefined' }] });

/** Reduces TypeScript types to `TypeFacts`. */
export class TypeReader {
  readonly #declarations: TypeDeclaration[];
  readonly #names: Set<string>;
  /** The constants whose type is asked for, here or perhaps by an importer. */
  readonly #constants = new Map<string, Node>();

  constructor(
    private readonly reader: ExpressionReader,
    private readonly findDeprecation: Deprecations,
  ) {
    this.#declarations = reader.tree.program.body
      .map((statement): Node | null => ('declaration' in statement ? statement.declaration : statement))
      .filter(
        (node) =>
          node?.type === 'TSInterfaceDeclaration' ||
          node?.type === 'TSTypeAliasDeclaration' ||
          node?.type === 'TSEnumDeclaration',
      );
    this.#names = new Set(this.#declarations.map(({ id }) => id.name));
  }

  /** The module's top-level types. Ask last, since reading any other type may add to them. */
  declared(): Record<string, TypeFacts> {
    const entries = [...this.#names].map((name): [string, TypeFacts] => [name, this.#declaredAs(name)]);
    for (const [name, node] of this.#constants) entries.push([TYPE_OF + name, getTypeOfConstant(node, this)]);
    return Object.fromEntries(entries);
  }

  /** The type that a top-level name stands for, if it can be one. */
  named(name: string, args: TypeFacts[] = []): TypeFacts | undefined {
    if (this.#names.has(name)) return { kind: 'local', name, args };
    const value = this.#valueNamed(name);
    if (value?.kind !== 'import') return undefined;
    return { kind: 'imported', source: value.source, name: value.name, ...(args.length > 0 ? { args } : {}) };
  }

  /** The `typeof` of a constant or an enum that this module declares. */
  ofConstant(name: string): TypeFacts | undefined {
    const binding = this.reader.tree.findBinding(name, this.reader.tree.program);
    const declaration = binding && getParentOrSelf(binding);
    if (!declaration || !isTypedConstant(declaration) || this.#listDeclarations(name).length > 1) return undefined;
    this.#constants.set(name, declaration);
    return { kind: 'local', name: TYPE_OF + name, args: [] };
  }

  /** The `typeof` of a name or a path. */
  ofValue(node: Node): TypeFacts {
    if (node.type === 'TSQualifiedName') return this.#memberOfValue(node.left, node.right.name);
    if (node.type === 'MemberExpression') return this.#memberOfValue(node.object, getPropertyName(node));
    if (node.type !== 'Identifier') return OTHER_TYPE;
    const { tree } = this.reader;
    if (tree.findBinding(node.name, node) !== tree.findBinding(node.name, tree.program)) return OTHER_TYPE;
    const own = this.ofConstant(node.name);
    const value = own ? undefined : this.#valueNamed(node.name);
    if (value?.kind !== 'import') return own ?? OTHER_TYPE;
    return { kind: 'imported', source: value.source, name: TYPE_OF + value.name };
  }

  /** The `Signature` in `TOC<Signature>`. */
  findSignature(type: Node | null | undefined): TypeFacts | undefined {
    if (type?.type === 'TSTypeAnnotation') return this.findSignature(type.typeAnnotation);
    if (type?.type !== 'TSTypeReference' && type?.type !== 'TSImportType') return undefined;
    const name = getIdentifierName(type.type === 'TSImportType' ? type.qualifier : type.typeName);
    const [signature] = type.typeArguments?.params ?? [];
    const imported = name === undefined ? undefined : this.named(name);
    const names = [name, imported?.kind === 'imported' ? imported.name : undefined];
    return signature && names.some((each) => WRAPS_A_SIGNATURE.has(each ?? '')) ? this.of(signature) : undefined;
  }

  of(node: Node | null | undefined, depth = 0): TypeFacts {
    switch (node?.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
        return this.of(node.typeAnnotation, depth);
      case 'TSTypeLiteral':
        return this.#object(node.members, depth);
      case 'TSIntersectionType':
      case 'TSUnionType':
        return {
          kind: node.type === 'TSUnionType' ? 'union' : 'intersection',
          parts: node.types.map((part) => this.of(part, depth)),
        };
      case 'TSTypeReference':
        return this.#reference(node.typeName, node.typeArguments, depth);
      case 'TSImportType': {
        const name = getIdentifierName(node.qualifier);
        const args = node.typeArguments?.params.map((argument) => this.of(argument, depth));
        return name === undefined ? OTHER_TYPE : { kind: 'imported', source: node.source.value, name, args };
      }
      case 'TSIndexedAccessType':
        return { kind: 'indexed', object: this.of(node.objectType, depth), key: this.of(node.indexType, depth) };
      case 'TSLiteralType':
        return findLiteralType(node.literal) ?? OTHER_TYPE;
      case 'TSTemplateLiteralType':
        return {
          kind: 'text',
          parts: node.quasis.flatMap(({ value }, index): TypeFacts[] => [
            { kind: 'literal', value: value.cooked ?? value.raw },
            ...node.types.slice(index, index + 1).map((hole) => this.of(hole, depth)),
          ]),
        };
      case 'TSArrayType':
        return { kind: 'list', of: this.of(node.elementType, depth) };
      case 'TSTupleType':
        return node.elementTypes.some(
          (item) => (item.type === 'TSNamedTupleMember' ? item.elementType : item).type === 'TSRestType',
        )
          ? { kind: 'list', of: OTHER_TYPE }
          : { kind: 'tuple', parts: node.elementTypes.map((item) => this.of(item, depth)) };
      case 'TSNamedTupleMember':
        return node.optional ? getOrUndefined(this.of(node.elementType, depth)) : this.of(node.elementType, depth);
      case 'TSOptionalType':
        return getOrUndefined(this.of(node.typeAnnotation, depth));
      case 'TSTypeOperator': {
        const inner = this.of(node.typeAnnotation, depth);
        return node.operator === 'keyof'
          ? { kind: 'keyof', of: inner }
          : node.operator === 'readonly'
            ? inner
            : OTHER_TYPE;
      }
      case 'TSTypeQuery':
        return this.ofValue(node.exprName);
      default:
        return (node && KEYWORDS[node.type]) ?? OTHER_TYPE;
    }
  }

  #listDeclarations(name: string): TypeDeclaration[] {
    return this.#declarations.filter(({ id }) => id.name === name);
  }

  /** Interfaces of one name merge, with each other and with a class. */
  #declaredAs(name: string): TypeFacts {
    const declarations = this.#listDeclarations(name);
    const parts = declarations.flatMap((node): TypeFacts[] => {
      if (node.type === 'TSTypeAliasDeclaration') return [this.of(node.typeAnnotation)];
      if (node.type === 'TSInterfaceDeclaration')
        return [
          this.#object(node.body.body, 0, name),
          ...node.extends.map((base) => this.#reference(base.expression, base.typeArguments, 0)),
        ];
      const object = this.ofConstant(name) ?? OTHER_TYPE;
      return [{ kind: 'indexed', object, key: { kind: 'keyof', of: object } }];
    });
    if (this.#valueNamed(name)?.kind === 'class' && declarations[0]?.type === 'TSInterfaceDeclaration')
      parts.push(OTHER_TYPE);
    const type = getOnlyItem(parts) ?? { kind: 'intersection', parts };
    const [first] = declarations;
    const parameters = (first && 'typeParameters' in first ? first.typeParameters?.params : undefined)?.map(
      (parameter) => ({
        name: parameter.name.name,
        fallback: parameter.default ? this.of(parameter.default) : undefined,
      }),
    );
    return parameters ? { kind: 'generic', parameters, type } : type;
  }

  #valueNamed(name: string): ScriptExpression | undefined {
    const binding = this.reader.tree.findBinding(name, this.reader.tree.program);
    return binding && this.reader.ofBinding(binding);
  }

  #memberOfValue(object: Node, name: string | undefined): TypeFacts {
    if (name === undefined) return OTHER_TYPE;
    const outer = this.ofValue(object);
    return outer.kind === 'imported' && outer.name === TYPE_OF + NAMESPACE
      ? { ...outer, name: TYPE_OF + name }
      : { kind: 'indexed', object: outer, key: { kind: 'literal', value: name } };
  }

  #object(members: Node[], depth: number, interfaceName?: string): TypeFacts {
    if (depth >= MAX_DEPTH) return OTHER_TYPE;
    const named = members.flatMap((member): TypeMember | [] => {
      if (member.type !== 'TSPropertySignature' && member.type !== 'TSMethodSignature') return [];
      const name = getKey(member) ?? getStringValue(this.reader.of(member.key));
      const type = member.type === 'TSPropertySignature' ? this.of(member.typeAnnotation, depth + 1) : OTHER_TYPE;
      return name === undefined
        ? []
        : { name, isOptional: member.optional, type, deprecation: this.findDeprecation(member), at: member.start };
    });
    return { kind: 'object', members: named, isOpen: named.length < members.length, interfaceName };
  }

  #reference(name: Node, typeArguments: { params: Node[] } | null | undefined, depth: number): TypeFacts {
    const args = (typeArguments?.params ?? []).map((argument) => this.of(argument, depth));
    if (name.type === 'TSQualifiedName') {
      const outer = name.left.type === 'Identifier' ? this.named(name.left.name) : undefined;
      // Anything but a module's export is read as a member of an enum.
      return outer?.kind === 'imported' && outer.name === NAMESPACE
        ? { ...outer, name: name.right.name, args }
        : this.ofValue(name);
    }
    if (name.type !== 'Identifier') return OTHER_TYPE;
    if (isTypeParameter(name.name, name)) return { kind: 'parameter', name: name.name };
    const named = this.named(name.name, args);
    const value = named ? undefined : this.#valueNamed(name.name);
    return (
      named ?? (value?.kind === 'class' ? { kind: 'instance', of: value } : { kind: 'global', name: name.name, args })
    );
  }
}
