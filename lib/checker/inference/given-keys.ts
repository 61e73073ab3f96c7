// The keys that a template hands to other code, which may set them, as a form does with `@property="email"`.
import { getString, isCall, type Node } from '../../extract/template/nodes.ts';
import { getOutline, listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import {
  evaluate,
  findInvocation,
  getExpression,
  getHelper,
  getLiteral,
  listOptions,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { findModulesWithWord } from '../references/index.ts';
import { isTestOrSample } from '../resolve/index.ts';
import type { ValueResolver } from './resolver.ts';

/** Lists the calls that are given a name as a string. The helpers of libraries are known to set no such key. */
function listCallsGivenKey(graph: Graph, name: string): { template: Template; call: Invocation }[] {
  const isGiven = (template: Template, node: Node): boolean => {
    if (node.type === 'ElementNode')
      return node.attributes.some((each) => each.name.startsWith('@') && getLiteral(each)?.value === name);
    if (!isCall(node)) return false;
    if (node.pairs.some((each) => getLiteral(each)?.value === name)) return true;
    const call = node.params.some((each) => getString(each) === name) && findInvocation(graph, template, node);
    return call
      ? call.positionals.some((each) => getString(each) === name) && !getHelper(graph, template, node)
      : false;
  };
  return findModulesWithWord(graph, name)
    .flatMap((module) => (isTestOrSample(graph, module) ? [] : module.templates))
    .flatMap((template) =>
      getOutline(template)
        .nodes.flatMap((node) => (isGiven(template, node) && findInvocation(graph, template, node)) || [])
        .map((call) => ({ template, call })),
    );
}

export const isGivenAsKey = (graph: Graph, name: string): boolean => listCallsGivenKey(graph, name).length > 0;

/** Lists all that may be given to a call, or to a call around it, as a form is given the record of its fields. */
export function listValuesGivenAround(resolver: ValueResolver, template: Template, call: Invocation): Value[] {
  const { graph } = resolver;
  return [...listAncestors(template, call.node).reverse(), call.node]
    .flatMap((node) => findInvocation(graph, template, node) ?? [])
    .filter(({ node }) => !getHelper(graph, template, node))
    .flatMap(({ args, positionals }) => [...positionals, ...args.map(({ node }) => getExpression(node))])
    .flatMap((given) => listOptions(resolver.resolve(evaluate(graph, template, given))));
}

/** Whether a call is given a key, and it or a call around it is given an object that `isTarget` picks. */
export const isGivenWithKey = (resolver: ValueResolver, name: string, isTarget: (option: Value) => boolean): boolean =>
  listCallsGivenKey(resolver.graph, name).some(({ template, call }) =>
    listValuesGivenAround(resolver, template, call).some(isTarget),
  );
