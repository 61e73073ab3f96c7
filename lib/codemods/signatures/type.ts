// A TypeScript type to be written into another file, with the names that it must import.
import { getOnlyItem } from '../../support/collections.ts';

/** An export that a type names: of a file of the project, or of a package. */
export interface TypeName {
  from: { file: string } | { source: string };
  name: string;
  /** What to call it. */
  local: string;
}

export type TypePart = string | TypeName;

/** One alternative of a union. */
export interface TypeOption {
  parts: TypePart[];
  /** For an array. */
  item?: Type;
  /** For an object type that is spelt out. */
  getMember?(name: string): Type;
  /** For a function. Each parameter has its name. */
  call?: { params: TypePart[][]; result: TypePart[] };
}

/** Undefined where it is not known. With no options, nothing is known to be passed. */
export type Type = TypeOption[] | undefined;

export const createType = (...parts: TypePart[]): TypeOption[] => [{ parts }];

export const UNDEFINED = createType('undefined');

export const isSpelt = (option: TypeOption, ...texts: string[]): boolean =>
  option.parts.length === 1 && texts.some((text) => text === option.parts[0]);

export const joinParts = (items: TypePart[][], separator: string): TypePart[] =>
  items.flatMap((parts, index) => (index > 0 ? [separator, ...parts] : parts));

/** The names of a function's parameters make no other type. */
const getIdentity = ({ parts }: TypeOption): string =>
  JSON.stringify(parts).replace(/"(\.\.\.)?[\w$]+(\??): "/g, '$1$2');

/** A union is known only if all of its options are. */
export function uniteTypes(types: Type[]): Type {
  if (!types.every((type) => type !== undefined)) return undefined;
  const options = [...new Map(types.flat().map((option) => [getIdentity(option), option])).values()];
  const hasString = options.some((option) => isSpelt(option, 'string'));
  const kept = options.filter(
    ({ parts: [first], parts }) =>
      !(hasString && parts.length === 1 && typeof first === 'string' && /^['"]/.test(first)),
  );
  return kept.sort(
    (left, right) => Number(isSpelt(left, 'null', 'undefined')) - Number(isSpelt(right, 'null', 'undefined')),
  );
}

export function toParts(type: Type): TypePart[] {
  if (!type?.length) return ['unknown'];
  return joinParts(
    type.map(({ parts, call }) => (call && type.length > 1 ? ['(', ...parts, ')'] : parts)),
    ' | ',
  );
}

export function createArrayType(item: Type): TypeOption[] {
  const needsParentheses = item !== undefined && (item.length > 1 || item[0]?.call !== undefined);
  return [{ parts: needsParentheses ? ['(', ...toParts(item), ')[]'] : [...toParts(item), '[]'], item }];
}

export const createFunctionType = (params: TypePart[][], result: TypePart[]): TypeOption[] => [
  { parts: ['(', ...joinParts(params, ', '), ') => ', ...result], call: { params, result } },
];

export const printKey = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : `'${name}'`);

export const withoutNullish = (type: Type): Type => type?.filter((option) => !isSpelt(option, 'null', 'undefined'));

/** Gives `Holder[key]`, which TypeScript works out, for a holder that names an import. */
export function createIndexedType(holder: Type, key: string): Type {
  const only = getOnlyItem(withoutNullish(holder) ?? []);
  if (!only || only.call || only.parts.every((part) => typeof part === 'string') || only.parts[0] === 'typeof ')
    return undefined;
  const last = only.parts.at(-1);
  // What has been looked up before may be null.
  const isIndexed = !only.item && typeof last === 'string' && last.endsWith(']');
  return createType(...(isIndexed ? ['NonNullable<', ...only.parts, '>'] : only.parts), `[${key}]`);
}
