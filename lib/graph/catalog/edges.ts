// Which unit renders which.
import { listLocalModules, projectQuery, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, findReachable, findShortestPath, unique } from '../../support/collections.ts';
import { findStronglyConnected } from '../../support/strongly-connected.ts';
import { getComponentFile } from '../../checker/components/index.ts';
import {
  getKeyword,
  listInvocations,
  listPossibleComponents,
  getUnknownReason,
  type Invocation,
} from '../../checker/evaluation/index.ts';
import { hasUnseenCallers, isEntryModule, getModuleUses } from '../../checker/usage/index.ts';
import { getCatalog, getCatalogEntry, type CatalogEntry } from './entries.ts';

/** Calls that are surely meant to give a component. A bare `{{this.title}}` is most likely text. */
export function listComponentCalls(graph: Graph, template: Template): Invocation[] {
  return listInvocations(graph, template).filter(({ role, node, target, args }) => {
    if ((role !== 'render' && role !== 'curry') || target.kind === 'keyword' || target.kind === 'helper') return false;
    if (node.type !== 'MustacheStatement' || target.kind !== 'unknown') return target.kind !== 'literal';
    return getKeyword(graph, template, node) === 'component' || (args.length > 0 && node.params.length === 0);
  });
}

/** An installed component is a leaf: what it renders is its own business. */
export const listRenderedEntries = query((graph, { template, isLocal }: CatalogEntry): CatalogEntry[] => {
  const components =
    template && isLocal ? listInvocations(graph, template).flatMap(({ target }) => listPossibleComponents(target)) : [];
  return unique(components)
    .filter((component) => getComponentFile(component))
    .map((component) => getCatalogEntry(graph, component));
});

const getCallersByUnit = projectQuery((graph): Map<CatalogEntry, CatalogEntry[]> => {
  const callers = new Map<CatalogEntry, CatalogEntry[]>();
  for (const unit of getCatalog(graph).units)
    for (const callee of listRenderedEntries(graph, unit)) getOrCompute(callers, callee, () => []).push(unit);
  return callers;
});

const listUnitsCalling = (graph: Graph, unit: CatalogEntry): CatalogEntry[] => getCallersByUnit(graph).get(unit) ?? [];

export interface RelatedUnits {
  units: CatalogEntry[];
  /** A dynamic invocation may hide more. */
  mayHaveMore: boolean;
}

function related(
  start: CatalogEntry,
  isTransitive: boolean,
  next: (unit: CatalogEntry) => CatalogEntry[],
  hidesSome: (unit: CatalogEntry) => boolean,
): RelatedUnits {
  const units = isTransitive ? [...findReachable(next(start), next)] : next(start);
  return { units, mayHaveMore: [start, ...(isTransitive ? units : [])].some(hidesSome) };
}

export function getDependencies(graph: Graph, start: CatalogEntry, isTransitive: boolean): RelatedUnits {
  const hidesSome = ({ template, isLocal, component }: CatalogEntry): boolean =>
    isLocal &&
    (template
      ? !template.facts.tree || listComponentCalls(graph, template).some(({ target }) => getUnknownReason(target))
      : component?.hiddenTemplate !== undefined);
  return related(start, isTransitive, (unit) => listRenderedEntries(graph, unit), hidesSome);
}

export function getDependents(graph: Graph, start: CatalogEntry, isTransitive: boolean): RelatedUnits {
  const hidesSome = ({ kind, template }: CatalogEntry): boolean =>
    kind === 'component' && template !== undefined && hasUnseenCallers(graph, template);
  return related(start, isTransitive, (unit) => listUnitsCalling(graph, unit), hidesSome);
}

/** Callees come before their callers, and the members of a cycle stay together. */
export const listGroupsInOrder = projectQuery((graph): CatalogEntry[][] =>
  findStronglyConnected(getCatalog(graph).units, (unit) => listRenderedEntries(graph, unit)),
);

export const listCycles = (graph: Graph): CatalogEntry[][] =>
  listGroupsInOrder(graph).filter(
    (group) => group.length > 1 || group.some((unit) => listRenderedEntries(graph, unit).includes(unit)),
  );

export function listChainFromRoute(graph: Graph, unit: CatalogEntry): CatalogEntry[] | undefined {
  return findShortestPath(
    [unit],
    (callee) => listUnitsCalling(graph, callee),
    ({ kind }) => kind === 'route',
  )?.reverse();
}

/** The files through which a module is in use, also by imports and by names in strings. */
export function listChainFromEntry(graph: Graph, module: Module): Module[] | undefined {
  const entries = listLocalModules(graph).filter((each) => isEntryModule(graph, each));
  return findShortestPath(
    entries,
    (each) => getModuleUses(graph, each).modules,
    (each) => each === module,
  );
}
