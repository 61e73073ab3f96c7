// TypeScript's operations on types whose names have been followed.
import type { TypeFacts } from '../../extract/type.ts';
import { unknown } from '../../state/index.ts';
import {
  createUnion,
  isNullish,
  mapOptions,
  MAX_LITERALS,
  listOptions,
  type Member,
  type ObjectValue,
  type Value,
} from '../evaluation/index.ts';

/** Resolves the type of a member or an item, which is left as a reference until it is needed. */
export type Force = (value: Value) => Value;

export const UNKNOWN_TYPE = unknown('a type cannot be read');
export const UNDEFINED_TYPE: Value = { kind: 'literal', value: undefined };
/** Stands, among the keys of an interface, for those that other files may add. */
const ADDED_KEYS = unknown('other files may add to an interface');

/** For what multiplies: the options of an intersection of unions. */
const MAX_COMBINATIONS = 64;

type Scalar = Value & { kind: 'literal' | 'primitive' };

const isScalar = (type: Value): type is Scalar => type.kind === 'literal' || type.kind === 'primitive';

function isWithin(narrow: Scalar, wide: Scalar): boolean {
  if (narrow.kind === 'primitive') return wide.kind === 'primitive' && narrow.name === wide.name;
  return wide.kind === 'literal' ? narrow.value === wide.value : typeof narrow.value === wide.name;
}

/** Creates a reference to the intersection of two members, without resolving either. */
function deferIntersection(left: Value, right: Value): Value {
  if (left.kind !== 'type') return UNKNOWN_TYPE;
  const parts = ['left', 'right'].map((name): TypeFacts => ({ kind: 'parameter', name }));
  return {
    kind: 'type',
    module: left.module,
    type: { kind: 'intersection', parts },
    typeArguments: new Map(Object.entries({ left, right })),
  };
}

function mergeObjects(left: ObjectValue, right: ObjectValue): ObjectValue {
  const members = new Map(left.members);
  for (const [name, member] of right.members) {
    const other = members.get(name);
    const both = other && {
      file: other.file,
      isOptional: other.isOptional && member.isOptional,
      deprecation: other.deprecation ?? member.deprecation,
      value: deferIntersection(other.value, member.value),
    };
    members.set(name, both ?? member);
  }
  return {
    ...left,
    name: undefined,
    members,
    isOpen: left.isOpen || right.isOpen,
    isExtensible: left.isExtensible || right.isExtensible,
  };
}

function intersectOptions(left: Value, right: Value): Value[] {
  if (left.kind === 'object' && right.kind === 'object') return [mergeObjects(left, right)];
  if (isScalar(left) && isScalar(right))
    return [left, right].filter((each) => isWithin(each, left) && isWithin(each, right));
  const [object, other] = left.kind === 'object' ? [left, right] : [right, left];
  if (object.kind !== 'object') return [UNKNOWN_TYPE];
  if (isNullish(other)) return [];
  // As in `string & {}`.
  return [isScalar(other) ? other : { ...object, isOpen: true }];
}

export function intersectTypes(left: Value, right: Value): Value {
  const [ours, theirs] = [listOptions(left), listOptions(right)];
  const limit = [...ours, ...theirs].every(isScalar) ? MAX_LITERALS : MAX_COMBINATIONS;
  if (ours.length * theirs.length > limit) return UNKNOWN_TYPE;
  return createUnion(ours.flatMap((one) => theirs.flatMap((other) => intersectOptions(one, other))));
}

