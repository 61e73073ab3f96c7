// Puts a finding that has only a line and a column of the saved file at a node of a template.
import { getOutline } from '../extract/template/outline.ts';
import { listLintedTemplates, type Report } from '../rule/index.ts';
import { getSavedVersion, type Graph, type Template } from '../state/index.ts';
import { Lines, type Position } from '../support/lines.ts';
import { getFirstPart } from '../support/text.ts';

/** A program reads the saved file. In an edited text, its line is found by what it says, or else by its number. */
function findOffsetInEdited(saved: string, edited: string, offset: number): number | undefined {
  if (saved === edited) return offset;
  const { line, column } = new Lines(saved).getPosition(offset);
  const [before, after] = [saved, edited].map((text) => text.split(/\r\n?|\n/));
  const text = before?.[line - 1];
  const twinsAbove = before?.slice(0, line - 1).filter((each) => each === text).length ?? 0;
  const moved = after?.flatMap((each, index) => (each === text ? index + 1 : []))[twinsAbove];
  const found = before?.length === after?.length ? line : moved;
  return found === undefined ? undefined : new Lines(edited).getOffset({ line: found, column });
}

/** Undefined if it belongs to another template of the file. One in the script goes to the next template, or the last. */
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
