// The places in a template whose value is called as a function, with no `this`.
import type { Call, Expression, TextNode } from '../../extract/template/nodes.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute, getOnlyItem } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import { findArgumentCall, type ArgumentCall } from '../contracts/index.ts';
import { getExpression, getBranches, getHelper, listInvocations } from '../evaluation/index.ts';

export interface FunctionSlot {
  /** What is given: an expression, or the text of an argument. */
  node: Expression | Call | TextNode;
  /** What calls it, as messages give it. */
  caller: string;
  /** The file of a component that calls it, and the argument that it is given as. */
  file?: string;
  argument?: string;
  /** Its caller takes nothing but a function here. */
  isRequired: boolean;
  /** It runs with the `this` of a classic component, which its author may intend. */
  getsThis?: boolean;
}

const getArgumentCalls = query((_graph, _component: Component) => new Map<string, ArgumentCall | undefined>());

export function listFunctionSlots(graph: Graph, template: Template): FunctionSlot[] {
  const listResults = (node: FunctionSlot['node'] | undefined): FunctionSlot['node'][] =>
    node ? (getBranches(graph, template, node)?.flatMap(listResults) ?? [node]) : [];
  return listInvocations(graph, template).flatMap((invocation): FunctionSlot[] => {
    const caller = invocation.label;
    const { component } = getOnlyItem(invocation.callees ?? []) ?? {};
    if (!component) {
      const helper = getHelper(graph, template, invocation.node);
      // `fn` is a helper, and all else that calls a function is a modifier.
      const isInPlace = helper?.calls !== undefined && (invocation.role === 'modifier') !== (helper.name === 'fn');
      return listResults(isInPlace ? invocation.positionals[helper.calls ?? 0] : undefined).map((node) => ({
        node,
        caller,
        isRequired: true,
      }));
    }
    return invocation.args.flatMap(({ name, node: argument }) => {
      const found = getOrCompute(getArgumentCalls(graph, component), name, () =>
        findArgumentCall(graph, component, name),
      );
      const given = argument.value.type === 'TextNode' ? argument.value : getExpression(argument);
      return found ? listResults(given).map((node) => ({ ...found, node, caller, argument: name })) : [];
    });
  });
}
