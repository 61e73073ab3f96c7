// Joins values into unions, and takes them apart.
import { unknown } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import { getSelfId, isNothing, type Assumption, type ComponentValue, type Value } from './value.ts';

/** An icon set has a few thousand names. */
export const MAX_LITERALS = 10_000;
/** Beyond this, further options say too little to be worth their cost. */
const MAX_OPTIONS = 40;
const TOO_MANY = unknown('the value is one of very many');

export const listOptions = (value: Value): Value[] => (value.kind === 'union' ? value.options : [value]);

export const getAssumptions = (value: Value): Assumption[] => (value.kind === 'union' && value.assumptions) || [];

/** Gives something that is equal for two values only if they are the same. */
function getIdentity(value: Value): unknown {
  switch (value.kind) {
    case 'literal':
      return value.origin?.node ?? `${typeof value.value} ${value.value}`;
    case 'primitive':
      return `any ${value.name}`;
    case 'component':
      return value.curried.size + value.positionals === 0 ? value.component : value;
    case 'helper':
      return `helper ${value.files.join()}`;
    case 'instance':
      return `instance ${getSelfId(value.self)} ${value.isDeclared} ${value.isProxied}`;
    case 'unknown':
      return value.origin?.node ?? 'unknown';
    default:
      return value;
  }
}

/** Creates the union of some values, flat and without repeats. */
export function createUnion(values: readonly Value[], assumptions: readonly Assumption[] = []): Value {
  const only = assumptions.length === 0 ? getOnlyItem(values) : undefined;
  if (only) return only;
  const distinct = new Map<unknown, Value>();
  let others = 0;
  for (const option of values.flatMap(listOptions)) {
    const identity = getIdentity(option);
    if (distinct.has(identity)) continue;
    const hasRoom = option.kind === 'literal' ? distinct.size < MAX_LITERALS : others++ < MAX_OPTIONS;
    distinct.set(hasRoom ? identity : 'unknown', hasRoom ? option : TOO_MANY);
  }
  const options = [...distinct.values()];
  const all = unique([...values.flatMap(getAssumptions), ...assumptions]);
  const isPassed = values.some((value) => value.kind === 'union' && value.isPassed);
  if (all.length > 0 || isPassed) return { kind: 'union', options, assumptions: all, isPassed };
  return getOnlyItem(options) ?? { kind: 'union', options };
}

/** Maps each option of a value, and keeps the assumptions of the whole. */
export function mapOptions(value: Value, map: (option: Value) => Value): Value {
  if (value.kind !== 'union') return map(value);
  return createUnion([{ ...value, options: [] }, ...value.options.map(map)]);
}

export const assume = (value: Value, ...assumptions: Assumption[]): Value =>
  value.kind === 'unknown' ? value : createUnion([value], assumptions);

/** Lists every component that a value may be. Undefined if it may be anything else that renders. */
export function listCertainComponents(value: Value): ComponentValue[] | undefined {
  const options = listOptions(value).filter((option) => !isNothing(option));
  return options.length > 0 && options.every((option) => option.kind === 'component') ? options : undefined;
}

/** Lists the components that a value is known to include, whatever else it may be. */
export const listPossibleComponents = (value: Value): Component[] =>
  listOptions(value).flatMap((option) => (option.kind === 'component' ? option.component : []));

export const getUnknownReason = (value: Value): string | undefined =>
  listOptions(value).find((option) => option.kind === 'unknown')?.reason;
