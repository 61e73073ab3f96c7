// What an expression in a template can be known to be.
import { unknown, type Proof, type Unknown } from '../../state/index.ts';
import { soleItemOf } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import type { MissingImport, NameSource } from '../resolve/index.ts';

export interface ComponentValue {
  kind: 'component';
  component: Component;
  /** The named arguments that `(component …)` has bound, each with its value if that is a literal. */
  curried: ReadonlyMap<string, LiteralValue | undefined>;
  /** How many positional arguments it has bound. */
  positionals: number;
}

export interface LiteralValue {
  kind: 'literal';
  value: string | number | boolean | null;
}

/** A name that is certain not to exist. */
export interface Missing {
  kind: 'missing';
  name: string;
  proof: Proof<NameSource> | Proof<'savedScript'> | Proof<'thisFallback'> | MissingImport['proof'];
  /** Sentences that explain it better than a near name would. */
  remark?: string;
  /** What is wrong with its import, if it has one. */
  importFault?: string;
  candidates(): Iterable<string>;
}

export type Value =
  | ComponentValue
  | LiteralValue
  | { kind: 'hash'; entries: ReadonlyMap<string, Value> }
  | { kind: 'either'; options: Value[] }
  /** A helper or a modifier from a file. */
  | { kind: 'helper'; name?: string; files: string[] }
  /** Part of Ember or of an addon's build, under its loose name. */
  | { kind: 'keyword'; name: string }
  | Missing
  | Unknown;

export const DYNAMIC = unknown('the value is worked out at run time');
export const NOTHING: LiteralValue = { kind: 'literal', value: null };

const NONE_CURRIED = new Map<string, undefined>();
/** Beyond this, a choice says too little to be worth its cost. */
const MAX_OPTIONS = 32;

export const componentValue = (component: Component): ComponentValue => ({
  kind: 'component',
  component,
  curried: NONE_CURRIED,
  positionals: 0,
});

export const optionsOf = (value: Value): Value[] => (value.kind === 'either' ? value.options : [value]);

function isSame(left: Value, right: Value): boolean {
  if (left.kind === 'component' && right.kind === 'component') {
    return (
      left.component === right.component && left.curried === right.curried && left.positionals === right.positionals
    );
  }
  if (left.kind === 'literal' && right.kind === 'literal') return left.value === right.value;
  if (left.kind === 'helper' && right.kind === 'helper') return left.files.join() === right.files.join();
  return left === right || (left.kind === 'unknown' && right.kind === 'unknown');
}

export function either(values: Value[]): Value {
  const only = soleItemOf(values);
  if (only) return only;
  const options: Value[] = [];
  for (const option of values.flatMap(optionsOf)) {
    if (!options.some((known) => isSame(known, option))) options.push(option);
    if (options.length > MAX_OPTIONS) return unknown('the value is one of very many');
  }
  return options.length > 1 ? { kind: 'either', options } : (options[0] ?? NOTHING);
}

export const isNothing = (value: Value): boolean => value.kind === 'literal' && !value.value;

/** Every component that a value may be, or undefined if it may be anything else that renders. */
export function certainComponents(value: Value): ComponentValue[] | undefined {
  const options = optionsOf(value).filter((option) => !isNothing(option));
  return options.length > 0 && options.every((option) => option.kind === 'component') ? options : undefined;
}

/** The components that a value is known to include, whatever else it may be. */
export const possibleComponents = (value: Value): Component[] =>
  optionsOf(value).flatMap((option) => (option.kind === 'component' ? option.component : []));

export const reasonIn = (value: Value): string | undefined =>
  optionsOf(value).find((option) => option.kind === 'unknown')?.reason;
