import type { AtRule, Container, CssSyntaxError, Declaration, Rule } from 'postcss';
import { firstLineOf } from '../../support/errors.ts';
import { postcss, postcssScss } from '../../support/libraries.ts';
import { Lines } from '../../support/lines.ts';
import { emptyStylesheet, unreadableStylesheet, type StylesheetFacts, type Syntax } from './facts.ts';
import { hasSuffix, nestedIn, parseSelectors, selectorOf } from './selectors.ts';

const SILENCER = 'crosscheck-disable-next-line';
/** At-rules whose rules Sass moves, repeats or rewrites. */
const EVALUATED = new Set(['mixin', 'define-mixin', 'include', 'function', 'each', 'for', 'while', 'at-root']);
/** Lists that nest multiply. Past this, a rule is left unjudged. */
const MAX_MEANINGS = 256;

interface Around {
  texts: string[];
  indexes: number[];
}

/** The quoted strings and `url()`s of an at-rule, else its first word. */
function sourcesIn(params: string): string[] {
  const sources = postcss()
    .list.comma(params)
    .map((item) => postcss().list.space(item)[0] ?? '');
  return sources.map((source) => source.replace(/^url\(\s*|\s*\)$/g, '').replace(/^["']|["']$/g, '')).filter(Boolean);
}

class Reader {
  readonly facts = emptyStylesheet();
  readonly #text: string;
  readonly #syntax: Syntax;
  readonly #lines: Lines;
  readonly #silencedLines = new Set<number>();

  constructor(syntax: Syntax, text: string) {
    this.#text = text;
    this.#syntax = syntax;
    this.#lines = new Lines(text);
    for (let at = text.indexOf(SILENCER); at !== -1; at = text.indexOf(SILENCER, at + 1)) {
      this.#silencedLines.add(this.#lines.positionOf(at).line + 1);
    }
  }

  read(container: Container, around: Around | undefined): void {
    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') this.#rule(node, around);
      else if (node.type === 'atrule') this.#atRule(node, around);
      else if (node.type === 'decl') this.#declaration(node);
    }
  }

  #declaration({ prop, value }: Declaration): void {
    if (prop !== 'composes' && prop !== 'compose-with') return;
    for (const group of postcss().list.comma(value)) {
      const parts = postcss().list.space(group);
      const at = parts.includes('from') ? parts.indexOf('from') : parts.length;
      const [from] = sourcesIn(parts[at + 1] ?? '');
      if (from !== 'global') this.facts.composed.push(...parts.slice(0, at).map((name) => ({ name, from })));
    }
  }

  #atRule(node: AtRule, around: Around | undefined): void {
    const { name, params } = node;
    if (name.endsWith('keyframes')) this.facts.otherKeys.push(params.trim());
    else if (name === 'value') this.facts.otherKeys.push(...(params.match(/[\w-]+/g) ?? []));
    else if (['import', 'use', 'forward'].includes(name))
      this.facts.imports.push(...sourcesIn(params).filter((source) => !source.startsWith('sass:')));
    else if (name === 'extend') this.#extend(params);
    else if (EVALUATED.has(name)) {
      this.facts.isPartial = true;
      node.walkAtRules('extend', (inner) => this.#extend(inner.params));
      node.walkDecls((inner) => this.#declaration(inner));
    } else this.read(node, around);
  }

  #extend(params: string): void {
    if (params.includes('#{')) return;
    for (const parsed of parseSelectors(params.replace('!optional', '')))
      parsed.walkClasses(({ value }) => void this.facts.composed.push({ name: value }));
  }

  #rule(rule: Rule, around: Around | undefined): void {
    if (rule.selector === ':export') return void rule.walkDecls(({ prop }) => void this.facts.otherKeys.push(prop));
    if (rule.selector.startsWith(':import') || rule.selector.startsWith('%') || rule.selector.endsWith(':')) return;
    const list = /#\{|\$/.test(rule.selector.replaceAll('$=', '')) ? undefined : this.#selectorsOf(rule);
    if (!list || list.length * (around?.texts.length ?? 1) > MAX_MEANINGS) return void (this.facts.isPartial = true);
    const inner: Around = { texts: [], indexes: [] };
    const start = rule.source!.start!.offset;
    const isStem = rule.nodes.some(
      (child) => child.type === 'rule' && !child.selector.includes('#{') && this.#selectorsOf(child).some(hasSuffix),
    );
    let at = start;
    for (const parsed of list) {
      const written = String(parsed).trim();
      const found = this.#text.indexOf(written, at);
      const offset = found === -1 || found > rule.source!.end!.offset ? at : found;
      at = offset === found ? offset + written.length : at;
      const texts = around ? around.texts.map((parent) => nestedIn(parent, parsed, this.#syntax)) : [written];
      inner.texts.push(...texts);
      inner.indexes.push(this.facts.selectors.length);
      this.facts.selectors.push({
        written: written.replace(/\s+/g, ' '),
        offset,
        meanings: around ? texts.flatMap(parseSelectors).map((each) => selectorOf(each)) : [selectorOf(parsed)],
        parents: around?.indexes ?? [],
        isStem: isStem && this.#syntax !== 'css' && rule.nodes.every(({ type }) => type !== 'decl'),
        isSilenced: [start, offset].some((each) => this.#silencedLines.has(this.#lines.positionOf(each).line)),
      });
    }
    this.read(rule, inner);
  }

  #selectorsOf(rule: Rule): ReturnType<typeof parseSelectors> {
    try {
      return parseSelectors(rule.selector);
    } catch (error) {
      throw rule.error(firstLineOf(error));
    }
  }
}

export function extractStylesheet(syntax: Syntax, text: string): StylesheetFacts {
  try {
    const reader = new Reader(syntax, text);
    reader.read((syntax === 'scss' ? postcssScss() : postcss()).parse(text, { map: false }) as Container, undefined);
    return reader.facts;
  } catch (error) {
    const { reason = firstLineOf(error), line, column = 1 } = error as CssSyntaxError;
    return unreadableStylesheet(
      `it does not parse (${reason})`,
      line && new Lines(text).offsetOf({ line, column: column - 1 }),
    );
  }
}
