// Line breaks inside `class` attributes. `class-wrap` only adds them, and `class-order` asks only for those between
// groups, so neither undoes what the other has done.
import type { AttrNode } from '../extract/template/nodes.ts';
import { findNodes } from '../extract/template/outline.ts';
import type { Template } from '../state/index.ts';
import { replace, type Edit } from '../support/edits.ts';
import type { Span } from '../support/lines.ts';
import { getFirstPart } from '../support/text.ts';
import type { Item, WordRun } from './words.ts';

const getLineStartAt = (text: string, at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
const getIndent = (line: string): string => getFirstPart(line, /[^ \t]/);
const getGapBetween = (left: Span, right: Span): Span => ({ start: left.end, end: right.start });

function getLineEnding({ facts, module }: Template): string {
  return (facts.source.includes('\n') ? facts.source : module.text).includes('\r\n') ? '\r\n' : '\n';
}

/** The line up to a place in a template. The first line of a `<template>` starts in the script. */
function getLineBefore({ facts, module }: Template, at: number): string {
  const start = getLineStartAt(facts.source, at);
  const script = start === 0 ? module.text.slice(getLineStartAt(module.text, facts.offset), facts.offset) : '';
  return script + facts.source.slice(start, at);
}

/** Gets the start of an attribute, or of an earlier `class` that runs on into its line, so that no fix moves it. */
function getAnchor(template: Template, attribute: AttrNode): number {
  const lineStart = getLineStartAt(template.facts.source, attribute.start);
  const earlier = findNodes(template, 'AttrNode').find(
    ({ name, start, end }) => name === 'class' && start < lineStart && lineStart < end,
  );
  return earlier ? getAnchor(template, earlier) : attribute.start;
}

/** Starts each group on a line of its own. `groups` has the group of each word of the run, once it is sorted. */
export function listGroupBreaks(
  template: Template,
  attribute: AttrNode,
  run: WordRun,
  groups: number[],
  indent: number,
): Edit[] {
  const { source, form } = template.facts;
  const anchor = getAnchor(template, attribute);
  const lineBreak = getLineEnding(template) + getIndent(getLineBefore(template, anchor)) + ' '.repeat(indent);
  // While a host fixes, it does not show us the script before a template, so there any indentation passes.
  const isIndentKnown = form === 'file' || getLineStartAt(source, anchor) > 0;
  const gaps = run.words.slice(1).map((word, index) => {
    const gap = getGapBetween(run.words[index]!, word);
    return { ...gap, text: source.slice(gap.start, gap.end), isBorder: groups[index] !== groups[index + 1] };
  });
  const isBroken = (text: string): boolean => (isIndentKnown ? text === lineBreak : text.includes('\n'));
  if (gaps.every(({ isBorder, text }) => !isBorder || isBroken(text))) return [];
  return gaps.map((gap) => replace(gap, gap.isBorder ? lineBreak : ' '));
}

/** Breaks the lines that hold too many classes. It takes the attributes of one template in the order written. */
export class Wrapper {
  readonly #template: Template;
  readonly #limit: number;
  #lastBreak: { end: number; indent: string } | undefined;

  constructor(template: Template, limit: number) {
    this.#template = template;
    this.#limit = limit;
  }

  overfullLines(items: Item[]): Item[][] {
    const lines: Item[][] = [];
    items.forEach((item, index) => {
      const previous = items[index - 1];
      const isFirst = !previous || this.#template.facts.source.slice(previous.start, item.start).includes('\n');
      if (isFirst) lines.push([item]);
      else lines.at(-1)!.push(item);
    });
    return lines.filter((line) => line.length > this.#limit);
  }

  /** Each new line starts under the first class of the line that it comes from. */
  listBreaks(line: Item[]): Edit[] {
    const indent = this.#getTextBefore(line[0]!.start).replace(/[^\t]/gu, ' ');
    const edits = line.flatMap((item, index) =>
      index > 0 && index % this.#limit === 0
        ? replace(getGapBetween(line[index - 1]!, item), getLineEnding(this.#template) + indent)
        : [],
    );
    this.#lastBreak = { end: edits.at(-1)!.end, indent };
    return edits;
  }

  /** Gets the line up to a place, as it will be once earlier attributes on the line are broken. */
  #getTextBefore(at: number): string {
    const { source } = this.#template.facts;
    const last = this.#lastBreak;
    const isOnSameLine = last && last.end > getLineStartAt(source, at) && last.end <= at;
    return isOnSameLine ? last.indent + source.slice(last.end, at) : getLineBefore(this.#template, at);
  }
}
