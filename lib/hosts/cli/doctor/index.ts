// What is off, what was detected, and each reason for "can't tell".
import { NAME_KINDS } from '../../../checker/resolve/index.ts';
import { listDisabledChecks } from '../../../graph/catalog/index.ts';
import {
  describeDisabledCheck,
  listDisabledRules,
  listLocalModules,
  listLocalTemplates,
} from '../../../state/index.ts';
import { pluralize } from '../../../support/wording.ts';
import { openWholeProject } from '../open.ts';
import { indent, type Outcome } from '../output.ts';
import { describePackageReport, listPackages } from './packages.ts';
import { countPaths } from './paths.ts';
import { countContracts, countInvocations, Reasons } from './reasons.ts';

const formatShare = (part: number, total: number): string =>
  `${part} of ${total}${total > 0 ? ` (${((100 * part) / total).toFixed(1)}%)` : ''}`;

export function runDoctor(): Outcome {
  const { graph } = openWholeProject();
  const { project } = graph;
  const reasons = new Reasons();
  const off = listDisabledChecks(graph);
  for (const { reason, pkg, topics } of off)
    if (NAME_KINDS.some((kind) => topics.includes(kind)))
      reasons.add('unknown names', reason, 0, () => project.displayPath(pkg.root));
  for (const { file, facts, templates } of listLocalModules(graph)) {
    const problem = facts.problem ?? templates.find((template) => template.facts.problem)?.facts.problem;
    reasons.add('file', problem?.reason, 0, () => project.displayPath(file));
  }
  const data = {
    rulesOff: off.map((check) => ({
      package: check.pkg.name,
      rules: listDisabledRules(check),
      cause: check.cause,
      remedy: check.remedy,
    })),
    packages: listPackages(graph),
    templates: listLocalTemplates(graph).length,
    invocations: countInvocations(graph, reasons),
    contracts: countContracts(graph, reasons, true),
    addonContracts: countContracts(graph, reasons, false),
    paths: countPaths(graph),
    cannotTell: reasons.list(),
  };
  const { invocations, contracts, addonContracts, paths } = data;
  return {
    data,
    lines: [
      'Rules that are off:',
      ...indent(off.map((each) => describeDisabledCheck(graph, each))),
      'Packages:',
      ...indent(data.packages.map(describePackageReport)),
      `Templates: ${data.templates}`,
      `Calls whose component was found: ${formatShare(invocations.resolved, invocations.total)}`,
      `Components fully checked: ${formatShare(contracts.closed, contracts.total)}`,
      `Components of addons fully checked: ${formatShare(addonContracts.closed, addonContracts.total)}`,
      `Names in paths checked: ${formatShare(paths.told, paths.total)}`,
      `Members checked (the b in this.a.b and @a.b): ${formatShare(paths.members.told, paths.members.total)}`,
      `Further members checked for typos only: ${formatShare(paths.spellChecked, paths.members.total)}`,
      'Why the other names are not checked:',
      ...indent(
        paths.causes.flatMap(({ count, reason, path, file, line, origin, remedy }) => [
          `${String(count).padStart(5)}  ${reason}`,
          `       e.g. ${path} (${file}:${line})${origin ? `, from ${origin}` : ''}. ${remedy}`,
        ]),
        'nothing',
      ),
      'What else is not checked, with the number of calls that each cause hides:',
      ...indent(
        data.cannotTell.flatMap(({ about, reason, count, invocations: hidden, example }) => [
          `${String(hidden).padStart(5)}  ${about}: ${reason}`,
          `       ${pluralize(count, 'place')}, e.g. ${example}`,
        ]),
        'nothing',
      ),
    ],
  };
}
