// What a written type says of a value. Members and items are read when they are asked for.
import type { TypeFacts } from '../../extract/facts.ts';
import { projectQuery, query, type Graph, type Module } from '../../state/index.ts';
import { getOrCompute, once } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import type { ClassDefinition } from '../resolve/index.ts';
import { signatureOf, type Signature } from './signature.ts';
import {
  choicesOf,
  indexedType,
  isClosedObject,
  unionType,
  UNKNOWN_TYPE,
  type LazyType,
  type ResolvedType,
  type ScalarType,
} from './type-algebra.ts';
import { TypeResolver } from './type-resolver.ts';

export type DeclaredType =
  | ScalarType
  /** An interface or a type literal, all of whose members are known. */
  | { kind: 'object'; name: string | undefined; file: string; members: Map<string, () => DeclaredType> }
  /** An instance. For an installed package, the class may be that of a declaration file. */
  | { kind: 'class'; definition: ClassDefinition }
  | { kind: 'list'; item: () => DeclaredType }
  | { kind: 'promise'; result: () => DeclaredType }
  /** Flat, with two choices or more, none of them unknown. */
  | { kind: 'union'; of: DeclaredType[] }
  | { kind: 'unknown' };

const typeResolverOf = projectQuery((graph) => new TypeResolver(graph));

function declared(graph: Graph, type: ResolvedType): DeclaredType {
  const lazily = (inner: LazyType): (() => DeclaredType) =>
    once(() => declared(graph, typeResolverOf(graph).bounded(inner)));
  switch (type.kind) {
    case 'object': {
      if (!isClosedObject(type)) return UNKNOWN_TYPE;
      const members = [...type.members.keys()].map(
        (name) => [name, lazily(() => indexedType(type, { kind: 'literal', value: name }))] as const,
      );
      return { kind: 'object', name: type.name, file: type.file, members: new Map(members) };
    }
    case 'list':
      return { kind: 'list', item: lazily(type.item) };
    case 'promise':
      return { kind: 'promise', result: lazily(type.result) };
    case 'union': {
      const of = type.of.map((choice) => declared(graph, choice));
      return of.length === 0 || of.some(({ kind }) => kind === 'unknown') ? UNKNOWN_TYPE : { kind: 'union', of };
    }
    case 'added':
      return UNKNOWN_TYPE;
    default:
      return type;
  }
}

/** For a type that `Types#of` has read in this module. */
export const declaredTypeOf = (graph: Graph, module: Module, type: TypeFacts): DeclaredType =>
  declared(graph, typeResolverOf(graph).resolve(module, type));

const hasMember = (type: ResolvedType, name: string): boolean =>
  choicesOf(type).some((choice) => choice.kind === 'object' && choice.members.has(name));

/** A signature may be a choice of objects. Those that surely lack the member have no say in its type. */
function partOf(type: ResolvedType, name: string): ResolvedType {
  const holders = choicesOf(type).filter(
    (choice) => choice.kind !== 'object' || choice.isOpen || choice.members.has(name),
  );
  return indexedType(unionType(holders), { kind: 'literal', value: name });
}

const partOrWhole = (type: ResolvedType, name: string): ResolvedType =>
  hasMember(type, name) ? partOf(type, name) : type;

function inSignature(
  graph: Graph,
  signature: Signature | undefined,
  find: (whole: ResolvedType) => ResolvedType,
): ResolvedType {
  if (!signature) return UNKNOWN_TYPE;
  const resolver = typeResolverOf(graph);
  return resolver.bounded(() => find(resolver.resolve(signature.type.module, signature.type.type)));
}

const namedArgumentsOf = query((graph, component: Component): ResolvedType => {
  const signature = signatureOf(graph, component);
  return inSignature(graph, signature, (whole) =>
    partOrWhole(signature?.isBare ? whole : partOf(whole, 'Args'), 'Named'),
  );
});

const typesAskedOf = query((_graph, _component: Component) => new Map<string, DeclaredType>());

/** An optional argument may be `nothing` too. */
export const declaredTypeOfArgument = (graph: Graph, component: Component, name: string): DeclaredType =>
  getOrCompute(typesAskedOf(graph, component), `@${name}`, () => {
    const args = namedArgumentsOf(graph, component);
    return declared(
      graph,
      typeResolverOf(graph).bounded(() => partOf(args, name)),
    );
  });

/** The file that declares an argument, which may be another than that of the signature. */
export const fileDeclaringArgument = (graph: Graph, component: Component, name: string): string | undefined =>
  choicesOf(namedArgumentsOf(graph, component)).flatMap((choice) =>
    choice.kind === 'object' ? (choice.members.get(name)?.file ?? []) : [],
  )[0];

export const declaredTypeOfBlockParam = (
  graph: Graph,
  component: Component,
  block: string,
  index: number,
): DeclaredType =>
  getOrCompute(typesAskedOf(graph, component), `:${block} ${index}`, () =>
    declared(
      graph,
      inSignature(graph, signatureOf(graph, component), (whole) => {
        const blocks = partOf(whole, 'Blocks');
        const params = partOf(blocks, block === 'else' && !hasMember(blocks, block) ? 'inverse' : block);
        return indexedType(partOrWhole(partOrWhole(params, 'Params'), 'Positional'), { kind: 'literal', value: index });
      }),
    ),
  );
