// Asks the rules, so that what a comment or `crosscheck.toml` silences is not removed.
import { withPolicy } from '../../../configs/policy.ts';
import { getRuleId, presets } from '../../../configs/presets.ts';
import { checkOptions, runRule, type ActiveRule, type Finding } from '../../rule/index.ts';
import type { Graph, Module, Template } from '../../state/index.ts';

function findActiveRule({ project }: Graph, file: string, name: string): ActiveRule | undefined {
  const given = presets.strict
    .filter((rule) => rule.name === name)
    .map((rule): ActiveRule => ({
      rule,
      id: getRuleId(rule),
      severity: 'error',
      options: checkOptions(rule, true, 'prune', []),
    }));
  return project.isChecked(file) ? withPolicy(project, file, given).find(({ rule }) => rule.name === name) : undefined;
}

export function listFindingsOfRule(graph: Graph, template: Template, name: string): Finding[] {
  const run = findActiveRule(graph, template.module.file, name);
  return run ? runRule(graph, template, run).findings : [];
}

export function isRuleSilencedIn(graph: Graph, { file, templates }: Module, name: string): boolean {
  const run = findActiveRule(graph, file, name);
  return (
    !run ||
    templates.some((template) => {
      const count = (ignoresDirectives: boolean): number =>
        runRule(graph, template, { ...run, ignoresDirectives }).findings.length;
      return count(false) < count(true);
    })
  );
}
