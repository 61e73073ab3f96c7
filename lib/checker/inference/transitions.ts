// Checks the models and the query params that a script gives to the router, as in `transitionTo('book', book.id)`.
import { getLastName, type ScriptExpression } from '../../extract/expression.ts';
import type { WrittenName } from '../../extract/facts.ts';
import type { Graph, Module } from '../../state/index.ts';
import { isNullish, listOptions, type ScriptScope } from '../evaluation/index.ts';
import { listDestinations, listSegments } from '../routes/index.ts';
import { findSelfOfLookup, listLookups } from './lookups.ts';
import { findUndeclaredParam } from './query-params.ts';
import { resolveValue } from './resolve-value.ts';
import { deferExpression, getSelf } from './resolver.ts';

export type TransitionFault = { node: WrittenName; route: string } & (
  { kind: 'too-many-models'; count: number; segments: string[] } | { kind: 'undeclared-param'; declared: string[] }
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

export function listTransitionFaults(graph: Graph, module: Module): TransitionFault[] {
  if (!module.facts.lookups.some(({ models }) => models)) return [];
  return listLookups(graph, module, 'route').flatMap((lookup) => {
    const { name: route, models, queryParams = [], isFromTable } = lookup;
    const destinations = models && !isFromTable ? listDestinations(graph, { module }, route) : [];
    const [first] = destinations;
    if (!models || !first) return [];
    const faults = queryParams.flatMap((node): TransitionFault[] => {
      const undeclared = findUndeclaredParam(graph, destinations, node.name);
      return undeclared ? [{ kind: 'undeclared-param', node, route, declared: undeclared.declared }] : [];
    });
    const most = Math.max(...destinations.map((each) => listSegments(each).length));
    const scope = { module, self: findSelfOfLookup(graph, module, lookup) };
    if (!models.slice(most).some((each) => isSurelyModel(graph, scope, each))) return faults;
    return [
      { kind: 'too-many-models', node: lookup, route, count: models.length, segments: listSegments(first) },
      ...faults,
    ];
  });
}
