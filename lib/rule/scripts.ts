// Runs one rule on one script, for the hosts that see scripts.
import { reparse } from '../checker/references/index.ts';
import type { Graph, Module } from '../state/index.ts';
import { escapeControls } from '../support/printable.ts';
import type { Rule, ScriptReport } from './define.ts';
import { load } from './loaders.ts';
import { formatMessage, getFindingKind } from './messages.ts';
import type { Finding, Run } from './findings.ts';
import { ScriptChecker } from './script-checker.ts';
import { readScriptDirectives } from './script-directives.ts';
import { shortenToSource } from './sources.ts';
import { getPathInProject, getProjectMap } from './visit.ts';

const isScript = (file: string): boolean => /\.g?[jt]s$/.test(file) && !file.endsWith('.d.ts');

/** Whether a rule may report on a script. It spares parsing the others. */
export const mayReportOnScript = ({ createScript, scriptHint }: Rule, file: string, text: string): boolean =>
  createScript !== undefined && isScript(file) && (scriptHint?.test(text) ?? true);

function collectScriptReports(graph: Graph, module: Module, { rule, options }: Run): ScriptReport[] {
  const reports: ScriptReport[] = [];
  const visitor = rule.createScript?.({
    options,
    file: getPathInProject(graph, module.file),
    source: module.text,
    project: getProjectMap(graph),
    load: (loader) => load(graph, loader),
    report: (report) => void reports.push(report),
    checker: new ScriptChecker(graph, module),
  });
  const { 'Script:exit': exit, ...handlers } = visitor ?? {};
  const types = Object.keys(handlers);
  for (const node of (types.length > 0 && reparse(graph, module)?.listNodes(types)) || [])
    (handlers as Record<string, (node: unknown) => void>)[node.type]?.(node);
  exit?.();
  return reports;
}

export function runScriptRule(graph: Graph, module: Module, run: Run): Finding[] {
  const { file, text, facts } = module;
  if (facts.problem || !mayReportOnScript(run.rule, file, text) || !graph.project.isChecked(file)) return [];
  const reports = collectScriptReports(graph, module, run);
  const isDisabled = reports.length > 0 ? readScriptDirectives(module, run) : undefined;
  return reports.flatMap((report) => {
    const { start, end } = report.span ?? report.node;
    if (isDisabled?.(start)) return [];
    const message = formatMessage(run.rule, report);
    const edits = text.includes('\uFFFD') ? {} : { fix: report.fix, suggestion: report.suggestion };
    return {
      message: escapeControls(message),
      exactMessage: message,
      kind: getFindingKind(run.rule, report),
      span: { start, end },
      source: report.source ?? shortenToSource(text.slice(start, end)),
      ...edits,
    };
  });
}
