// Runs one rule on one template, for any host, and folds the findings that have one cause into the first of them.
import { listFilesWithTemplates } from '../checker/references/index.ts';
import { isTestOrSample } from '../checker/resolve/index.ts';
import { createFileIndex, type Graph, type Template } from '../state/index.ts';
import { groupBy, unique } from '../support/collections.ts';
import { pluralize } from '../support/wording.ts';
import { findRuleWithCauses } from './define.ts';
import { collectFindings, compareStarts, type Finding, type Outcome, type Run } from './findings.ts';

/** From this many files or places on, a fault is one decision, and not a slip in each. */
const MANY = 3;

/** Its argument is the JSON of a run, with the rule given by its name. */
const listFilesWithCause = createFileIndex('cause', {
  listFiles: listFilesWithTemplates,
  listKeys(graph, file, argument) {
    const run = JSON.parse(argument) as Omit<Run, 'rule'> & { name: string };
    const [rule, module] = [findRuleWithCauses(run.name), graph.store.getModule(file)];
    if (!rule || isTestOrSample(graph, module)) return [];
    return module.templates
      .flatMap((template) => collectFindings(graph, template, { ...run, rule }).findings)
      .flatMap(({ cause }) => cause ?? []);
  },
});

/** Gives the first finding, with a note and a fix for them all. */
function merge(alike: Finding[], note: string): Finding[] {
  return alike.slice(0, 1).map((first) => ({
    ...first,
    message: `${first.message} ${note}`,
    exactMessage: `${first.exactMessage} ${note}`,
    fix: first.fix && unique(alike.flatMap(({ fix }) => fix ?? [])),
  }));
}

function fold(graph: Graph, template: Template, run: Run, cause: string, alike: Finding[]): Finding[] {
  const { rule, id, options, ignoresDirectives } = run;
  const argument = JSON.stringify({ name: rule.name, id, options, ignoresDirectives });
  const files = listFilesWithCause(graph, cause, argument).toSorted();
  if (files.length >= MANY && files.includes(template.module.file))
    return files[0] === template.module.file ? merge(alike, `${files.length - 1} other files do the same.`) : [];
  if (alike.length < MANY) return alike;
  return merge(alike, `It recurs at ${pluralize(alike.length - 1, 'more place')} in this template.`);
}

export function runRule(graph: Graph, template: Template, run: Run): Outcome {
  const outcome = collectFindings(graph, template, run);
  if (!run.rule.hasCauses) return outcome;
  const byCause = groupBy(outcome.findings, ({ cause, fix }) => (run.isFixing && fix ? undefined : cause));
  const findings = [...byCause].flatMap(([cause, alike]) => (cause ? fold(graph, template, run, cause, alike) : alike));
  return { ...outcome, findings: findings.sort(compareStarts) };
}
