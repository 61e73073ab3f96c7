import { soleItemOf } from '../../support/collections.ts';
import { NAMESPACE, type TypeFacts, type TypeMember } from '../facts.ts';
import type { Deprecations } from './comments.ts';
import { ancestorsOf, keyOf, nameIn, stringIn, type Node, type NodeOf } from './syntax.ts';
import type { Values } from './values.ts';

const OTHER: TypeFacts = { kind: 'other' };
/** Signature, `Args`, `Named`, an argument: nothing deeper is asked for. */
const MAX_DEPTH = 4;
const WRAPS_A_SIGNATURE = new Set(['TOC', 'TemplateOnlyComponent', 'ComponentLike']);

type TypeDeclaration = NodeOf<'TSInterfaceDeclaration' | 'TSTypeAliasDeclaration'>;

const isTypeParameter = (name: string, from: Node): boolean =>
  [...ancestorsOf(from)].some(
    (above) => 'typeParameters' in above && above.typeParameters?.params.some((param) => param.name.name === name),
  );

/** Reduces TypeScript types to `TypeFacts`. */
export class Types {
  readonly #declarations: TypeDeclaration[];
  readonly #names: Set<string>;

  constructor(
    private readonly values: Values,
    private readonly deprecationOf: Deprecations,
  ) {
    this.#declarations = values.tree.program.body
      .map((statement): Node | null => ('declaration' in statement ? statement.declaration : statement))
      .filter((node) => node?.type === 'TSInterfaceDeclaration' || node?.type === 'TSTypeAliasDeclaration');
    this.#names = new Set(this.#declarations.map(({ id }) => id.name));
  }

  /** The module's top-level types. Interfaces of one name merge. */
  declared(): Record<string, TypeFacts> {
    const partsOf = (node: TypeDeclaration): TypeFacts[] =>
      node.type === 'TSTypeAliasDeclaration'
        ? [this.of(node.typeAnnotation)]
        : [this.of(node.body), ...node.extends.map((base) => this.#reference(base.expression, base.typeArguments, 0))];
    return Object.fromEntries(
      [...this.#names].map((name) => {
        const parts = this.#declarations.filter(({ id }) => id.name === name).flatMap(partsOf);
        return [name, soleItemOf(parts) ?? { kind: 'intersection', parts }];
      }),
    );
  }

  /** The type that a top-level name stands for, if it can be one. */
  named(name: string, args: TypeFacts[] = []): TypeFacts | undefined {
    if (this.#names.has(name)) return { kind: 'local', name, args };
    const binding = this.values.tree.bindingOf(name, this.values.tree.program);
    const value = binding && this.values.ofBinding(binding);
    return value?.kind === 'import' ? { kind: 'imported', source: value.source, name: value.name } : undefined;
  }

  /** The `Signature` in `TOC<Signature>`. */
  signatureIn(type: Node | null | undefined): TypeFacts | undefined {
    if (type?.type === 'TSTypeAnnotation') return this.signatureIn(type.typeAnnotation);
    if (type?.type !== 'TSTypeReference' && type?.type !== 'TSImportType') return undefined;
    const name = nameIn(type.type === 'TSImportType' ? type.qualifier : type.typeName);
    const [signature] = type.typeArguments?.params ?? [];
    return signature && WRAPS_A_SIGNATURE.has(name ?? '') ? this.of(signature) : undefined;
  }

  of(node: Node | null | undefined, depth = 0): TypeFacts {
    switch (node?.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
        return this.of(node.typeAnnotation, depth);
      case 'TSTypeLiteral':
        return this.#object(node.members, depth);
      case 'TSInterfaceBody':
        return this.#object(node.body, depth);
      case 'TSIntersectionType':
      case 'TSUnionType':
        return {
          kind: node.type === 'TSUnionType' ? 'union' : 'intersection',
          parts: node.types.map((part) => this.of(part, depth)),
        };
      case 'TSTypeReference':
        return this.#reference(node.typeName, node.typeArguments, depth);
      case 'TSImportType': {
        const name = nameIn(node.qualifier);
        return name === undefined ? OTHER : { kind: 'imported', source: node.source.value, name };
      }
      case 'TSIndexedAccessType': {
        const key = this.of(node.indexType);
        return key.kind === 'string'
          ? { kind: 'indexed', object: this.of(node.objectType, depth), key: key.value }
          : OTHER;
      }
      case 'TSLiteralType': {
        const value = stringIn(node.literal);
        return value === undefined ? OTHER : { kind: 'string', value };
      }
      // Each of these lets a caller pass nothing.
      case 'TSAnyKeyword':
      case 'TSUndefinedKeyword':
      case 'TSVoidKeyword':
      case 'TSNeverKeyword':
        return { kind: 'undefined' };
      default:
        return OTHER;
    }
  }

  #object(members: Node[], depth: number): TypeFacts {
    if (depth >= MAX_DEPTH) return OTHER;
    const named = members.flatMap((member): TypeMember | [] => {
      if (member.type !== 'TSPropertySignature' && member.type !== 'TSMethodSignature') return [];
      const name = keyOf(member);
      const type = member.type === 'TSPropertySignature' ? this.of(member.typeAnnotation, depth + 1) : OTHER;
      return name === undefined
        ? []
        : { name, isOptional: member.optional, type, deprecation: this.deprecationOf(member) };
    });
    return { kind: 'object', members: named, isOpen: named.length < members.length };
  }

  #reference(name: Node, typeArguments: { params: Node[] } | null | undefined, depth: number): TypeFacts {
    if (name.type === 'TSQualifiedName') {
      const outer = name.left.type === 'Identifier' ? this.named(name.left.name) : undefined;
      return outer?.kind === 'imported' && outer.name === NAMESPACE ? { ...outer, name: name.right.name } : OTHER;
    }
    if (name.type !== 'Identifier' || isTypeParameter(name.name, name)) return OTHER;
    const args = (typeArguments?.params ?? []).map((argument) => this.of(argument, depth));
    return this.named(name.name, args) ?? { kind: 'global', name: name.name, args };
  }
}
