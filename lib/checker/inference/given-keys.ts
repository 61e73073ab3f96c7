// The keys that a template hands to other code, which may set them, as a form does with `@property="email"`.
import { getString, type Node } from '../../extract/template/nodes.ts';
import { listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import {
  evaluate,
  getExpression,
  getHelper,
  getLiteral,
  listInvocations,
  listOptions,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { findModulesWithWord } from '../references/index.ts';
import { isTestOrSample } from '../resolve/index.ts';
import type { ValueResolver } from './resolver.ts';

/** Lists the calls that are given a name as a string. The helpers of libraries are known to set no such key. */
function listCallsGivenKey(graph: Graph, name: string): { template: Template; call: Invocation }[] {
  const isGiven = (template: Template, { node, args, positionals }: Invocation): boolean =>
    args.some((each) => getLiteral(each.node)?.value === name) ||
    (positionals.some((each) => getString(each) === name) && !getHelper(graph, template, node));
  return findModulesWithWord(graph, name)
    .flatMap((module) => (isTestOrSample(graph, module) ? [] : module.templates))
    .flatMap((template) =>
      listInvocations(graph, template).flatMap((call) => (isGiven(template, call) ? { template, call } : [])),
    );
}

export const isGivenAsKey = (graph: Graph, name: string): boolean => listCallsGivenKey(graph, name).length > 0;

/** Lists all that may be given to a call, or to a call around it, as a form is given the record of its fields. */
export function listValuesGivenAround(resolver: ValueResolver, template: Template, call: Invocation): Value[] {
  const { graph } = resolver;
  const around: Node[] = [call.node, ...listAncestors(template, call.node)];
  return listInvocations(graph, template)
    .filter(({ node }) => around.includes(node) && !getHelper(graph, template, node))
    .flatMap(({ args, positionals }) => [...positionals, ...args.map(({ node }) => getExpression(node))])
    .flatMap((given) => listOptions(resolver.resolve(evaluate(graph, template, given))));
}

/** Whether a call is given a key, and it or a call around it is given an object that `isTarget` picks. */
export const isGivenWithKey = (resolver: ValueResolver, name: string, isTarget: (option: Value) => boolean): boolean =>
  listCallsGivenKey(resolver.graph, name).some(({ template, call }) =>
    listValuesGivenAround(resolver, template, call).some(isTarget),
  );
