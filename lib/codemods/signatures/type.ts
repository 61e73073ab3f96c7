// A TypeScript type to be written into another file, with the names that it must import.
import { getOnlyItem, unique } from '../../support/collections.ts';

/** A global that a type names, or an export: of a file of the project, or of a package. */
export interface TypeName {
  from: { file: string } | { source: string } | { isGlobal: true };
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
  /** The same type in keywords alone, which merges with others in a union. */
  plain?: TypeOption[];
  /** For an object type that is spelt out. */
  getMember?(name: string): Type;
  /** The keys of such a type. */
  keys?: string[];
  /** It is a generic class whose arguments are not known, so the types of its members are not either. */
  isOpaque?: boolean;
  /** For a function. Each parameter has its name. */
  call?: { params: TypePart[][]; result: TypePart[] };
}

/** Undefined where it is not known. With no options, nothing is known to be passed. */
export type Type = TypeOption[] | undefined;

export const createType = (...parts: TypePart[]): TypeOption[] => [{ parts }];

export const createGlobalName = (name: string): TypeName => ({ from: { isGlobal: true }, name, local: name });

export const createGlintName = (name: string): TypeName => ({ from: { source: '@glint/template' }, name, local: name });

export const isImport = (part: TypePart | undefined): boolean => typeof part === 'object' && !('isGlobal' in part.from);

export const UNDEFINED = createType('undefined');

export const isSpelt = (option: TypeOption, ...texts: string[]): boolean =>
  option.parts.length === 1 && texts.some((text) => text === option.parts[0]);

const joinParts = (items: TypePart[][], separator: string): TypePart[] =>
  items.flatMap((parts, index) => (index > 0 ? [separator, ...parts] : parts));

/** Gives a key that is equal for equal types, whatever a function's parameters are called. */
const getIdentity = ({ parts }: TypeOption): string =>
  JSON.stringify(parts).replace(/"(\.\.\.)?[\w$]+(\??): "/g, '$1$2');

const isNullishOption = (option: TypeOption): boolean => isSpelt(option, 'null', 'undefined');

const withoutRepeats = (options: TypeOption[]): TypeOption[] => [
  ...new Map(options.map((option) => [getIdentity(option), option])).values(),
];

/** Gives one function type that each of several fits, if the parameters of one of them suit all. */
function mergeFunctions(options: TypeOption[]): TypeOption[] {
  const calls = options.flatMap(({ call }) => call ?? []);
  const getType = (param: TypePart[] | undefined): string => JSON.stringify(param?.slice(1));
  const fits = (params: TypePart[][], wider: TypePart[][]): boolean =>
    params.every(
      (param, index) => index < wider.length && (param[1] === 'any' || getType(param) === getType(wider[index])),
    );
  const widest = calls.find((wider) => calls.every(({ params }) => fits(params, wider.params)));
  if (calls.length < 2 || !widest) return options;
  const isSameResult = calls.every(({ result }) => JSON.stringify(result) === JSON.stringify(widest.result));
  return [
    ...createFunctionType(widest.params, isSameResult ? widest.result : ['void']),
    ...options.filter(({ call }) => !call),
  ];
}

/** Gives the union of some types, which is known only if all of them are. */
export function uniteTypes(types: Type[]): Type {
  if (!types.every((type) => type !== undefined)) return undefined;
  // An empty array, as in `books ?? []`, fits whatever stands beside it.
  const filled = types.flat().filter(({ item }) => item?.length !== 0);
  const given = withoutRepeats(filled.every(isNullishOption) ? types.flat() : filled);
  const isMixed = given.filter((option) => !isNullishOption(option)).length > 1;
  const options = isMixed ? mergeFunctions(withoutRepeats(given.flatMap((option) => option.plain ?? option))) : given;
  const isStringLiteral = ({ parts }: TypeOption): boolean =>
    parts.length === 1 && typeof parts[0] === 'string' && /^['"]/.test(parts[0]);
  const kept = options.some((option) => isSpelt(option, 'string'))
    ? options.filter((option) => !isStringLiteral(option))
    : options;
  return kept.sort((left, right) => Number(isNullishOption(left)) - Number(isNullishOption(right)));
}

export function toParts(type: Type): TypePart[] {
  if (!type?.length) return ['unknown'];
  return joinParts(
    type.map(({ parts, call }) => (call && type.length > 1 ? ['(', ...parts, ')'] : parts)),
    ' | ',
  );
}

const isReadonlyArray = ({ parts: [first] }: TypeOption): boolean =>
  typeof first === 'string' && first.startsWith('readonly ');

export function createArrayType(item: Type, isReadonly = false): TypeOption[] {
  const needsParentheses = item?.some((option) => item.length > 1 || option.call || isReadonlyArray(option));
  const parts = needsParentheses ? ['(', ...toParts(item), ')[]'] : [...toParts(item), '[]'];
  return [{ parts: isReadonly ? ['readonly ', ...parts] : parts, item }];
}

export const createFunctionType = (params: TypePart[][], result: TypePart[]): TypeOption[] => [
  { parts: ['(', ...joinParts(params, ', '), ') => ', ...result], call: { params, result } },
];

export const isRestParameter = ([label]: TypePart[]): boolean => typeof label === 'string' && label.startsWith('...');

export const printKey = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : `'${name}'`);

export const withoutNullish = (type: Type): Type => type?.filter((option) => !isNullishOption(option));

/** Gives the text of an object type. Each key has its `?` and its quotes already. */
export const createObjectParts = (members: [string, TypePart[]][]): TypePart[] => [
  '{ ',
  ...joinParts(
    members.map(([key, parts]) => [`${key}: `, ...parts]),
    '; ',
  ),
  ' }',
];

/** Gives `Holder[key]`, which TypeScript works out, for a holder that names an import. */
export function createIndexedType(holder: Type, key: string): Type {
  const only = getOnlyItem(withoutNullish(holder) ?? []);
  if (
    !only ||
    only.call ||
    only.getMember ||
    only.isOpaque ||
    isReadonlyArray(only) ||
    !only.parts.some(isImport) ||
    only.parts[0] === 'typeof '
  )
    return undefined;
  const last = only.parts.at(-1);
  // What has been looked up before may be null.
  const isIndexed = !only.item && typeof last === 'string' && last.endsWith(']');
  return createType(...(isIndexed ? ['NonNullable<', ...only.parts, '>'] : only.parts), `[${key}]`);
}

/** Merges spelt-out objects whose keys differ into one with optional keys, since a union hides all but the shared ones. */
export function mergeObjects(type: Type): Type {
  const objects = type?.filter(({ keys }) => keys) ?? [];
  const allKeys = unique(objects.flatMap(({ keys = [] }) => keys));
  if (!type || objects.every(({ keys = [] }) => keys.length === allKeys.length)) return type;
  const listHolders = (key: string): TypeOption[] => objects.filter(({ keys }) => keys?.includes(key));
  const getMember = (key: string): Type =>
    allKeys.includes(key) ? uniteTypes(listHolders(key).map((each) => each.getMember?.(key))) : undefined;
  const members = allKeys.map((key): [string, TypePart[]] => [
    printKey(key) + (listHolders(key).length < objects.length ? '?' : ''),
    toParts(getMember(key)),
  ]);
  return [{ parts: createObjectParts(members), getMember, keys: allKeys }, ...type.filter(({ keys }) => !keys)];
}
