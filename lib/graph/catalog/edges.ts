// Which component or route renders which.
import { listLocalModules, projectQuery, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { addTo, findReachable, findShortestPath, unique } from '../../support/collections.ts';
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

const getCallersByEntry = projectQuery((graph): Map<CatalogEntry, CatalogEntry[]> => {
  const callers = new Map<CatalogEntry, CatalogEntry[]>();
  for (const entry of getCatalog(graph).entries)
    for (const callee of listRenderedEntries(graph, entry)) addTo(callers, callee, entry);
  return callers;
});

const listEntriesCalling = (graph: Graph, entry: CatalogEntry): CatalogEntry[] =>
  getCallersByEntry(graph).get(entry) ?? [];

export interface RelatedEntries {
  entries: CatalogEntry[];
  /** A dynamic invocation may hide more. */
  mayHaveMore: boolean;
}

function collectRelated(
  start: CatalogEntry,
  isTransitive: boolean,
  next: (entry: CatalogEntry) => CatalogEntry[],
  hidesSome: (entry: CatalogEntry) => boolean,
): RelatedEntries {
  const entries = isTransitive ? [...findReachable(next(start), next)] : next(start);
  return { entries, mayHaveMore: [start, ...(isTransitive ? entries : [])].some(hidesSome) };
}

export function getDependencies(graph: Graph, start: CatalogEntry, isTransitive: boolean): RelatedEntries {
  const hidesSome = ({ template, isLocal, component }: CatalogEntry): boolean =>
    isLocal &&
    (template
      ? !template.facts.tree || listComponentCalls(graph, template).some(({ target }) => getUnknownReason(target))
      : component?.hiddenTemplate !== undefined);
  return collectRelated(start, isTransitive, (entry) => listRenderedEntries(graph, entry), hidesSome);
}

export function getDependents(graph: Graph, start: CatalogEntry, isTransitive: boolean): RelatedEntries {
  const hidesSome = ({ kind, template }: CatalogEntry): boolean =>
    kind === 'component' && template !== undefined && hasUnseenCallers(graph, template);
  return collectRelated(start, isTransitive, (entry) => listEntriesCalling(graph, entry), hidesSome);
}

/** Callees come before their callers, and the members of a cycle stay together. */
export const listGroupsInOrder = projectQuery((graph): CatalogEntry[][] =>
  findStronglyConnected(getCatalog(graph).entries, (entry) => listRenderedEntries(graph, entry)),
);

export const listCycles = (graph: Graph): CatalogEntry[][] =>
  listGroupsInOrder(graph).filter(
    (group) => group.length > 1 || group.some((entry) => listRenderedEntries(graph, entry).includes(entry)),
  );

export function listChainFromRoute(graph: Graph, entry: CatalogEntry): CatalogEntry[] | undefined {
  return findShortestPath(
    [entry],
    (callee) => listEntriesCalling(graph, callee),
    ({ kind }) => kind === 'route',
  )?.reverse();
}

/** The files through which a module is in use, also by imports and by names in strings. */
export function listChainFromEntry(graph: Graph, module: Module): Module[] | undefined {
  const entryModules = listLocalModules(graph).filter((each) => isEntryModule(graph, each));
  return findShortestPath(
    entryModules,
    (each) => getModuleUses(graph, each).modules,
    (each) => each === module,
  );
}
