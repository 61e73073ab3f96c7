// Types whose names have been followed, and TypeScript's operations on them.
import { soleItemOf } from '../../support/collections.ts';
import type { ClassDefinition } from '../resolve/index.ts';

export type ScalarType =
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'primitive'; name: 'string' | 'number' | 'boolean' }
  | { kind: 'nothing' };

export type LazyType = () => ResolvedType;

export interface ResolvedObject {
  kind: 'object';
  name: string | undefined;
  file: string;
  members: Map<string, { isOptional: boolean; type: LazyType; file: string }>;
  isOpen: boolean;
  /** It is an exported interface, to which `declare module` in any file may add. */
  mayGrow?: boolean;
}

export type ResolvedType =
  | ScalarType
  | ResolvedObject
  | { kind: 'class'; definition: ClassDefinition }
  /** A tuple has `items` too. */
  | { kind: 'list'; item: LazyType; items?: LazyType[] }
  | { kind: 'promise'; result: LazyType }
  | { kind: 'union'; of: ResolvedType[] }
  /** Among the keys of an interface, those that other files may add. */
  | { kind: 'added' }
  | { kind: 'unknown' };

export const UNKNOWN_TYPE = { kind: 'unknown' } as const;
export const NOTHING_TYPE = { kind: 'nothing' } as const;

/** An icon set has a few thousand names. */
const MAX_CHOICES = 10_000;
/** For what multiplies: the choices of an intersection of unions. */
const MAX_COMBINATIONS = 64;

export const choicesOf = (type: ResolvedType): ResolvedType[] => (type.kind === 'union' ? type.of : [type]);

const isScalar = (type: ResolvedType): type is ScalarType =>
  type.kind === 'literal' || type.kind === 'primitive' || type.kind === 'nothing';

/** Flat and without repeats. With no choice left it is `never`. */
export function unionType(types: ResolvedType[]): ResolvedType {
  const all = types.flatMap(choicesOf);
  if (all.length > MAX_CHOICES || all.some(({ kind }) => kind === 'unknown')) return UNKNOWN_TYPE;
  const of = [...new Map(all.map((type) => [isScalar(type) ? JSON.stringify(type) : type, type])).values()];
  return soleItemOf(of) ?? { kind: 'union', of };
}

function isWithin(narrow: ScalarType, wide: ScalarType): boolean {
  if (wide.kind === 'nothing') return narrow.kind === 'nothing';
  if (narrow.kind !== 'literal')
    return narrow.kind === 'primitive' && wide.kind === 'primitive' && narrow.name === wide.name;
  return wide.kind === 'literal' ? narrow.value === wide.value : typeof narrow.value === wide.name;
}

function merged(left: ResolvedObject, right: ResolvedObject): ResolvedObject {
  const members = new Map(left.members);
  for (const [name, member] of right.members) {
    const other = members.get(name);
    members.set(
      name,
      other
        ? {
            file: other.file,
            isOptional: other.isOptional && member.isOptional,
            type: () => intersectionType(other.type(), member.type()),
          }
        : member,
    );
  }
  return {
    ...left,
    name: undefined,
    members,
    isOpen: left.isOpen || right.isOpen,
    mayGrow: left.mayGrow || right.mayGrow,
  };
}

function bothOf(left: ResolvedType, right: ResolvedType): ResolvedType[] {
  if (left.kind === 'object' && right.kind === 'object') return [merged(left, right)];
  if (isScalar(left) && isScalar(right)) return isWithin(left, right) ? [left] : isWithin(right, left) ? [right] : [];
  const [object, other] = left.kind === 'object' ? [left, right] : [right, left];
  if (object.kind !== 'object') return [UNKNOWN_TYPE];
  if (other.kind === 'nothing') return [];
  // As in `string & {}`.
  return [isScalar(other) ? other : { ...object, isOpen: true }];
}

export function intersectionType(left: ResolvedType, right: ResolvedType): ResolvedType {
  const [ours, theirs] = [choicesOf(left), choicesOf(right)];
  const limit = [...ours, ...theirs].every(isScalar) ? MAX_CHOICES : MAX_COMBINATIONS;
  if (ours.length * theirs.length > limit) return UNKNOWN_TYPE;
  return unionType(ours.flatMap((one) => theirs.flatMap((other) => bothOf(one, other))));
}

