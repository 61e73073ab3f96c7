import type { AtRule, ChildNode, Container, CssSyntaxError, Declaration, Rule } from 'postcss';
import { unique } from '../../support/collections.ts';
import { getFirstLine } from '../../support/errors.ts';
import { postcss, postcssScss } from '../../support/libraries.ts';
import { Lines } from '../../support/lines.ts';
import { createSyntaxProblem } from '../../support/problems.ts';
import { getFirstPart, words } from '../../support/text.ts';
import { findLimitPassedByStylesheet } from '../limits.ts';
import {
  createEmptyStylesheet,
  listSimpleSelectorsOfSheet,
  getUnreadableStylesheet,
  type StylesheetFacts,
  type Syntax,
} from './facts.ts';
import { listClassesIn, hasSuffix, resolveNesting, parseSelectors, convertSelector } from './selectors.ts';

const SILENCER = 'crosscheck-disable-next-line';
/** At-rules whose rules Sass or PostCSS moves, repeats or writes. */
const EVALUATED = new Set([
  'mixin',
  'define-mixin',
  'add-mixin',
  'tailwind',
  'include',
  'function',
  'each',
  'for',
  'while',
  'at-root',
  'custom-selector',
]);
/** Lists that nest multiply. Past this, a rule is left unjudged. */
const MAX_MEANINGS = 256;

interface Around {
  texts: string[];
  indexes: number[];
}

