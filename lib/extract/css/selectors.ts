import type { Node, Pseudo, Selector as Parsed } from 'postcss-selector-parser';
import { selectorParser } from '../../support/libraries.ts';
import type { Compound, Selector, SimpleSelector } from './facts.ts';

const CHOICES = new Set([':is', ':where', ':matches', ':-webkit-any', ':-moz-any', ':has']);
const OPTIONAL = new Set([':not', ':host', ':host-context', '::slotted', '::cue', '::v-deep']);
const WRAPPERS = new Map<string, SimpleSelector['wrapper']>([
  [':global', 'global'],
  [':deep', 'deep'],
  [':local', 'local'],
]);

type Context = Pick<SimpleSelector, 'wrapper' | 'isAfterGlobal' | 'isOptional'>;

export const parseSelectors = (text: string): Parsed[] => selectorParser()().astSync(text).nodes;

function convertPseudo({ value, nodes }: Pseudo, context: Context): Compound {
  const name = value.toLowerCase();
  const convertArguments = (change: Context): Selector[] =>
    nodes.map((inner) => convertSelector(inner, { ...context, ...change }));
  if (nodes.length === 0) return [];
  if (WRAPPERS.has(name)) return convertArguments({ wrapper: WRAPPERS.get(name) }).flat(2);
  if (CHOICES.has(name)) return [{ kind: 'choice', options: convertArguments({}), isRelative: name === ':has' }];
  const parts = convertArguments({ isOptional: true }).flat(2);
  if (OPTIONAL.has(name)) return parts;
  return parts.map((part) =>
    part.kind === 'tag' ? { ...context, kind: 'argument', name: part.name, value: name } : part,
  );
}

function convertNode(node: Node, context: Context): Compound {
  if (node.type === 'pseudo') return convertPseudo(node, context);
  if (node.type === 'class' || node.type === 'tag' || node.type === 'id')
    return [{ kind: node.type, name: node.value, ...context }];
  if (node.type !== 'attribute') return [];
  const value = node.operator === '=' || node.operator === '~=' ? node.value : undefined;
  return [{ kind: 'attribute', name: node.attribute.toLowerCase(), value, ...context }];
}

export function convertSelector(parsed: Parsed, outer: Context = {}): Selector {
  let compound: Compound = [];
  const compounds: Selector = [compound];
  let context = outer;
  for (const node of parsed.nodes) {
    const isSwitch =
      node.type === 'pseudo' && node.nodes.length === 0 && (node.value === ':global' || node.value === ':local');
    if (isSwitch) context = { ...context, isAfterGlobal: node.value === ':global' };
    else if (node.type === 'combinator') compounds.push((compound = []));
    else compound.push(...convertNode(node, context));
  }
  return compounds;
}

/** Whether a selector extends its parent's name, as `&-suffix` does. */
export function hasSuffix(parsed: Parsed): boolean {
  let found = false;
  parsed.walkNesting((node) => void (found ||= node.next()?.type === 'tag'));
  return found;
}

export function listClassNames(text: string): string[] {
  const names: string[] = [];
  for (const parsed of parseSelectors(text)) parsed.walkClasses(({ value }) => void names.push(value));
  return names;
}

/** Prints a nested selector with its parent written out. */
export function resolveNesting(parent: string, parsed: Parsed): string {
  const copy = parsed.clone();
  let isExplicit = false;
  copy.walkNesting((node) => {
    isExplicit = true;
    node.value = parent as '&';
  });
  return isExplicit ? String(copy).trim() : `${parent} ${String(copy).trim()}`;
}
