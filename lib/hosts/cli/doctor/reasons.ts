// Each reason for "can't tell", with how much it hides.
import { getCatalog, listComponentCalls } from '../../../graph/catalog/index.ts';
import type { Component } from '../../../checker/components/index.ts';
import { getArguments, getBlocks, getSplattributes } from '../../../checker/contracts/index.ts';
import { listPossibleComponents, getUnknownReason } from '../../../checker/evaluation/index.ts';
import { listLocalTemplates, projectQuery, type Graph } from '../../../state/index.ts';
import { getOrCompute } from '../../../support/collections.ts';
import { getPositionOfNode } from './paths.ts';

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

  /** Counts a reason, and returns whether there was one. */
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
  for (const template of listLocalTemplates(graph)) {
    for (const { target, node, label } of listComponentCalls(graph, template)) {
      const describePlace = (): string =>
        `${label} at ${graph.project.displayPath(template.module.file)}:${getPositionOfNode(template, node).line}`;
      counts.total += 1;
      if (!reasons.add('invocation', getUnknownReason(target), 1, describePlace) && target.kind !== 'missing')
        counts.resolved += 1;
    }
  }
  return counts;
}

const getCallCounts = projectQuery((graph): Map<Component, number> => {
  const counts = new Map<Component, number>();
  for (const { target } of listLocalTemplates(graph).flatMap((template) => listComponentCalls(graph, template)))
    for (const component of listPossibleComponents(target)) counts.set(component, (counts.get(component) ?? 0) + 1);
  return counts;
});

/** Counts the contracts of the project's own components, or of the installed ones that it calls. */
export function countContracts(graph: Graph, reasons: Reasons, areLocal: boolean): { total: number; closed: number } {
  const counts = { total: 0, closed: 0 };
  for (const { component, isLocal, file } of getCatalog(graph).entries) {
    if (!component || isLocal !== areLocal) continue;
    const splattributes = getSplattributes(graph, component);
    const parts = {
      arguments: getArguments(graph, component).open,
      blocks: getBlocks(graph, component).open,
      attributes: splattributes.kind === 'unknown' ? splattributes.reason : undefined,
    };
    const open = Object.entries(parts).filter(([part, reason]) =>
      reasons.add(isLocal ? part : `${part} of an addon`, reason, getCallCounts(graph).get(component) ?? 0, () =>
        graph.project.displayPath(file),
      ),
    );
    counts.total += 1;
    if (open.length === 0) counts.closed += 1;
  }
  return counts;
}
