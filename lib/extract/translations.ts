// A file of translations, and the ICU messages in it.
import type { MessageFormatElement, PluralElement, SelectElement } from '@formatjs/icu-messageformat-parser';
import { getFirstLine } from '../support/errors.ts';
import { icuParser, LibraryError, yaml } from '../support/libraries.ts';
import { Lines } from '../support/lines.ts';
import { createSyntaxProblem, type Problem } from '../support/problems.ts';

export interface TranslationFacts {
  /** By dotted key. */
  messages: Map<string, string>;
  problem?: Problem;
}

/** YAML's aliases can describe a huge or an endless tree in a few lines. */
const MAX_ENTRIES = 500_000;
const MAX_KEY_DEPTH = 50;

function flattenMessages(data: unknown): Map<string, string> {
  const messages = new Map<string, string>();
  let entries = 0;
  const visit = (value: unknown, path: string[]): void => {
    if (++entries > MAX_ENTRIES || path.length > MAX_KEY_DEPTH) throw new Error('its keys are too many or too deep');
    if (typeof value === 'object' && value !== null && !(value instanceof Date))
      for (const [key, inner] of Object.entries(value)) visit(inner, [...path, key]);
    else if (path.length > 0) messages.set(path.join('.'), String(value ?? ''));
  };
  visit(data, []);
  return messages;
}

function describeYamlError(error: unknown): string | undefined {
  return error instanceof yaml().YAMLException ? `${error.reason} on line ${(error.mark?.line ?? 0) + 1}` : undefined;
}

/** Says on which line JSON is invalid. Node gives a position for only some errors, in words that vary by version. */
function describeJsonError(text: string, message: string): string {
  const position = /at position (\d+)/.exec(message)?.[1];
  // Up to the fault, a start of the text is valid, or wrong only in that it ends early.
  const isFaulty = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      return getFirstLine(error).startsWith('Unexpected token');
    }
  };
  let [low, high] = position === undefined ? [0, text.trimEnd().length] : [Number(position), Number(position)];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (isFaulty(middle)) high = middle;
    else low = middle;
  }
  return `invalid JSON on line ${new Lines(text).getPosition(low).line}`;
}

export function extractTranslations(text: string, isJson: boolean): TranslationFacts {
  try {
    if (text.trim() === '') return { messages: new Map() };
    return { messages: flattenMessages(isJson ? JSON.parse(text) : yaml().load(text)) };
  } catch (error) {
    if (error instanceof LibraryError) throw error;
    const detail = error instanceof SyntaxError ? describeJsonError(text, error.message) : describeYamlError(error);
    return { messages: new Map(), problem: createSyntaxProblem(detail ?? getFirstLine(error)) };
  }
}

export interface MessageArguments {
  all: Set<string>;
  /** Less those in branches that the given literals rule out. */
  needed: Set<string>;
  /** The names that stand in braces after an apostrophe, which makes them plain text. */
  quoted: Set<string>;
}

function listBranchesTaken(element: PluralElement | SelectElement, given: unknown): string[] {
  const all = Object.keys(element.options);
  if (given === undefined) return all;
  if (icuParser().isSelectElement(element)) return [all.includes(String(given)) ? String(given) : 'other'];
  if (all.includes(`=${given}`)) return [`=${given}`];
  // Which category any other number falls in depends on the language.
  const categories = all.filter((name) => !name.startsWith('='));
  return categories.length === 1 ? categories : [];
}

/** Lists the arguments of an ICU message. If it does not parse, this gives the reason. */
export function readMessageArguments(
  message: string,
  literals: ReadonlyMap<string, unknown>,
): MessageArguments | string {
  const found: MessageArguments = { all: new Set(), needed: new Set(), quoted: new Set() };
  if (!message.includes('{')) return found;
  const { parse, isLiteralElement, isPoundElement, isPluralElement, isSelectElement } = icuParser();
  const visit = (elements: MessageFormatElement[], isReached: boolean): void => {
    for (const element of elements) {
      if (isLiteralElement(element))
        for (const [name] of element.value.matchAll(/(?<=\{)\w+(?=\})/g)) found.quoted.add(name);
      if (isLiteralElement(element) || isPoundElement(element)) continue;
      found.all.add(element.value);
      if (isReached) found.needed.add(element.value);
      if (!isPluralElement(element) && !isSelectElement(element)) continue;
      const taken = listBranchesTaken(element, literals.get(element.value));
      for (const [name, { value }] of Object.entries(element.options)) visit(value, isReached && taken.includes(name));
    }
  };
  try {
    visit(parse(message, { ignoreTag: true, requiresOtherClause: false, shouldParseSkeletons: false }), true);
    return found;
  } catch (error) {
    return getFirstLine(error).toLowerCase().replaceAll('_', ' ');
  }
}
