// Checks the models and the query params that a script gives to the router, as in `transitionTo('book', book.id)`.
import { getLastName, type ScriptExpression } from '../../extract/expression.ts';
import type { WrittenName } from '../../extract/facts.ts';
import type { Graph, Module } from '../../state/index.ts';
import { isNullish, listOptions, type ScriptScope } from '../evaluation/index.ts';
import {
  deferExpression,
  findUndeclaredParam,
  getSelf,
  isSharedClass,
  listRoutesOfController,
  resolveValue,
} from '../inference/index.ts';
import { canBeActiveWith, listDestinations, listSegments, type Destination } from '../routes/index.ts';
import { findSelfOfLookup, listLookups } from '../strings/index.ts';
import type { ModelFault } from './link-faults.ts';

export type TransitionFault = { node: WrittenName; route: string } & (
  ModelFault | { kind: 'undeclared-param'; declared: string[] }
);

/** Whether an argument is an id or a record, and so cannot be the options. */
function isSurelyModel(graph: Graph, scope: ScriptScope, argument: ScriptExpression): boolean {
  if (getLastName(argument) === 'id') return true;
  const options = listOptions(resolveValue(graph, deferExpression(scope, argument))).filter((each) => !isNullish(each));
  return (
    options.length > 0 &&
    options.every((each) => each.kind === 'literal' || each.kind === 'text' || getSelf(each)?.role === 'record')
  );
}

function findExtraModels(
  graph: Graph,
  scope: ScriptScope,
  destinations: Destination[],
  models: ScriptExpression[],
): ModelFault | undefined {
  const segments = destinations.map(listSegments).reduce((most, each) => (each.length > most.length ? each : most));
  const hasExtra = models.slice(segments.length).some((each) => isSurelyModel(graph, scope, each));
  return hasExtra ? { kind: 'too-many-models', count: models.length, segments } : undefined;
}

/** The router fills in the params of the routes that are active. Which those are is known only in a controller. */
function findLackOfModels(graph: Graph, { self }: ScriptScope, destinations: Destination[]): ModelFault | undefined {
  if (self?.role !== 'controller' || !self.definition) return undefined;
  const shown = listRoutesOfController(graph, self) ?? [];
  const [empty, ...others] = destinations.map(({ app, way }) =>
    way.find(
      ({ name, segments }) => segments.length > 0 && shown.every((home) => !canBeActiveWith(graph, app, name, home)),
    ),
  );
  if (!empty || shown.length === 0 || others.includes(undefined) || isSharedClass(graph, self.definition))
    return undefined;
  return { kind: 'too-few-models', count: 0, segments: empty.segments, owner: empty.name };
}

export function listTransitionFaults(graph: Graph, module: Module): TransitionFault[] {
  return listLookups(graph, module, 'route').flatMap((lookup) => {
    const { name: route, models, queryParams, method, isFromTable } = lookup;
    const destinations = queryParams && !isFromTable ? listDestinations(graph, { module }, route) : [];
    if (!queryParams || destinations.length === 0) return [];
    // A URL may be made for others to read, such as analytics.
    const faults = (method === 'urlFor' ? [] : queryParams).flatMap((node): TransitionFault[] => {
      const undeclared = findUndeclaredParam(graph, destinations, node.name);
      return undeclared ? [{ kind: 'undeclared-param', node, route, declared: undeclared.declared }] : [];
    });
    const scope = { module, self: findSelfOfLookup(graph, module, lookup) };
    const ofModels =
      models?.length === 0
        ? findLackOfModels(graph, scope, destinations)
        : findExtraModels(graph, scope, destinations, models ?? []);
    return ofModels ? [{ ...ofModels, node: lookup, route }, ...faults] : faults;
  });
}
