// Lints and fixes files with no host, for the command line and for `./testing`.
import { moduleFor } from '../graph/drafts.ts';
import type { Graph } from '../graph/graph.ts';
import type { Module } from '../graph/store.ts';
import { applyFixes } from '../rule/edits.ts';
import type { Finding, Run } from '../rule/run.ts';
import { findingsInFile, lintedTemplatesOf } from '../rule/whole-file.ts';
import { Lines } from '../support/lines.ts';

export interface ActiveRule extends Run {
  severity: 'warn' | 'error';
}

/** Lines count from 1 and columns from 0, as in ember-template-lint. */
export interface Problem {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** `parse-error` for a template that does not parse. */
  rule: string;
  severity: 'warn' | 'error';
  message: string;
  isFixable: boolean;
}

const MAX_FIX_PASSES = 10;

function parseErrorsIn(module: Module): Finding[] {
  const faults = [{ problem: module.facts.problem, offset: 0 }, ...lintedTemplatesOf(module).map(({ facts }) => facts)];
  return faults.flatMap(({ problem, offset }) =>
    problem?.startsWith('it does not parse')
      ? { message: `This is not checked: ${problem}.`, span: { start: offset, end: offset }, source: '' }
      : [],
  );
}

export function problemsIn(graph: Graph, file: string, rules: readonly ActiveRule[]): Problem[] {
  const module = graph.store.moduleAt(file);
  const found = [
    ...(graph.project.settingsFor(file).excludes(file) ? [] : parseErrorsIn(module)).map((finding) => ({
      finding,
      rule: 'parse-error',
      severity: 'error' as const,
    })),
    ...rules.flatMap((run) =>
      findingsInFile(graph, module, run).map((finding) => ({ finding, rule: run.id, severity: run.severity })),
    ),
  ];
  const lines = found.length > 0 ? new Lines(module.text) : undefined;
  return found
    .sort((left, right) => left.finding.span.start - right.finding.span.start)
    .map(({ finding, rule, severity }) => {
      const [start, end] = [lines!.positionOf(finding.span.start), lines!.positionOf(finding.span.end)];
      return {
        file: graph.project.shown(file),
        ...start,
        endLine: end.line,
        endColumn: end.column,
        rule,
        severity: finding.severity === 'warn' || finding.severity === 'error' ? finding.severity : severity,
        message: finding.message,
        isFixable: finding.fix !== undefined,
      };
    });
}

export function fixedTextOf(graph: Graph, file: string, rules: readonly ActiveRule[]): string {
  let module = graph.store.moduleAt(file);
  for (let pass = 0; pass < MAX_FIX_PASSES; pass += 1) {
    const fixes = rules.flatMap((run) => findingsInFile(graph, module, run)).flatMap(({ fix }) => (fix ? [fix] : []));
    if (fixes.length === 0) break;
    module = moduleFor(graph, file, applyFixes(module.text, fixes));
  }
  return module.text;
}
