// Stylesheets, in files and inline.
import { extractStylesheet } from '../../extract/css/stylesheet.ts';
import type { StylesheetFacts, Syntax } from '../../extract/css/facts.ts';
import { attributeOf, type ElementNode } from '../../extract/template/nodes.ts';
import { remembered } from '../../support/collections.ts';
import { Lines } from '../../support/lines.ts';
import { basename, dirname, join } from '../../support/paths.ts';
import { fileWithStem } from '../files.ts';
import type { Graph } from '../graph.ts';
import { resolveImport } from '../imports/resolve.ts';
import { query } from '../query.ts';
import type { Template } from '../store.ts';
import { literalOf } from '../templates/invocations.ts';
import { nodesOf } from '../templates/outline.ts';

export interface Sheet {
  file: string;
  facts: StylesheetFacts;
  /** It is in a language that is not read, such as Less, so its facts are at best some of the truth. */
  isOpaque: boolean;
  /** For a `<style>` element. The offsets in `facts` count from `start` in its template. */
  inline?: { template: Template; node: ElementNode; start: number };
}

export const isStylesheet = (file: string): boolean => /\.(s?css|sass|less)$/.test(file);

/** As editors take it: `card.css:2:1`. */
export function placeIn(graph: Graph, { file, inline }: Sheet, offset: number): string {
  const text = inline ? inline.template.module.text : (graph.project.disk.read(file).text ?? '');
  const { line, column } = new Lines(text).positionOf(
    inline ? inline.template.facts.offset + inline.start + offset : offset,
  );
  return `${graph.project.shown(file)}:${line}:${column + 1}`;
}

/** Whether anything may be concluded from a sheet. If it does not parse, the user is told. */
export function isJudged(graph: Graph, sheet: Sheet): boolean {
  const { file, facts, inline } = sheet;
  if (sheet.isOpaque || (!inline && graph.project.settingsFor(file).css.isIgnored(file))) return false;
  if (!facts.problem) return true;
  const { reason, offset } = facts.problem;
  // An editor's buffer is broken between most keystrokes.
  if (!inline?.template.draft)
    graph.project.notify(
      `Skipped ${offset === undefined ? graph.project.shown(file) : placeIn(graph, sheet, offset)}: ${reason}.`,
    );
  return false;
}

const sheetsAt = query((_graph, _file: string) => new Map<Syntax, Sheet>());

export function sheetAt(graph: Graph, file: string, plain: 'css' | 'nested'): Sheet {
  const syntax = file.endsWith('.css') ? plain : 'scss';
  return remembered(sheetsAt(graph, file), syntax, () => ({
    file,
    facts: graph.store.stylesheetAt(file, syntax),
    isOpaque: !/css$/.test(file),
  }));
}

export const isScopedStyle = ({ inline }: Sheet): boolean =>
  inline !== undefined && attributeOf(inline.node, 'scoped') !== undefined;

export const NO_SCOPED_ATTRIBUTE = 'it has no scoped attribute. Add one';

export const inlineSheetsOf = query((_graph, template: Template): Sheet[] =>
  (template.facts.source.includes('<style') ? nodesOf(template, 'ElementNode') : [])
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
      const lang = attributeOf(node, 'lang');
      const language = lang ? literalOf(lang)?.value : 'css';
      return {
        file: template.module.file,
        facts: extractStylesheet(language === 'css' ? 'css' : 'scss', text),
        isOpaque: language !== 'css' && language !== 'scss',
        inline: { template, node, start },
      };
    }),
);

/** The file that `@import`, `@use`, `composes` or a script's import means. */
export function resolveStylesheet(
  graph: Graph,
  from: string,
  written: string,
  extensions = ['.css', '.scss'],
): string | undefined {
  const source = written.replace(/^~|^pkg:/, '');
  const endings = [
    '',
    ...extensions,
    ...extensions.flatMap((extension) => [`/index${extension}`, `/_index${extension}`]),
  ];
  const pkg = graph.project.packageOf(from);
  const [, ...belowName] = source.split('/');
  const stems = [
    join(dirname(from), source),
    ...(pkg && !source.startsWith('.')
      ? [
          join(pkg.sourceRoot, ...belowName),
          join(pkg.sourceRoot, 'styles', source),
          join(pkg.root, source),
          join(pkg.root, 'node_modules', source),
        ]
      : []),
  ];
  const file = stems
    .flatMap((stem) => [stem, join(dirname(stem), `_${basename(stem)}`)])
    .map((stem) => fileWithStem(graph, stem, endings))
    .find((each) => each && isStylesheet(each));
  const target = file ? undefined : resolveImport(graph, from, source);
  return file ?? (target?.kind === 'file' && isStylesheet(target.file) ? target.file : undefined);
}