/** Undefined unless the type is a choice of literals. */
function textsOf(type: ResolvedType): string[] | undefined {
  const texts = choicesOf(type).map((choice) => (choice.kind === 'literal' ? String(choice.value) : undefined));
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

const unionOfTexts = (texts: string[]): ResolvedType => unionType(texts.map((value) => ({ kind: 'literal', value })));

/** A template literal type. */
export function textType(parts: ResolvedType[]): ResolvedType {
  let starts = [''];
  for (const texts of parts.map(textsOf)) {
    if (!texts || starts.length * texts.length > MAX_CHOICES) return { kind: 'primitive', name: 'string' };
    starts = starts.flatMap((start) => texts.map((text) => start + text));
  }
  return unionOfTexts(starts);
}

/** An empty interface is there to be added to by other files. */
export const isClosedObject = (type: ResolvedObject): boolean => !type.isOpen && type.members.size > 0;

export function keysType(type: ResolvedType): ResolvedType {
  if (type.kind !== 'object' || !isClosedObject(type)) return UNKNOWN_TYPE;
  const keys = unionOfTexts([...type.members.keys()]);
  return type.mayGrow ? unionType([keys, { kind: 'added' }]) : keys;
}

function memberType(object: ResolvedType, key: ResolvedType): ResolvedType {
  if (object.kind === 'list') {
    if (key.kind === 'primitive' && key.name === 'number') return object.item();
    if (key.kind !== 'literal' || typeof key.value !== 'number') return UNKNOWN_TYPE;
    return (object.items ? object.items[key.value]?.() : object.item()) ?? UNKNOWN_TYPE;
  }
  const member = object.kind === 'object' && key.kind === 'literal' ? object.members.get(String(key.value)) : undefined;
  if (!member) return UNKNOWN_TYPE;
  return member.isOptional ? unionType([member.type(), NOTHING_TYPE]) : member.type();
}

export function indexedType(object: ResolvedType, key: ResolvedType): ResolvedType {
  const [objects, keys] = [choicesOf(withoutNothing(object)), choicesOf(key)];
  if (objects.length * keys.length > MAX_CHOICES) return UNKNOWN_TYPE;
  return unionType(objects.flatMap((each) => keys.map((one) => memberType(each, one))));
}

const withoutNothing = (type: ResolvedType): ResolvedType =>
  unionType(choicesOf(type).filter(({ kind }) => kind !== 'nothing'));

const withMembers = (
  type: ResolvedType,
  change: (members: ResolvedObject['members']) => ResolvedObject['members'],
): ResolvedType =>
  unionType(
    choicesOf(type).map((choice) =>
      choice.kind === 'object'
        ? { ...choice, members: change(choice.members) }
        : isScalar(choice)
          ? choice
          : UNKNOWN_TYPE,
    ),
  );

const allOptional = (type: ResolvedType, isOptional: boolean): ResolvedType =>
  withMembers(type, (members) => new Map([...members].map(([name, member]) => [name, { ...member, isOptional }])));

function picked(type: ResolvedType, keys: ResolvedType, isKept: boolean): ResolvedType {
  const names = textsOf(unionType(choicesOf(keys).filter(({ kind }) => kind !== 'added')));
  if (!names) return UNKNOWN_TYPE;
  const rest = withMembers(
    type,
    (members) => new Map([...members].filter(([name]) => names.includes(name) === isKept)),
  );
  return rest.kind === 'object' ? { ...rest, name: undefined } : rest;
}

function filtered(type: ResolvedType, filter: ResolvedType, isKept: boolean): ResolvedType {
  const [choices, tests] = [choicesOf(type), choicesOf(filter)];
  if (!choices.every(isScalar) || !tests.every(isScalar)) return UNKNOWN_TYPE;
  return unionType(choices.filter((choice) => tests.some((test) => isWithin(choice, test)) === isKept));
}

/** One of TypeScript's own generic types, as it is used in `file`. */
export function builtInType(name: string, args: LazyType[], file: string): ResolvedType {
  const [first = () => UNKNOWN_TYPE, second = () => UNKNOWN_TYPE] = args;
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return { kind: 'list', item: first };
    case 'Promise':
      return { kind: 'promise', result: first };
    case 'Readonly':
      return first();
    case 'NonNullable':
      return withoutNothing(first());
    case 'Partial':
    case 'Required':
      return allOptional(first(), name === 'Partial');
    case 'Pick':
    case 'Omit':
      return picked(first(), second(), name === 'Pick');
    case 'Extract':
    case 'Exclude':
      return filtered(first(), second(), name === 'Extract');
    case 'Record': {
      const members = textsOf(first())?.map((key) => [key, { isOptional: false, type: second, file }] as const);
      return members
        ? { kind: 'object', name: undefined, file, members: new Map(members), isOpen: false }
        : UNKNOWN_TYPE;
    }
    default:
      return UNKNOWN_TYPE;
  }
}
