// Operations on values that need nothing but the values.
import type { Node } from '../../extract/template/nodes.ts';
import { unknown, type Template, type Unknown } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { mapOptions, listOptions } from './unions.ts';
import {
  DYNAMIC,
  isClosed,
  isDeferred,
  isNullish,
  NOTHING,
  type LiteralValue,
  type ObjectValue,
  type Value,
} from './value.ts';

const FROM_ARGUMENT = unknown('the value comes from an argument');
export const FROM_PROPERTY = unknown('the value comes from a property');
export const FROM_HELPER = unknown('the value comes from a helper');
const FROM_MISSING = unknown('the value comes from a name that does not exist');

export const createHash = (template: Template, node: Node, entries: [string, Value][]): ObjectValue => ({
  kind: 'object',
  form: 'hash',
  id: `${template.module.file}@hash ${template.facts.offset + node.start}`,
  file: template.module.file,
  members: new Map(entries.map(([name, value]) => [name, { value }])),
});

/** Replaces each name that does not exist. That fault is reported where it is written, and not wherever the value goes. */
export const forgetMissing = (value: Value): Value =>
  mapOptions(value, (option) => (option.kind === 'missing' ? FROM_MISSING : option));

/** Gives a member of a hash. That of any other value is deferred. */
export function getMember(value: Value, name: string): Value {
  // A template may yield one hash here and another there, each with some of the keys.
  const isInSome = listOptions(value).some((option) => option.kind === 'object' && option.members.has(name));
  return mapOptions(value, (option) => {
    if (option.kind === 'object') return option.members.get(name)?.value ?? (isInSome ? NOTHING : FROM_MISSING);
    if (isNullish(option) || option.kind === 'unknown') return option;
    return isDeferred(option) || isClosed(option) ? { kind: 'member', of: option, name } : DYNAMIC;
  });
}

function explainDeferred(value: Value): Unknown {
  if (value.kind === 'member') return explainDeferred(value.of);
  if (value.kind === 'block-param') return explainDeferred(value.yielded);
  if (value.kind === 'argument') return FROM_ARGUMENT;
  if (value.kind === 'result') return { ...FROM_HELPER, origin: value.origin };
  if (value.kind === 'unknown') return value;
  return value.kind === 'this' ? FROM_PROPERTY : DYNAMIC;
}

/** Replaces each option of which evaluation alone cannot tell what a call of it does. */
export const toCallee = (value: Value): Value =>
  mapOptions(value, (option) =>
    isDeferred(option) || ['text', 'list', 'primitive'].includes(option.kind) ? explainDeferred(option) : option,
  );

/** Whether a value is truthy. Undefined unless it is one of literals that agree on that. */
export function testValue(value: Value): boolean | undefined {
  const truths = listOptions(value).map((option) => (option.kind === 'literal' ? Boolean(option.value) : undefined));
  return getOnlyItem(unique(truths));
}

/** Gives the literal that a value surely is. */
export function getSoleLiteral(value: Value): LiteralValue | undefined {
  const [first, ...others] = listOptions(value);
  const isSame = (other: Value): boolean =>
    other.kind === 'literal' && first?.kind === 'literal' && other.value === first.value;
  return first?.kind === 'literal' && others.every(isSame) ? first : undefined;
}

export const isStringLiteral = (value: Value): value is LiteralValue & { value: string } =>
  value.kind === 'literal' && typeof value.value === 'string';

/** Conditions in a row multiply. */
const MAX_TEXTS = 32;

/** Lists each way in which a value can be put together as a string. No part is a union, a text or nullish. */
export function expandText(value: Value): Value[][] {
  if (value.kind === 'union') return value.options.flatMap(expandText);
  if (value.kind !== 'text') return [isNullish(value) ? [] : [value]];
  return value.parts
    .map(expandText)
    .reduce<Value[][]>(
      (starts, ends) =>
        starts.flatMap((start) =>
          (starts.length * ends.length > MAX_TEXTS ? [[DYNAMIC]] : ends).map((end) => [...start, ...end]),
        ),
      [[]],
    );
}

/** Gives what a part of a text adds to it, if that is fixed. */
export const getFixedText = (part: Value): string | undefined =>
  part.kind === 'literal' && typeof part.value !== 'boolean' ? String(part.value) : undefined;

/** Prints a value as a template would write it, so that two reads of one thing print alike. */
export function printValue(value: Value): string {
  if (value.kind === 'argument') return `@${value.name}`;
  if (value.kind === 'member') return `${printValue(value.of)}.${value.name}`;
  if (value.kind === 'literal') return JSON.stringify(value.value ?? null);
  if (value.kind === 'block-param') return printValue(value.yielded);
  if (value.kind === 'union') return value.options.map(printValue).join(' | ');
  if (value.kind === 'result') return printValue(explainDeferred(value));
  if ('of' in value) return `(${value.kind} ${printValue(value.of)})`;
  const { template, node } = (value.kind === 'unknown' && value.origin) || {};
  return template && node ? words(template.facts.source.slice(node.start, node.end)).join(' ') : value.kind;
}
