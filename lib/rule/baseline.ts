// Leaves out the findings that the baseline holds.
import { readBaseline } from '../project/baseline.ts';
import { projectQuery, type Graph, type Module, type Template } from '../state/index.ts';
import { groupBy, subtract } from '../support/collections.ts';
import { join } from '../support/paths.ts';
import type { Finding, Run } from './findings.ts';
import { runRule } from './run.ts';
import { runScriptRule } from './scripts.ts';

const getBaseline = projectQuery(({ project }) =>
  groupBy(readBaseline(project), ({ file, rule }) => `${rule} ${join(project.root, file)}`),
);

/** Lists the source of each finding of a rule that the baseline holds for a file. */
export const listAcceptedSources = (graph: Graph, file: string, rule: string): string[] =>
  getBaseline(graph)
    .get(`${rule} ${file}`)
    ?.map(({ source }) => source) ?? [];

/** Takes all findings of a rule in a file. */
export const withoutAccepted = (graph: Graph, { file }: Module, run: Run, findings: Finding[]): Finding[] =>
  run.ignoresBaseline ? findings : subtract(findings, listAcceptedSources(graph, file, run.id), ({ source }) => source);

/** As `withoutAccepted`, for a host that lints one template at a time. What stands before it uses up entries first. */
export function withoutAcceptedInTemplate(graph: Graph, template: Template, run: Run, findings: Finding[]): Finding[] {
  if (listAcceptedSources(graph, template.module.file, run.id).length === 0 || findings.length === 0) return findings;
  const { module, facts } = template.draft?.original ?? template;
  const earlier = [
    ...runScriptRule(graph, module, run),
    ...module.templates
      .filter((each) => each.facts.offset < facts.offset)
      .flatMap((each) => runRule(graph, each, run).findings),
  ];
  return withoutAccepted(graph, module, run, [...earlier, ...findings]).filter((finding) => findings.includes(finding));
}
