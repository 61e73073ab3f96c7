// Puts a finding that has only a line and a column of the saved file at a node of a template.
import { getOutline } from '../extract/template/outline.ts';
import { listLintedTemplates, type Report } from '../rule/index.ts';
import { getSavedVersion, type Graph, type Template } from '../state/index.ts';
import { Lines, type Position } from '../support/lines.ts';
import { getFirstPart } from '../support/text.ts';

const LINE_BREAK = /\r\n?|\n/;

/** Maps an offset of the saved text to an edited one: by line number if no line came or went, else by content. */
function findOffsetInEdited(saved: string, edited: string, offset: number): number | undefined {
  if (saved === edited) return offset;
  const { line, column } = new Lines(saved).getPosition(offset);
  const [before, after] = [saved.split(LINE_BREAK), edited.split(LINE_BREAK)];
  const text = before[line - 1];
  const twinsAbove = before.slice(0, line - 1).filter((each) => each === text).length;
  const moved = after.flatMap((each, index) => (each === text ? index + 1 : []))[twinsAbove];
  const found = before.length === after.length ? line : moved;
  return found === undefined ? undefined : new Lines(edited).getOffset({ line: found, column });
}

/**
 * Creates the report for a position, unless that belongs to another template of the file. A position in the script
 * belongs to the next template, or else to the last.
 */
export function createReport(
  graph: Graph,
  template: Template,
  position: Position,
  message: string,
): Report | undefined {
  const saved = graph.store.getModule(template.module.file);
  const { text } = saved;
  const inFile = Math.min(new Lines(text).getOffset(position), text.length);
  const linted = listLintedTemplates(saved);
  const home = linted.find(({ facts }) => inFile <= facts.offset + facts.source.length) ?? linted.at(-1);
  if (!home || home !== getSavedVersion(template)) return undefined;
  const { tree, source } = template.facts;
  const offset = inFile - home.facts.offset;
  const isInScript = offset < 0 || offset > home.facts.source.length;
  const start = isInScript ? offset : findOffsetInEdited(home.facts.source, source, offset);
  if (!tree || start === undefined) return undefined;
  const node = getOutline(template).nodes.findLast((each) => each !== tree && each.start <= start && start < each.end);
  if (!node) return { node: tree, span: { start, end: start }, message, source: message };
  const end = start + getFirstPart(source.slice(start, node.end), /[\r\n]/).length;
  return { node, span: { start, end }, message };
}
