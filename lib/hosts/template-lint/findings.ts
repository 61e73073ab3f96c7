// What one rule finds in one template, as the host can take it.
import { findNodes, getOutline, getTagHead } from '../../extract/template/outline.ts';
import { listDirectives, runRule, withoutAcceptedInTemplate, type Finding, type Run } from '../../rule/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { isAskedForFixtures } from './command.ts';
import { getUnusedDirectiveFinding } from './directive-faults.ts';

/** An editor's quick fix passes one node as the whole template, so that the block params around it look unbound. */
function mayBeBoundOutside(template: Template, { span }: Finding): boolean {
  const original = template.draft?.original;
  if (!original || original.facts.source.length <= template.facts.source.length) return false;
  const params = new Set(findNodes(original, 'BlockParam').map(({ name }) => name));
  const { nodes, bindings } = getOutline(template);
  return nodes.some(
    (node) =>
      (node.type === 'PathExpression' || node.type === 'ElementNode') &&
      node.start >= span.start &&
      node.start <= span.start + '{{~#'.length &&
      !bindings.has(node) &&
      params.has(node.type === 'ElementNode' ? getTagHead(node) : node.head),
  );
}

/** A sample project for tests is linted only if the command names it. */
export const isLeftOut = ({ project }: Graph, file: string): boolean =>
  !isAskedForFixtures && project.isFixtureBelow(project.workingDir, file);

export function listHostFindings(
  graph: Graph,
  template: Template,
  run: Run,
  reportsUnusedDirectives: boolean,
): Finding[] {
  const { findings, unusedDirectives } = runRule(graph, template, run);
  const isFixable = (finding: Finding): boolean =>
    finding.fix !== undefined && finding.needsImport === undefined && !mayBeBoundOutside(template, finding);
  return [
    ...withoutAcceptedInTemplate(graph, template, run, findings).map((finding): Finding => {
      const { message, span, source, severity, fix } = finding;
      return { message, span, source, severity, fix: isFixable(finding) ? fix : undefined };
    }),
    ...(reportsUnusedDirectives ? unusedDirectives : []).map((directive) =>
      getUnusedDirectiveFinding(template, directive, run.id),
    ),
  ];
}

/** For a rule that is off, each comment that disables it is unused. */
export const listDirectivesNaming = (template: Template, id: string): Finding[] =>
  listDirectives(template)
    .filter(({ action, rules }) => action === 'disable' && rules.includes(id))
    .map((directive) => getUnusedDirectiveFinding(template, directive, id));
