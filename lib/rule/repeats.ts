// Folds the reports that have one cause, such as a component or a team's habit, into the first of them.
import { listFilesWithTemplates } from '../checker/references/index.ts';
import { isTestOrSample } from '../checker/resolve/index.ts';
import { createFileIndex, type Graph, type Template } from '../state/index.ts';
import { groupBy, unique } from '../support/collections.ts';
import { pluralize } from '../support/wording.ts';
import { findRuleWithCauses, type Report, type Rule } from './define.ts';
import { collectReports } from './visit.ts';

/** From this many files or places on, a fault is one decision, and not a slip in each. */
const MANY = 3;

/** Its argument has the name of a rule and its options. */
const listFilesWithCause = createFileIndex('cause', {
  listFiles: listFilesWithTemplates,
  listKeys(graph, file, argument) {
    const [name, options] = JSON.parse(argument) as [string, unknown];
    const [rule, module] = [findRuleWithCauses(name), graph.store.getModule(file)];
    if (!rule || isTestOrSample(graph, module)) return [];
    return module.templates
      .flatMap((template) => collectReports(graph, template, rule, options))
      .flatMap(({ cause }) => cause ?? []);
  },
});

/** Gives the first report, with a fix for them all. */
function merge(alike: Report[], note: string): Report[] {
  const fixes = unique(alike.flatMap(({ fix }) => fix ?? []));
  return alike.slice(0, 1).map((first) => ({ ...first, message: `${first.message} ${note}`, fix: first.fix && fixes }));
}

export function foldRepeats(
  graph: Graph,
  template: Template,
  rule: Rule,
  options: unknown,
  reports: Report[],
): Report[] {
  return [...groupBy(reports, ({ cause }) => cause)].flatMap(([cause, alike]) => {
    if (cause === undefined) return alike;
    const files = listFilesWithCause(graph, cause, JSON.stringify([rule.name, options])).toSorted();
    if (files.length >= MANY)
      return files[0] === template.module.file ? merge(alike, `${files.length - 1} other files do the same.`) : [];
    return alike.length < MANY
      ? alike
      : merge(alike, `It recurs at ${pluralize(alike.length - 1, 'more place')} in this template.`);
  });
}
