// Stylesheets, in files and inline.
import type { StylesheetFacts, Syntax } from '../../extract/css/facts.ts';
import { extractStylesheet } from '../../extract/css/stylesheet.ts';
import { findAttribute, type ElementNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { query, unknown, type UnknownReason, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { Lines } from '../../support/lines.ts';
import { formatSkippedNotice } from '../../support/problems.ts';
import { getLiteral } from '../../checker/evaluation/index.ts';

export interface Sheet {
  file: string;
  facts: StylesheetFacts;
  /** It is in a language that is not read, such as Less, so its facts are at best some of the truth. */
  isOpaque: boolean;
  /** For a `<style>` element. The offsets in `facts` count from `start` in its template. */
  inline?: { template: Template; node: ElementNode; start: number };
}

/** Formats a place in a sheet as editors take it: `card.css:2:1`. */
export function describeSheetPosition(graph: Graph, { file, inline }: Sheet, offset: number): string {
  const text = inline ? inline.template.module.text : (graph.project.disk.read(file).text ?? '');
  const { line, column } = new Lines(text).getPosition(
    inline ? inline.template.facts.offset + inline.start + offset : offset,
  );
  return `${graph.project.displayPath(file)}:${line}:${column + 1}`;
}

/** Whether anything may be concluded from a sheet. If it does not parse, the user is told. */
export function isJudged(graph: Graph, sheet: Sheet): boolean {
  const { file, facts, inline } = sheet;
  if (sheet.isOpaque || (!inline && graph.project.getSettings(file).css.isIgnored(file))) return false;
  if (!facts.problem) return true;
  const { offset } = facts.problem;
  // An editor's buffer is broken between most keystrokes.
  if (!inline?.template.draft)
    graph.project.notify(
      formatSkippedNotice(
        offset === undefined ? graph.project.displayPath(file) : describeSheetPosition(graph, sheet, offset),
        facts.problem,
      ),
    );
  return false;
}

export const SHEET_ENDINGS = ['.css', '.scss', '.sass', '.less', '.module.css', '.module.scss'];

/** Why a sheet may define a class that it does not list. */
export function mayDefineMoreClasses(graph: Graph, sheet: Sheet): UnknownReason {
  if (!isJudged(graph, sheet)) return unknown('a stylesheet is not read');
  return sheet.facts.isPartial && unknown('a stylesheet must be evaluated');
}

const getSheets = query((_graph, _file: string) => new Map<Syntax, Sheet>());

export function getSheet(graph: Graph, file: string, plain: 'css' | 'nested'): Sheet {
  const syntax = file.endsWith('.css') ? plain : 'scss';
  return getOrCompute(getSheets(graph, file), syntax, () => ({
    file,
    facts: graph.store.getStylesheet(file, syntax),
    isOpaque: !/css$/.test(file),
  }));
}

/** Lists the sources that a sheet imports or composes from, as they are written. */
export const listSheetSources = ({ facts }: Sheet): string[] => [
  ...facts.imports,
  ...facts.composed.flatMap(({ from }) => from ?? []),
];

export const isScopedStyle = ({ inline }: Sheet): boolean =>
  inline !== undefined && findAttribute(inline.node, 'scoped') !== undefined;

export const NO_SCOPED_ATTRIBUTE = 'it has no scoped attribute. Add one';

export const listInlineSheets = query((_graph, template: Template): Sheet[] =>
  (template.facts.source.includes('<style') ? findNodes(template, 'ElementNode') : [])
    .filter(({ tag }) => tag === 'style')
    .map((node) => {
      const start = node.children[0]?.start ?? node.start;
      // The tools keep only the text, so a mustache becomes spaces.
      const text = node.children.reduce(
        (css, child) =>
          child.type === 'TextNode'
            ? css.padEnd(child.start - start) + template.facts.source.slice(child.start, child.end)
            : css,
        '',
      );
      const lang = findAttribute(node, 'lang');
      const language = lang ? getLiteral(lang)?.value : 'css';
      return {
        file: template.module.file,
        facts: extractStylesheet(language === 'css' ? 'css' : 'scss', text),
        isOpaque: language !== 'css' && language !== 'scss',
        inline: { template, node, start },
      };
    }),
);
