import type { AtRule, ChildNode, Container, CssSyntaxError, Declaration, Node as CssNode, Rule } from 'postcss';
import { unique } from '../../support/collections.ts';
import { getFirstLine } from '../../support/errors.ts';
import { postcss, postcssScss } from '../../support/libraries.ts';
import { Lines } from '../../support/lines.ts';
import { createSyntaxProblem } from '../../support/problems.ts';
import { getFirstPart, words } from '../../support/text.ts';
import { checkStylesheetLimits } from '../limits.ts';
import { listClassPatterns } from './class-patterns.ts';
import {
  createEmptyStylesheet,
  getUnreadableStylesheet,
  listSimpleSelectorsOfSheet,
  type StylesheetFacts,
  type Syntax,
} from './facts.ts';
import { convertSelector, hasSuffix, listClassNames, parseSelectors, resolveNesting } from './selectors.ts';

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

interface ParentRule {
  texts: string[];
  indexes: number[];
}

/** Lists the files that an at-rule names: the first word of each item, without its quotes or `url()`. */
function listSources(params: string): string[] {
  const sources = postcss()
    .list.comma(params)
    .map((item) => postcss().list.space(item)[0] ?? '');
  return sources.map((source) => source.replace(/^url\(\s*|\s*\)$/g, '').replace(/^["']|["']$/g, '')).filter(Boolean);
}

/** Whether a rule is a nested property, as in Sass's `font: { size: 1em }`. */
const isNestedProperty = ({ selector }: Rule): boolean => selector.endsWith(':');

/** Whether a selector has interpolation or a variable. */
const isEvaluated = ({ selector }: Rule): boolean => /#\{|\$/.test(selector.replaceAll('$=', ''));

const isInScope = ({ parent }: CssNode): boolean =>
  parent !== undefined && ((parent.type === 'atrule' && (parent as AtRule).name === 'scope') || isInScope(parent));

function appliesWithoutSelector(node: ChildNode): boolean {
  if (node.type !== 'atrule') return node.type === 'decl';
  if (node.name.endsWith('keyframes')) return node.params.includes(':global');
  return !node.nodes && !['value', 'charset'].includes(node.name);
}

function parseRuleSelectors(rule: Rule): ReturnType<typeof parseSelectors> {
  try {
    return parseSelectors(rule.selector);
  } catch (error) {
    throw rule.error(getFirstLine(error));
  }
}

/** Whether the rules inside one may build their names on its name. */
function mayHaveSuffixRules({ nodes = [] }: Container): boolean {
  return nodes.some((child) => {
    if (child.type === 'atrule') return EVALUATED.has(child.name) || mayHaveSuffixRules(child);
    if (child.type !== 'rule' || isNestedProperty(child)) return false;
    return isEvaluated(child) || parseRuleSelectors(child).some(hasSuffix);
  });
}

class StylesheetReader {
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
      this.#silencedLines.add(this.#lines.getPosition(end).line + 1);
    }
  }

  listJoinedClasses(): string[] {
    const classes = listSimpleSelectorsOfSheet(this.facts).filter(({ kind }) => kind === 'class');
    return unique(classes.map(({ name }) => name)).filter((name) => !this.#writtenClasses.has(name));
  }

  read(container: Container, outer: ParentRule | undefined): void {
    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') this.#readRule(node, outer);
      else if (node.type === 'atrule') this.#readAtRule(node, outer);
      else if (node.type === 'decl') this.#readDeclaration(node);
      this.facts.hasPageRules ||= !outer && appliesWithoutSelector(node);
    }
  }

  #readDeclaration({ prop, value }: Declaration): void {
    if (prop !== 'composes' && prop !== 'compose-with') return;
    for (const group of postcss().list.comma(value)) {
      const parts = postcss().list.space(group);
      const at = parts.includes('from') ? parts.indexOf('from') : parts.length;
      const [from] = listSources(parts[at + 1] ?? '');
      if (from !== 'global') this.facts.composed.push(...parts.slice(0, at).map((name) => ({ name, from })));
    }
  }

  #readAtRule(node: AtRule, outer: ParentRule | undefined): void {
    const { name, params } = node;
    if (name.endsWith('keyframes')) this.facts.otherKeys.push(params.trim());
    else if (name === 'value') this.#readValue(params);
    else if (['import', 'use', 'forward'].includes(name))
      this.facts.imports.push(...listSources(params).filter((source) => !source.startsWith('sass:')));
    else if (name === 'extend') this.#readExtend(params);
    else if (name === 'apply') this.facts.composed.push(...words(params).map((each) => ({ name: each })));
    else if (name === 'scope') this.#readScope(node, outer);
    else if (EVALUATED.has(name)) {
      this.#markPartial(node);
      node.walkAtRules('extend', (inner) => this.#readExtend(inner.params));
      node.walkDecls((inner) => this.#readDeclaration(inner));
    } else this.read(node, outer);
  }

  #markPartial(node: AtRule | Rule): void {
    this.facts.isPartial = true;
    this.facts.classPatterns.push(...listClassPatterns(node));
  }

  #readValue(params: string): void {
    const parts = postcss().list.space(params);
    const [source] = parts.at(-2) === 'from' ? listSources(parts.at(-1) ?? '') : [];
    const declared = source ? parts.slice(0, -2) : [getFirstPart(params, /[\s:]/)];
    const names = declared.flatMap((part) => part.split(/[(),]/)).filter(Boolean);
    this.facts.otherKeys.push(...(params.match(/[\w-]+/g) ?? []));
    this.facts.valueNames.push(...names);
    if (source) this.facts.composed.push(...names.map((name) => ({ name, from: source })));
  }

  #readExtend(params: string): void {
    if (params.includes('#{')) return;
    this.facts.composed.push(...listClassNames(params.replace('!optional', '')).map((name) => ({ name })));
  }

  #readScope(node: AtRule, outer: ParentRule | undefined): void {
    const limits = postcss()
      .list.space(node.params)
      .filter((part) => part.includes('(') && !part.includes('#{'));
    this.facts.boundaryClasses.push(...limits.flatMap((part) => listClassNames(`:is${part.slice(part.indexOf('('))}`)));
    // Inside, `&` is the scope's root, and no longer the rule around it.
    this.read(node, node.params.trim() === '' ? outer : undefined);
  }

  #readRule(rule: Rule, outer: ParentRule | undefined): void {
    if (rule.selector === ':export') return void rule.walkDecls(({ prop }) => void this.facts.otherKeys.push(prop));
    if (rule.selector.startsWith(':import') || isNestedProperty(rule)) return;
    if (rule.selector.startsWith('%')) return rule.walkRules((inner) => this.#markPartial(inner)) as void;
    const list = isEvaluated(rule) ? undefined : parseRuleSelectors(rule);
    if (!list || list.length * (outer?.texts.length ?? 1) > MAX_MEANINGS) return this.#markPartial(rule);
    const inner: ParentRule = { texts: [], indexes: [] };
    const start = rule.source!.start!.offset;
    const isStem = rule.nodes.every(({ type }) => type !== 'decl') && mayHaveSuffixRules(rule);
    let at = start;
    for (const parsed of list) {
      const written = String(parsed).trim();
      parsed.walkClasses(({ value }) => void this.#writtenClasses.add(value));
      const found = this.#text.indexOf(written, at);
      const offset = found === -1 || found > rule.source!.end!.offset ? at : found;
      at = offset === found ? offset + written.length : at;
      const texts = outer ? outer.texts.map((parent) => resolveNesting(parent, parsed)) : [written];
      inner.texts.push(...texts);
      inner.indexes.push(this.facts.selectors.length);
      this.facts.selectors.push({
        written: written.replace(/\s+/g, ' '),
        offset,
        meanings: (outer ? texts.flatMap(parseSelectors) : [parsed]).map((each) => convertSelector(each)),
        parents: outer?.indexes ?? [],
        isStem,
        isInScope: isInScope(rule),
        isSilenced: [start, offset].some((each) => this.#silencedLines.has(this.#lines.getPosition(each).line)),
      });
    }
    this.read(rule, inner);
  }
}

export function extractStylesheet(syntax: Syntax, text: string): StylesheetFacts {
  const limit = checkStylesheetLimits(text);
  if (limit) return getUnreadableStylesheet(limit);
  try {
    const reader = new StylesheetReader(text);
    reader.read((syntax === 'scss' ? postcssScss() : postcss()).parse(text, { map: false }) as Container, undefined);
    return { ...reader.facts, joinedClasses: syntax === 'css' ? reader.listJoinedClasses() : [] };
  } catch (error) {
    const { reason = getFirstLine(error), line, column = 1 } = error as CssSyntaxError;
    const offset = line && new Lines(text).getOffset({ line, column: column - 1 });
    return getUnreadableStylesheet(createSyntaxProblem(reason, offset));
  }
}
