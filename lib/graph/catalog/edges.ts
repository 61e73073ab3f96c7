// Which unit renders which.
import { localModules, projectQuery, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, reachableFrom, shortestPath, unique } from '../../support/collections.ts';
import { stronglyConnected } from '../../support/strongly-connected.ts';
import { fileOf } from '../components/index.ts';
import { getKeyword, invocationsOf, possibleComponents, reasonIn, type Invocation } from '../templates/index.ts';
import { hasUnseenCallers, isEntryModule, referencesOf } from '../usage/index.ts';
import { catalogOf, unitOf, type Unit } from './units.ts';

/** Calls that are surely meant to give a component. A bare `{{this.title}}` is most likely text. */
export function componentCallsIn(graph: Graph, template: Template): Invocation[] {
  return invocationsOf(graph, template).filter(({ role, node, target, args }) => {
    if ((role !== 'render' && role !== 'curry') || target.kind === 'keyword' || target.kind === 'helper') return false;
    if (node.type !== 'MustacheStatement' || target.kind !== 'unknown') return target.kind !== 'literal';
    return getKeyword(graph, template, node) === 'component' || (args.length > 0 && node.params.length === 0);
  });
}

/** An installed component is a leaf: what it renders is its own business. */
export const calleesOf = query((graph, { template, isLocal }: Unit): Unit[] => {
  const components =
    template && isLocal ? invocationsOf(graph, template).flatMap(({ target }) => possibleComponents(target)) : [];
  return unique(components)
    .filter((component) => fileOf(component))
    .map((component) => unitOf(graph, component));
});

const callersByUnit = projectQuery((graph): Map<Unit, Unit[]> => {
  const callers = new Map<Unit, Unit[]>();
  for (const unit of catalogOf(graph).units)
    for (const callee of calleesOf(graph, unit)) getOrCompute(callers, callee, () => []).push(unit);
  return callers;
});

const unitsCalling = (graph: Graph, unit: Unit): Unit[] => callersByUnit(graph).get(unit) ?? [];

export interface RelatedUnits {
  units: Unit[];
  /** A dynamic invocation may hide more. */
  mayHaveMore: boolean;
}

function related(
  start: Unit,
  isTransitive: boolean,
  next: (unit: Unit) => Unit[],
  hidesSome: (unit: Unit) => boolean,
): RelatedUnits {
  const units = isTransitive ? [...reachableFrom(next(start), next)] : next(start);
  return { units, mayHaveMore: [start, ...(isTransitive ? units : [])].some(hidesSome) };
}

export function dependenciesOf(graph: Graph, start: Unit, isTransitive: boolean): RelatedUnits {
  const hidesSome = ({ template, isLocal, component }: Unit): boolean =>
    isLocal &&
    (template
      ? !template.facts.tree || componentCallsIn(graph, template).some(({ target }) => reasonIn(target))
      : component?.hiddenTemplate !== undefined);
  return related(start, isTransitive, (unit) => calleesOf(graph, unit), hidesSome);
}

export function dependentsOf(graph: Graph, start: Unit, isTransitive: boolean): RelatedUnits {
  const hidesSome = ({ kind, template }: Unit): boolean =>
    kind === 'component' && template !== undefined && hasUnseenCallers(graph, template);
  return related(start, isTransitive, (unit) => unitsCalling(graph, unit), hidesSome);
}

/** Callees come before their callers, and the members of a cycle stay together. */
export const groupsInOrder = projectQuery((graph): Unit[][] =>
  stronglyConnected(catalogOf(graph).units, (unit) => calleesOf(graph, unit)),
);

export const cyclesOf = (graph: Graph): Unit[][] =>
  groupsInOrder(graph).filter(
    (group) => group.length > 1 || group.some((unit) => calleesOf(graph, unit).includes(unit)),
  );

export function chainFromRoute(graph: Graph, unit: Unit): Unit[] | undefined {
  return shortestPath(
    [unit],
    (callee) => unitsCalling(graph, callee),
    ({ kind }) => kind === 'route',
  )?.reverse();
}

/** The files through which a module is in use, also by imports and by names in strings. */
export function chainFromEntry(graph: Graph, module: Module): Module[] | undefined {
  const entries = localModules(graph).filter((each) => isEntryModule(graph, each));
  return shortestPath(
    entries,
    (each) => referencesOf(graph, each).modules,
    (each) => each === module,
  );
}
