// Lints and fixes files with no host, for the command line and for `./testing`.
import { getEmberFeatures, isUnbuiltTemplate } from '../checker/resolve/index.ts';
import { matchModule, type Graph, type Module } from '../state/index.ts';
import { applyFixes } from '../support/edits.ts';
import type { FindingKind } from '../support/finding-kinds.ts';
import { Lines } from '../support/lines.ts';
import { describeProblem } from '../support/problems.ts';
import type { Finding, Run } from './findings.ts';
import { lintModule, listLintedTemplates, mayHaveTemplates } from './whole-file.ts';

export interface ActiveRule extends Run {
  severity: 'warn' | 'error';
}

/** Lines count from 1 and columns from 0, as in ember-template-lint. */
export interface FileFinding {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** `parse-error` for a template that does not parse. */
  rule: string;
  severity: 'warn' | 'error';
  message: string;
  kind: FindingKind;
  isFixable: boolean;
  /** What a todo or the baseline knows it by. */
  source: string;
}

/** Stands in place of a rule's name for a template that does not parse. */
export const PARSE_ERROR = 'parse-error';
const MAX_FIX_PASSES = 10;

function listParseErrors(graph: Graph, module: Module): Finding[] {
  if (isUnbuiltTemplate(graph, module.file)) return [];
  const { hasOlderSyntax } = getEmberFeatures(graph, graph.project.findPackage(module.file));
  const faults = [
    { problem: module.facts.problem, offset: 0 },
    ...listLintedTemplates(module).map(({ facts }) => ({
      offset: facts.offset,
      problem: facts.problem ?? (hasOlderSyntax ? undefined : facts.newerProblem),
    })),
  ];
  return faults.flatMap(({ problem, offset }) =>
    problem?.kind === 'syntax'
      ? {
          message: `This is not checked: ${describeProblem(problem)}.`,
          span: { start: offset, end: offset },
          source: PARSE_ERROR,
          kind: 'bug' as const,
        }
      : [],
  );
}

export function lintFile(graph: Graph, file: string, rules: readonly ActiveRule[]): FileFinding[] {
  const module = graph.store.getModule(file);
  const found = [
    ...(graph.project.isChecked(file) && (module.text === '' || mayHaveTemplates(file, module.text))
      ? listParseErrors(graph, module)
      : []
    ).map((finding) => ({
      finding,
      rule: PARSE_ERROR,
      severity: 'error' as const,
    })),
    ...rules.flatMap((run) =>
      lintModule(graph, module, run).map((finding) => ({ finding, rule: run.id, severity: run.severity })),
    ),
  ];
  if (found.length === 0) return [];
  const lines = new Lines(module.text);
  return found
    .sort((left, right) => left.finding.span.start - right.finding.span.start)
    .map(({ finding, rule, severity }) => {
      const [start, end] = [lines.getPosition(finding.span.start), lines.getPosition(finding.span.end)];
      return {
        file: graph.project.displayPath(file),
        ...start,
        endLine: end.line,
        endColumn: end.column,
        rule,
        severity: finding.severity === 'warn' || finding.severity === 'error' ? finding.severity : severity,
        message: finding.exactMessage ?? finding.message,
        kind: finding.kind ?? 'advice',
        isFixable: finding.fix !== undefined,
        source: finding.source,
      };
    });
}

export function fixFile(graph: Graph, file: string, rules: readonly ActiveRule[]): string {
  let module = graph.store.getModule(file);
  for (let pass = 0; pass < MAX_FIX_PASSES; pass += 1) {
    const fixes = rules.flatMap((run) => lintModule(graph, module, run)).flatMap(({ fix }) => (fix ? [fix] : []));
    if (fixes.length === 0) break;
    module = matchModule(graph, file, applyFixes(module.text, fixes));
  }
  return module.text;
}
