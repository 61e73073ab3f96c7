// Each reason for "can't tell", with how much it hides.
import { catalogOf, componentCallsIn } from '../../../graph/catalog/index.ts';
import type { Component } from '../../../graph/components/index.ts';
import { argumentsOf, blocksOf, splattributesOf } from '../../../graph/contracts/index.ts';
import { possibleComponents, reasonIn } from '../../../graph/templates/index.ts';
import { localTemplates, projectQuery, type Graph } from '../../../state/index.ts';
import { getOrCompute } from '../../../support/collections.ts';
import { Lines } from '../../../support/lines.ts';

export interface Reason {
  about: string;
  reason: string;
  /** The places that have it: invocations, components or files. */
  count: number;
  /** The invocations that go unchecked in some part because of it. */
  invocations: number;
  example: string;
}

export class Reasons {
  /** With the most invocations that any one place hides, since that place is the example. */
  readonly #reasons = new Map<string, { entry: Reason; most: number }>();

  /** Whether there was a reason to count. */
  add(about: string, reason: string | undefined, invocations: number, example: () => string): boolean {
    if (reason === undefined) return false;
    const known = getOrCompute(this.#reasons, `${about} ${reason}`, () => ({
      entry: { about, reason, count: 0, invocations: 0, example: '' },
      most: -1,
    }));
    known.entry.count += 1;
    known.entry.invocations += invocations;
    if (invocations > known.most) [known.most, known.entry.example] = [invocations, example()];
    return true;
  }

  list(): Reason[] {
    return [...this.#reasons.values()]
      .map(({ entry }) => entry)
      .sort((left, right) => right.invocations - left.invocations || right.count - left.count);
  }
}

export function countInvocations(graph: Graph, reasons: Reasons): { total: number; resolved: number } {
  const counts = { total: 0, resolved: 0 };
  for (const template of localTemplates(graph)) {
    const { module, facts } = template;
    for (const { target, node, label } of componentCallsIn(graph, template)) {
      const place = (): string =>
        `${label} at ${graph.project.displayPath(module.file)}:${new Lines(module.text).positionOf(facts.offset + node.start).line}`;
      counts.total += 1;
      if (!reasons.add('invocation', reasonIn(target), 1, place) && target.kind !== 'missing') counts.resolved += 1;
    }
  }
  return counts;
}

const callCounts = projectQuery((graph): Map<Component, number> => {
  const counts = new Map<Component, number>();
  for (const { target } of localTemplates(graph).flatMap((template) => componentCallsIn(graph, template)))
    for (const component of possibleComponents(target)) counts.set(component, (counts.get(component) ?? 0) + 1);
  return counts;
});

/** Those of the project's own components, or of the installed ones that it calls. */
export function countContracts(graph: Graph, reasons: Reasons, areLocal: boolean): { total: number; closed: number } {
  const counts = { total: 0, closed: 0 };
  for (const { component, isLocal, file } of catalogOf(graph).units) {
    if (!component || isLocal !== areLocal) continue;
    const splattributes = splattributesOf(graph, component);
    const parts = {
      arguments: argumentsOf(graph, component).open,
      blocks: blocksOf(graph, component).open,
      attributes: splattributes.kind === 'unknown' ? splattributes.reason : undefined,
    };
    const open = Object.entries(parts).filter(([part, reason]) =>
      reasons.add(isLocal ? part : `${part} of an addon`, reason, callCounts(graph).get(component) ?? 0, () =>
        graph.project.displayPath(file),
      ),
    );
    counts.total += 1;
    if (open.length === 0) counts.closed += 1;
  }
  return counts;
}
