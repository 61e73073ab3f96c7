// What is off, what was detected, and each reason for "can't tell".
import { rulesOffIn } from '../../../graph/catalog/index.ts';
import { NAME_KINDS } from '../../../graph/resolve/index.ts';
import { describeRulesOff, localModules, localTemplates } from '../../../state/index.ts';
import { counted } from '../../../support/wording.ts';
import { openWholeProject } from '../open.ts';
import { indented, type Outcome } from '../output.ts';
import { describePackageReport, packagesOf } from './packages.ts';
import { countPaths } from './paths.ts';
import { countContracts, countInvocations, Reasons } from './reasons.ts';

const share = (part: number, total: number): string =>
  `${part} of ${total}${total > 0 ? ` (${((100 * part) / total).toFixed(1)}%)` : ''}`;

export function doctor(): Outcome {
  const { graph } = openWholeProject();
  const { project } = graph;
  const reasons = new Reasons();
  const off = rulesOffIn(graph);
  for (const { reason, pkg, rules } of off)
    if (rules.some((rule) => NAME_KINDS.some((kind) => rule === `no-unknown-${kind}`)))
      reasons.add('unknown names', reason, 0, () => project.displayPath(pkg.root));
  for (const { file, facts, templates } of localModules(graph)) {
    const problem = facts.problem ?? templates.find((template) => template.facts.problem)?.facts.problem;
    reasons.add('file', problem?.reason, 0, () => project.displayPath(file));
  }
  const data = {
    rulesOff: off.map(({ pkg, rules, cause, remedy }) => ({ package: pkg.name, rules, cause, remedy })),
    packages: packagesOf(graph),
    templates: localTemplates(graph).length,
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
      ...indented(off.map((each) => describeRulesOff(graph, each))),
      'Packages:',
      ...indented(data.packages.map(describePackageReport)),
      `Templates: ${data.templates}`,
      `Component invocations resolved: ${share(invocations.resolved, invocations.total)}`,
      `Contracts closed in every part: ${share(contracts.closed, contracts.total)}`,
      `The same, of the addons' components that are called: ${share(addonContracts.closed, addonContracts.total)}`,
      `Parts of paths that are read from a known value: ${share(paths.told, paths.total)}`,
      "Can't tell, by the invocations that each cause hides:",
      ...indented(
        data.cannotTell.flatMap(({ about, reason, count, invocations: hidden, example }) => [
          `${String(hidden).padStart(5)}  ${about}: ${reason}`,
          `       ${counted(count, 'place')}, e.g. ${example}`,
        ]),
        'nothing',
      ),
    ],
  };
}
