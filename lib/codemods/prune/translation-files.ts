// Takes keys out of the text of a JSON or YAML file.
import type { Expression as ScriptExpression } from 'oxc-parser';
import { parseScript } from '../../extract/script/parse.ts';
import { extractTranslations } from '../../extract/translations.ts';
import { yaml } from '../../support/libraries.ts';
import type { Span } from '../../support/lines.ts';
import { getLineStart, getNextLine, listSpansInList, withoutBlocks, withoutSpans } from '../spans.ts';

/** Whether a key, or each key of a group, is to go. */
type Goes = (key: string) => boolean;

function removeFromJson(text: string, goes: Goes): string {
  const listSpans = (node: ScriptExpression, start: string): Span[] => {
    if (node.type !== 'ObjectExpression') return [];
    // Offsets are one too high, for the parenthesis.
    const entries = node.properties.flatMap((each) =>
      each.type === 'Property' && each.key.type === 'Literal'
        ? { start: each.start - 1, end: each.end - 1, key: start + String(each.key.value), value: each.value }
        : [],
    );
    if (entries.length > 0 && entries.every(({ key }) => goes(key))) return [{ start: node.start, end: node.end - 2 }];
    return [
      ...listSpansInList(entries, ({ key }) => goes(key)),
      ...entries.flatMap(({ key, value }) => (goes(key) ? [] : listSpans(value, `${key}.`))),
    ];
  };
  const [statement] = parseScript('js', `(${text})`).program.body;
  return statement?.type === 'ExpressionStatement' ? withoutSpans(text, listSpans(statement.expression, '')) : text;
}

interface YamlKey {
  key: string;
  lineStart: number;
  indent: number;
}

/** The keys that start a line. The parser tells where each scalar ends, and a key has a colon there. */
function listYamlKeys(text: string): YamlKey[] {
  const keys: YamlKey[] = [];
  const around: YamlKey[] = [];
  yaml().load(text, {
    listener(event, { kind, position, result }) {
      if (
        event !== 'close' ||
        kind !== 'scalar' ||
        !text.slice(position, getNextLine(text, position)).trimStart().startsWith(':')
      )
        return;
      const lineStart = getLineStart(text, position);
      const [written, name] = [text.slice(lineStart, position), String(result)];
      if (![name, `"${name}"`, `'${name}'`].includes(written.trim())) return;
      const indent = written.length - written.trimStart().length;
      while ((around.at(-1)?.indent ?? -1) >= indent) around.pop();
      const parent = around.at(-1);
      const key = { key: parent ? `${parent.key}.${name}` : name, lineStart, indent };
      keys.push(key);
      around.push(key);
    },
  });
  return keys;
}

/** Gets the lines of a key up to the last of its value. The comments after that may be about the next key. */
function getLinesOfEntry(text: string, { lineStart, indent }: YamlKey): Span {
  let end = getNextLine(text, lineStart);
  for (let at = end; at < text.length; at = getNextLine(text, at)) {
    const line = text.slice(at, getNextLine(text, at));
    const content = line.trimStart();
    if (content === '' || content.startsWith('#')) continue;
    const depth = line.length - content.length;
    if (depth < indent || (depth === indent && !content.startsWith('- '))) break;
    end = at + line.length;
  }
  return { start: lineStart, end };
}

function removeFromYaml(text: string, goes: Goes): string {
  const spans = listYamlKeys(text)
    .filter(({ key }) => goes(key))
    .map((key) => getLinesOfEntry(text, key));
  const rest = withoutBlocks(text, spans);
  // A build expects an object of each file.
  return spans.length > 0 && !yaml().load(rest) ? `${rest}{}${text.includes('\r\n') ? '\r\n' : '\n'}` : rest;
}

const listGroups = (key: string): string[] =>
  key.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));

/** Removes keys from a text. Undefined if one stays or another message changes, as can happen with a YAML anchor. */
export function withoutKeys(file: string, text: string, keys: readonly string[]): string | undefined {
  const isJson = file.endsWith('.json');
  const { messages } = extractTranslations(text, isJson);
  for (const key of keys) messages.delete(key);
  const [dead, live] = [new Set(keys.flatMap(listGroups)), new Set([...messages.keys()].flatMap(listGroups))];
  try {
    const rest = (isJson ? removeFromJson : removeFromYaml)(text, (key) => dead.has(key) && !live.has(key));
    const after = extractTranslations(rest, isJson);
    const isSame =
      !after.problem &&
      after.messages.size === messages.size &&
      [...messages].every(([key, message]) => after.messages.get(key) === message);
    return isSame ? rest : undefined;
  } catch (error) {
    if (error instanceof yaml().YAMLException) return undefined;
    throw error;
  }
}

/** The keys that cannot go with the others, found by halving. */
export function listStuckKeys(file: string, text: string, keys: readonly string[]): string[] {
  const going: string[] = [];
  const listStuck = (some: readonly string[]): string[] => {
    if (withoutKeys(file, text, [...going, ...some]) !== undefined) {
      going.push(...some);
      return [];
    }
    const half = Math.floor(some.length / 2);
    return half === 0 ? [...some] : [...listStuck(some.slice(0, half)), ...listStuck(some.slice(half))];
  };
  return listStuck(keys);
}
