// Walks one template with the visitor of one rule.
import { listInvocations, listPossibleComponents, type Invocation } from '../checker/evaluation/index.ts';
import type { Node } from '../extract/template/nodes.ts';
import { getOutline } from '../extract/template/outline.ts';
import { createProjectMap, describeComponents } from '../graph/catalog/index.ts';
import { projectQuery, query, weakQuery, type Graph, type Template } from '../state/index.ts';
import { relative } from '../support/paths.ts';
import { Checker } from './checker.ts';
import type { Report, Rule, RuleInvocation } from './define.ts';
import { load } from './loaders.ts';
import { formatMessage, getFindingKind } from './messages.ts';

export const getProjectMap = projectQuery((graph) => createProjectMap(() => graph));

export const getPathInProject = query(({ project }, file: string) => relative(project.root, file));

/** One object a call for all rules, so that they share the answers about it. */
const getRuleInvocations = weakQuery((graph, template: Template): Map<Node, RuleInvocation> => {
  const withComponents = (invocation: Invocation): RuleInvocation => ({
    ...invocation,
    components: () => describeComponents(graph, listPossibleComponents(invocation.target)),
  });
  return new Map(listInvocations(graph, template).map((invocation) => [invocation.node, withComponents(invocation)]));
});

const getChecker = weakQuery((graph, template: Template) => new Checker(graph, template));

export function collectReports(graph: Graph, template: Template, rule: Rule, options: unknown): Report[] {
  const { tree, source } = template.facts;
  if (!tree) return [];
  const reports: Report[] = [];
  const visitor = rule.create({
    options,
    file: getPathInProject(graph, template.module.file),
    source,
    project: getProjectMap(graph),
    load: (loader) => load(graph, loader),
    report: (report) =>
      void reports.push({ ...report, message: formatMessage(rule, report), kind: getFindingKind(rule, report) }),
    checker: getChecker(graph, template),
  });
  const handlers = visitor as Record<string, ((node: Node) => void) | undefined>;
  const invocations = visitor.Invocation && getRuleInvocations(graph, template);
  const visitsNodes = Object.keys(visitor).some((key) => key !== 'Invocation' && key !== 'Template:exit');
  for (const node of visitsNodes ? getOutline(template).nodes : (invocations?.keys() ?? [])) {
    handlers[node.type]?.(node);
    const invocation = invocations?.get(node);
    if (invocation) visitor.Invocation?.(invocation);
  }
  visitor['Template:exit']?.(tree);
  return reports;
}
