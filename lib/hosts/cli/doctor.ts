// What was detected, and each reason for "can't tell".
import { catalogOf, componentCallsIn } from '../../graph/catalog/index.ts';
import { argumentsOf, blocksOf, splattributesOf } from '../../graph/contracts/index.ts';
import { blindSpotOf, localResolvers } from '../../graph/resolve/index.ts';
import { toolsOf } from '../../graph/styles/index.ts';
import { reasonIn } from '../../graph/templates/index.ts';
import { localModules, localTemplates, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { Lines } from '../../support/lines.ts';
import { counted } from '../../support/wording.ts';
import { openWholeProject } from './open.ts';
import { indented, type Outcome } from './output.ts';

interface Reason {
  about: string;
  reason: string;
  count: number;
  example: string;
}

class Reasons {
  readonly #reasons = new Map<string, Reason>();

  /** Whether there was a reason to count. */
  add(about: string, reason: string | undefined, example: () => string): boolean {
    if (reason)
      getOrCompute(this.#reasons, `${about} ${reason}`, () => ({
        about,
        reason,
        count: 0,
        example: example(),
      })).count += 1;
    return reason !== undefined;
  }

  list(): Reason[] {
    return [...this.#reasons.values()].sort((left, right) => right.count - left.count);
  }
}

interface PackageReport {
  name: string;
  path: string;
  kind: string;
  ember: string | null;
  addons: number;
  missing: string[];
  css: string[];
}

function packagesOf(graph: Graph): PackageReport[] {
  const { project } = graph;
  return project.localPackages().map((pkg) => {
    const resolvers = localResolvers(graph).filter((resolver) => resolver.pkg === pkg);
    return {
      name: pkg.name,
      path: project.displayPath(pkg.root),
      kind: pkg.kind === 'addon' ? `v${pkg.manifest.addon.version} addon` : pkg.kind,
      ember: project.versionOf(pkg, 'ember-source') ?? null,
      addons: unique(resolvers.flatMap(({ addons }) => addons)).length,
      missing: unique(resolvers.flatMap(({ missing }) => missing)),
      css: toolsOf(graph, pkg).map(({ name }) => `${name} ${project.versionOf(pkg, name) ?? ''}`.trim()),
    };
  });
}

function countInvocations(graph: Graph, reasons: Reasons): { total: number; resolved: number } {
  const counts = { total: 0, resolved: 0 };
  for (const template of localTemplates(graph)) {
    const { module, facts } = template;
    for (const { target, node, label } of componentCallsIn(graph, template)) {
      const place = (): string =>
        `${label} at ${graph.project.displayPath(module.file)}:${new Lines(module.text).positionOf(facts.offset + node.start).line}`;
      counts.total += 1;
      if (!reasons.add('invocation', reasonIn(target), place) && target.kind !== 'missing') counts.resolved += 1;
    }
  }
  return counts;
}

function countContracts(graph: Graph, reasons: Reasons): { total: number; closed: number } {
  const counts = { total: 0, closed: 0 };
  for (const { component, isLocal, file } of catalogOf(graph).units) {
    if (!component || !isLocal) continue;
    const splattributes = splattributesOf(graph, component);
    const parts = {
      arguments: argumentsOf(graph, component).open,
      blocks: blocksOf(graph, component).open,
      attributes: splattributes.kind === 'unknown' ? splattributes.reason : undefined,
    };
    const open = Object.entries(parts).filter(([part, reason]) =>
      reasons.add(part, reason, () => graph.project.displayPath(file)),
    );
    counts.total += 1;
    if (open.length === 0) counts.closed += 1;
  }
  return counts;
}

const share = (part: number, total: number): string =>
  `${part} of ${total}${total > 0 ? ` (${((100 * part) / total).toFixed(1)}%)` : ''}`;

export function doctor(): Outcome {
  const { graph } = openWholeProject();
  const reasons = new Reasons();
  for (const resolver of localResolvers(graph))
    reasons.add('unknown names', blindSpotOf(graph, resolver), () => graph.project.displayPath(resolver.root));
  for (const { file, facts, templates } of localModules(graph)) {
    const problem = facts.problem ?? templates.find((template) => template.facts.problem)?.facts.problem;
    reasons.add('file', problem?.reason, () => graph.project.displayPath(file));
  }
  const [packages, invocations, contracts] = [
    packagesOf(graph),
    countInvocations(graph, reasons),
    countContracts(graph, reasons),
  ];
  const data = {
    packages,
    templates: localTemplates(graph).length,
    invocations,
    contracts,
    cannotTell: reasons.list(),
  };
  const described = ({ name, path, kind, ember, addons, missing, css }: PackageReport): string =>
    `${name} (${path}): ${[kind, ember && `Ember ${ember}`, addons > 0 && counted(addons, 'addon'), ...css, missing.length > 0 && `${missing.length} not installed`].filter(Boolean).join(', ')}`;
  return {
    data,
    lines: [
      'Packages:',
      ...indented(packages.map(described)),
      `Templates: ${data.templates}`,
      `Component invocations resolved: ${share(invocations.resolved, invocations.total)}`,
      `Contracts closed in every part: ${share(contracts.closed, contracts.total)}`,
      "Can't tell:",
      ...indented(
        data.cannotTell.flatMap(({ about, reason, count, example }) => [
          `${String(count).padStart(5)}  ${about}: ${reason}`,
          `       e.g. ${example}`,
        ]),
        'nothing',
      ),
    ],
  };
}
