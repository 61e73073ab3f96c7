// Where the value of an expression goes in its template.
import {
  isCall,
  getString,
  type Call,
  type ElementNode,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf } from '../../extract/template/outline.ts';
import type { Helper } from '../../libraries/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { resolveDefinition } from '../resolve/index.ts';
import { getHelper, findInvocation, isBareCall, isFreeName, type Invocation, type Read } from '../evaluation/index.ts';
import { findFunctionUse } from './functions.ts';

export type Use = {
  /** The expression that is used: the read itself, or what its value has become on the way. */
  node: Node;
  /** The members that are read from the value before it is used. */
  path: string[];
  /** It has gone through an `if`, so an assignment no longer reaches it. */
  isCopy?: boolean;
} &
  /** It is shown as content, or is part of a text or an attribute. */
  (
    | { kind: 'rendered'; attribute?: string }
    /** It is the component, the helper or the modifier of a call. */
    | { kind: 'invoked' }
    /** It is a named argument of a call. */
    | { kind: 'forwarded'; invocation: Invocation; name: string }
    /** These are positional arguments. One that is `passed` has none of the other meanings. */
    | {
        kind: 'tested' | 'watched' | 'called' | 'assigned' | 'passed';
        invocation: Invocation;
        index: number;
        helper?: Helper;
      }
  );

export const getParts = (node: PathExpression | ElementNode): string[] =>
  node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];

/** Whether a function of the project tests the parameter that an argument goes to, as `(a, b) => a === b` does. */
function isTestedByFunction(graph: Graph, template: Template, { path }: Call, index: number): boolean {
  const bound =
    path.type === 'PathExpression' && path.tail.length === 0 && isFreeName(template, path)
      ? own(template.facts.scope, path.head)
      : undefined;
  return (
    bound !== undefined &&
    findFunctionUse(graph, resolveDefinition(graph, template.module, bound))?.parameters[index]?.isTested === true
  );
}

function classifyPositional(
  graph: Graph,
  template: Template,
  call: Call,
  index: number,
): 'tested' | 'watched' | 'called' | 'assigned' | 'passed' {
  const helper = getHelper(graph, template, call);
  if (!helper) return isTestedByFunction(graph, template, call, index) ? 'tested' : 'passed';
  const hasElse = helper.name === 'each' && call.type === 'BlockStatement' && call.inverse !== undefined;
  if (helper.tests === 'all' || (index === 0 && (helper.tests === 'first' || hasElse))) return 'tested';
  if (helper.calls === index) return 'called';
  if (helper.watches && index > 0) return 'watched';
  // In `(set object "key")` and `(toggle "key" object)`, either may be the object.
  return helper.assigns && (index === 0 || (index === 1 && getString(call.params[0]))) ? 'assigned' : 'passed';
}

function findPositionalUses(
  graph: Graph,
  template: Template,
  call: Call,
  use: Pick<Use, 'node' | 'path' | 'isCopy'>,
): Use[] {
  const helper = getHelper(graph, template, call);
  const index = call.params.findIndex((param) => param === use.node);
  const key = getString(call.params[1]);
  if (helper?.result === 'condition' && index > 0) return findUses(graph, template, call, use.path, true);
  if (helper?.result === 'get' && index === 0 && key !== undefined)
    return findUses(graph, template, call, [...use.path, ...key.split('.')], use.isCopy);
  const isBinding = call.type === 'BlockStatement' && (helper?.name === 'let' || helper?.name === 'with');
  const reads = isBinding
    ? [...getOutline(template).bindings].filter(([, param]) => param === call.program.params[index])
    : [];
  const inBlock = reads.flatMap(([read]) =>
    findUses(graph, template, read, [...use.path, ...getParts(read).slice(1)], use.isCopy),
  );
  const invocation = findInvocation(graph, template, call);
  if (!invocation || helper?.name === 'let') return inBlock;
  return [{ ...use, kind: classifyPositional(graph, template, call, index), invocation, index, helper }, ...inBlock];
}

/** Follows the value of a node through `if`, `let` and `get`. `path` has the members that the node itself reads from it. */
export function findUses(graph: Graph, template: Template, node: Node, path: string[] = [], isCopy = false): Use[] {
  const use = { node, path, isCopy };
  if (node.type === 'ElementNode') return [{ ...use, kind: 'invoked' }];
  const parent = getParentOrSelf(template, node);
  if (parent.type === 'AttrNode' && !parent.name.startsWith('@'))
    return [{ ...use, kind: 'rendered', attribute: parent.name }];
  if (parent.type === 'AttrNode' || parent.type === 'HashPair') {
    const invocation = findInvocation(graph, template, getParentOrSelf(template, parent));
    const name = parent.type === 'HashPair' ? parent.key : parent.name.slice('@'.length);
    return [invocation ? { ...use, kind: 'forwarded', invocation, name } : { ...use, kind: 'rendered' }];
  }
  if (!isCall(parent)) return [{ ...use, kind: 'rendered' }];
  if (parent.path !== node) return findPositionalUses(graph, template, parent, use);
  return isBareCall(parent) ? findUses(graph, template, parent, path, isCopy) : [{ ...use, kind: 'invoked' }];
}

/** Follows what a template reads as `@name`, `this.name` or a bare name. */
export function findUsesOfRead(graph: Graph, template: Template, { name, node }: Read): Use[] {
  const parts = getParts(node);
  return findUses(
    graph,
    template,
    node,
    parts.slice(parts.findIndex((part) => part === name || part === `@${name}`) + 1),
  );
}