/** The quoted strings and `url()`s of an at-rule, else its first word. */
function listSources(params: string): string[] {
  const sources = postcss()
    .list.comma(params)
    .map((item) => postcss().list.space(item)[0] ?? '');
  return sources.map((source) => source.replace(/^url\(\s*|\s*\)$/g, '').replace(/^["']|["']$/g, '')).filter(Boolean);
}

/** As in Sass's `font: { size: 1em }`. */
const isNestedProperty = ({ selector }: Rule): boolean => selector.endsWith(':');

const isEvaluated = ({ selector }: Rule): boolean => /#\{|\$/.test(selector.replaceAll('$=', ''));

function holdsWithoutSelector(node: ChildNode): boolean {
  if (node.type !== 'atrule') return node.type === 'decl';
  if (node.name.endsWith('keyframes')) return node.params.includes(':global');
  return !node.nodes && !['value', 'charset'].includes(node.name);
}

class Reader {
  readonly facts = createEmptyStylesheet();
  readonly #text: string;
  readonly #lines: Lines;
  readonly #silencedLines = new Set<number>();
  readonly #writtenClasses = new Set<string>();

  constructor(text: string) {
    this.#text = text;
    this.#lines = new Lines(text);
    for (let at = text.indexOf(SILENCER); at !== -1; at = text.indexOf(SILENCER, at + 1)) {
      const isBlockComment = text.lastIndexOf('/*', at) > text.lastIndexOf('*/', at);
      const end = isBlockComment ? Math.max(at, text.indexOf('*/', at)) : at;
      this.#silencedLines.add(this.#lines.positionOf(end).line + 1);
    }
  }

  joinedClasses(): string[] {
    const classes = listSimpleSelectorsOfSheet(this.facts).filter(({ kind }) => kind === 'class');
    return unique(classes.map(({ name }) => name)).filter((name) => !this.#writtenClasses.has(name));
  }

  read(container: Container, around: Around | undefined): void {
    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') this.#rule(node, around);
      else if (node.type === 'atrule') this.#atRule(node, around);
      else if (node.type === 'decl') this.#declaration(node);
      this.facts.hasPageRules ||= !around && holdsWithoutSelector(node);
    }
  }

  #declaration({ prop, value }: Declaration): void {
    if (prop !== 'composes' && prop !== 'compose-with') return;
    for (const group of postcss().list.comma(value)) {
      const parts = postcss().list.space(group);
      const at = parts.includes('from') ? parts.indexOf('from') : parts.length;
      const [from] = listSources(parts[at + 1] ?? '');
      if (from !== 'global') this.facts.composed.push(...parts.slice(0, at).map((name) => ({ name, from })));
    }
  }

  #atRule(node: AtRule, around: Around | undefined): void {
    const { name, params } = node;
    if (name.endsWith('keyframes')) this.facts.otherKeys.push(params.trim());
    else if (name === 'value') this.#value(params);
    else if (['import', 'use', 'forward'].includes(name))
      this.facts.imports.push(...listSources(params).filter((source) => !source.startsWith('sass:')));
    else if (name === 'extend') this.#extend(params);
    else if (name === 'apply') this.facts.composed.push(...words(params).map((each) => ({ name: each })));
    else if (name === 'scope') this.#scope(node, around);
    else if (EVALUATED.has(name)) {
      this.facts.isPartial = true;
      node.walkAtRules('extend', (inner) => this.#extend(inner.params));
      node.walkDecls((inner) => this.#declaration(inner));
    } else this.read(node, around);
  }

  #value(params: string): void {
    const parts = postcss().list.space(params);
    const [source] = parts.at(-2) === 'from' ? listSources(parts.at(-1) ?? '') : [];
    const names = (source ? parts.slice(0, -2) : [getFirstPart(params, /[\s:]/)]).flatMap((part) =>
      part.split(/[(),]/),
    );
    this.facts.otherKeys.push(...(params.match(/[\w-]+/g) ?? []));
    this.facts.valueNames.push(...names.filter(Boolean));
    if (source) this.facts.composed.push(...names.filter(Boolean).map((name) => ({ name, from: source })));
  }

  #extend(params: string): void {
    if (params.includes('#{')) return;
    this.facts.composed.push(...listClassesIn(params.replace('!optional', '')).map((name) => ({ name })));
  }

  #scope(node: AtRule, around: Around | undefined): void {
    const limits = postcss()
      .list.space(node.params)
      .filter((part) => part.includes('(') && !part.includes('#{'));
    this.facts.boundaryClasses.push(...limits.flatMap((part) => listClassesIn(`:is${part.slice(part.indexOf('('))}`)));
    // Inside, `&` is the scope's root, and no longer the rule around it.
    this.read(node, node.params.trim() === '' ? around : undefined);
  }

  /** Whether the rules below may build their names on this one's. */
  #lendsName({ nodes = [] }: Container): boolean {
    return nodes.some((child) => {
      if (child.type === 'atrule') return EVALUATED.has(child.name) || this.#lendsName(child);
      return (
        child.type === 'rule' &&
        !isNestedProperty(child) &&
        (isEvaluated(child) || this.#selectorsOf(child).some(hasSuffix))
      );
    });
  }

  #rule(rule: Rule, around: Around | undefined): void {
    if (rule.selector === ':export') return void rule.walkDecls(({ prop }) => void this.facts.otherKeys.push(prop));
    if (rule.selector.startsWith(':import') || isNestedProperty(rule)) return;
    if (rule.selector.startsWith('%')) return rule.walkRules(() => void (this.facts.isPartial = true)) as void;
    const list = isEvaluated(rule) ? undefined : this.#selectorsOf(rule);
    if (!list || list.length * (around?.texts.length ?? 1) > MAX_MEANINGS) return void (this.facts.isPartial = true);
    const inner: Around = { texts: [], indexes: [] };
    const start = rule.source!.start!.offset;
    const isStem = rule.nodes.every(({ type }) => type !== 'decl') && this.#lendsName(rule);
    let at = start;
    for (const parsed of list) {
      const written = String(parsed).trim();
      parsed.walkClasses(({ value }) => void this.#writtenClasses.add(value));
      const found = this.#text.indexOf(written, at);
      const offset = found === -1 || found > rule.source!.end!.offset ? at : found;
      at = offset === found ? offset + written.length : at;
      const texts = around ? around.texts.map((parent) => resolveNesting(parent, parsed)) : [written];
      inner.texts.push(...texts);
      inner.indexes.push(this.facts.selectors.length);
      this.facts.selectors.push({
        written: written.replace(/\s+/g, ' '),
        offset,
        meanings: around
          ? texts.flatMap(parseSelectors).map((each) => convertSelector(each))
          : [convertSelector(parsed)],
        parents: around?.indexes ?? [],
        isStem,
        isSilenced: [start, offset].some((each) => this.#silencedLines.has(this.#lines.positionOf(each).line)),
      });
    }
    this.read(rule, inner);
  }

  #selectorsOf(rule: Rule): ReturnType<typeof parseSelectors> {
    try {
      return parseSelectors(rule.selector);
    } catch (error) {
      throw rule.error(getFirstLine(error));
    }
  }
}

export function extractStylesheet(syntax: Syntax, text: string): StylesheetFacts {
  const limit = findLimitPassedByStylesheet(text);
  if (limit) return getUnreadableStylesheet(limit);
  try {
    const reader = new Reader(text);
    reader.read((syntax === 'scss' ? postcssScss() : postcss()).parse(text, { map: false }) as Container, undefined);
    return { ...reader.facts, joinedClasses: syntax === 'css' ? reader.joinedClasses() : [] };
  } catch (error) {
    const { reason = getFirstLine(error), line, column = 1 } = error as CssSyntaxError;
    return getUnreadableStylesheet(
      createSyntaxProblem(reason, line && new Lines(text).offsetOf({ line, column: column - 1 })),
    );
  }
}
