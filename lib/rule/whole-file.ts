// Runs a rule for a host that has the whole file, and so can place findings in it and add an import.
import type { Graph, Module, Template } from '../state/index.ts';
import { insert } from '../support/edits.ts';
import type { Span } from '../support/lines.ts';
import { withoutAccepted } from './baseline.ts';
import type { Finding, Run } from './findings.ts';
import { runRule } from './run.ts';
import { runScriptRule } from './scripts.ts';

/** The ones that ember-template-lint lints too, so that a team that changes host sees no change. */
export function listLintedTemplates({ text, templates }: Module): Template[] {
  const isTagged = (offset: number): boolean => /[\w$]`$/.test(text.slice(offset - 2, offset));
  return templates.filter(({ facts }) => facts.form !== 'literal' || isTagged(facts.offset));
}

function getInFile({ module, facts }: Template, { span, fix, suggestion, needsImport, ...finding }: Finding): Finding {
  const moved = <Item extends Span>(item: Item): Item => ({
    ...item,
    start: item.start + facts.offset,
    end: item.end + facts.offset,
  });
  const lineBreak = module.text.includes('\r\n') ? '\r\n' : '\n';
  const imports = needsImport ? [insert(module.facts.importsStart, needsImport + lineBreak)] : [];
  return {
    ...finding,
    span: moved(span),
    fix: fix && [...imports, ...fix.map(moved)],
    suggestion: suggestion && { ...suggestion, edits: suggestion.edits.map(moved) },
  };
}

export function lintModule(graph: Graph, module: Module, run: Run): Finding[] {
  const inTemplates = listLintedTemplates(module).flatMap((template) =>
    runRule(graph, template, run).findings.map((finding) => getInFile(template, finding)),
  );
  return withoutAccepted(graph, module, run, [...runScriptRule(graph, module, run), ...inTemplates]);
}

/** Spares parsing the many scripts that hold no template. */
export const mayHaveTemplates = (file: string, text: string): boolean =>
  file.endsWith('.hbs') ||
  (/\.g[jt]s$/.test(file) && text.includes('<template')) ||
  (/\.g?[jt]s$/.test(file) && text.includes('htmlbars'));