/** Undefined unless the type is a union of literals. */
function listLiterals(type: Value): string[] | undefined {
  const texts = listOptions(type).map((option) =>
    option.kind === 'literal' && !isNullish(option) ? String(option.value) : undefined,
  );
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

const createLiterals = (texts: string[]): Value => createUnion(texts.map((value) => ({ kind: 'literal', value })));

/** Works out a template literal type. */
export function joinTypes(parts: Value[]): Value {
  let starts = [''];
  for (const texts of parts.map(listLiterals)) {
    if (!texts || starts.length * texts.length > MAX_LITERALS) return { kind: 'primitive', name: 'string' };
    starts = starts.flatMap((start) => texts.map((text) => start + text));
  }
  return createLiterals(starts);
}

/** An empty interface is there to be added to by other files. */
export const isClosedObject = (type: ObjectValue): boolean => !type.isOpen && type.members.size > 0;

export function getKeysType(type: Value): Value {
  if (type.kind !== 'object' || !isClosedObject(type)) return UNKNOWN_TYPE;
  const keys = createLiterals([...type.members.keys()]);
  return type.isExtensible ? createUnion([keys, ADDED_KEYS]) : keys;
}

function getMemberType(force: Force, object: Value, key: Value): Value {
  if (object.kind === 'list') {
    if (key.kind === 'primitive' && key.name === 'number') return force(object.item);
    if (key.kind !== 'literal' || typeof key.value !== 'number') return UNKNOWN_TYPE;
    return force(object.items ? (object.items[key.value] ?? UNKNOWN_TYPE) : object.item);
  }
  const member = object.kind === 'object' && key.kind === 'literal' ? object.members.get(String(key.value)) : undefined;
  if (!member) return UNKNOWN_TYPE;
  return member.isOptional ? createUnion([force(member.value), UNDEFINED_TYPE]) : force(member.value);
}

const dropNullish = (type: Value): Value => createUnion(listOptions(type).filter((option) => !isNullish(option)));

export function getIndexedType(force: Force, object: Value, key: Value): Value {
  const [objects, keys] = [listOptions(dropNullish(object)), listOptions(key)];
  if (objects.length * keys.length > MAX_LITERALS) return UNKNOWN_TYPE;
  return createUnion(objects.flatMap((each) => keys.map((one) => getMemberType(force, each, one))));
}

function mapObjects(type: Value, map: (object: ObjectValue) => ObjectValue): Value {
  return mapOptions(type, (option) => {
    if (option.kind === 'object') return map(option);
    return isScalar(option) ? option : UNKNOWN_TYPE;
  });
}

const setOptional = (object: ObjectValue, isOptional: boolean): ObjectValue => ({
  ...object,
  members: new Map([...object.members].map(([name, member]) => [name, { ...member, isOptional }])),
});

function pickMembers(type: Value, keys: Value, isKept: boolean): Value {
  const names = listLiterals(createUnion(listOptions(keys).filter((key) => key !== ADDED_KEYS)));
  return mapObjects(type, (object) => {
    if (!names) return { ...setOptional(object, true), name: undefined, isOpen: true };
    return {
      ...object,
      name: undefined,
      members: new Map([...object.members].filter(([name]) => names.includes(name) === isKept)),
    };
  });
}

function filterOptions(type: Value, filter: Value, isKept: boolean): Value {
  const [options, tests] = [listOptions(type), listOptions(filter)];
  if (!options.every(isScalar) || !tests.every(isScalar)) return UNKNOWN_TYPE;
  return createUnion(options.filter((option) => tests.some((test) => isWithin(option, test)) === isKept));
}

export const createObjectType = (file: string, members: [string, Member][]): ObjectValue => ({
  kind: 'object',
  form: 'type',
  id: `${file}:${members.map(([name]) => name).join()}`,
  file,
  members: new Map(members),
});

/** Works out one of TypeScript's own generic types, as it is used in `file`. */
export function applyBuiltInType(force: Force, name: string, args: Value[], file: string): Value {
  const [first = UNKNOWN_TYPE, second = UNKNOWN_TYPE] = args;
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return { kind: 'list', item: first };
    case 'Promise':
      return { kind: 'promise', result: first };
    case 'Readonly':
      return force(first);
    case 'NonNullable':
      return dropNullish(force(first));
    case 'Partial':
    case 'Required':
      return mapObjects(force(first), (object) => setOptional(object, name === 'Partial'));
    case 'Pick':
    case 'Omit':
      return pickMembers(force(first), force(second), name === 'Pick');
    case 'Extract':
    case 'Exclude':
      return filterOptions(force(first), force(second), name === 'Extract');
    case 'Record': {
      const keys = listLiterals(force(first));
      return keys
        ? createObjectType(
            file,
            keys.map((key) => [key, { value: second, file }]),
          )
        : UNKNOWN_TYPE;
    }
    default:
      return UNKNOWN_TYPE;
  }
}
