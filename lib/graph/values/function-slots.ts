// The places in a template whose value is called as a function, with no `this`.
import { importIdOf } from '../../extract/facts.ts';
import {
  isCall,
  pathText,
  type Call,
  type Expression,
  type Node,
  type PathExpression,
  type TextNode,
} from '../../extract/template/nodes.ts';
import { ancestorsOf, nodesOf } from '../../extract/template/outline.ts';
import { query, weakQuery, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, groupedBy, own, soleItemOf } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { codeOf, componentKindOf, type Component } from '../components/index.ts';
import { classesBehind } from '../contracts/index.ts';
import { evaluatorOf, expressionOf, invocationsByNode, invocationsOf, type Invocation } from '../templates/index.ts';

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

const RENDER_MODIFIERS = new Set(words('did-insert did-update will-destroy'));
const MAX_DEPTH = 4;

function isRenderModifier(graph: Graph, template: Template, { node, role, name, target }: Invocation): boolean {
  if (role !== 'modifier' || !isCall(node)) return false;
  const imported = importIdOf(own(template.facts.scope, name));
  if (imported) return imported.startsWith('@ember/render-modifiers');
  return (
    RENDER_MODIFIERS.has(name) &&
    target.kind === 'helper' &&
    target.files.every((file) => graph.project.packageOf(file)?.name === '@ember/render-modifiers')
  );
}

/** The parameter that one of Ember's own, or a render modifier, calls. */
function calledParameterOf(graph: Graph, template: Template, invocation: Invocation): Expression | undefined {
  const { node, role, positionals } = invocation;
  const keyword = evaluatorOf(graph, template).keywordOf(node);
  if (keyword === 'on' && role === 'modifier') return positionals[1];
  const isFirst = (keyword === 'fn' && role !== 'modifier') || isRenderModifier(graph, template, invocation);
  return isFirst ? positionals[0] : undefined;
}

type Caller = Omit<FunctionSlot, 'node'>;

const pathsByHead = weakQuery((_graph, template: Template): Map<string, PathExpression[]> =>
  groupedBy(nodesOf(template, 'PathExpression'), ({ head, tail }) => (head === 'this' ? `this.${tail[0]}` : head)),
);

/** How a component calls an argument, if it does nothing else with it but test that it is there. */
function callerOfArgument(
  graph: Graph,
  component: Component,
  name: string,
  depth: number,
): Omit<Caller, 'caller'> | undefined {
  const { template } = component;
  const { kind } = componentKindOf(graph, component);
  if (kind === 'unknown' || component.builtIn || depth > MAX_DEPTH) return undefined;
  const isClassic = kind === 'classic';
  const scripts = (component.class ? classesBehind(graph, component.class) : []).filter(({ facts }) =>
    (isClassic ? facts.reads : facts.args).includes(name),
  );
  // The text rules out most scripts, which then need no second parse.
  const mayCall = ({ text }: Module): boolean =>
    ['(', '?.(', '!(', "')(", '")('].some((end) => text.includes(name + end));
  if (
    !scripts.every(
      ({ module }) => mayCall(module) && codeOf(graph, module)?.onlyCalls(name, isClassic ? 'this' : 'args'),
    )
  )
    return undefined;
  const heads = [`@${name}`, ...(isClassic ? [name, `this.${name}`] : [])];
  const uses = template
    ? heads
        .flatMap((head) => pathsByHead(graph, template).get(head) ?? [])
        .map((read) => useOfRead(graph, template, read, depth))
    : [];
  const file =
    scripts[0]?.module.file ??
    (uses.some((use) => use === 'call' || use === 'conditional call') ? template?.module.file : undefined);
  if (file === undefined) return undefined;
  return {
    file,
    isRequired: uses.every((use) => use === 'call' || use === 'test'),
    getsThis: isClassic && scripts.length > 0,
  };
}

function useOfRead(
  graph: Graph,
  template: Template,
  read: PathExpression,
  depth: number,
): 'call' | 'conditional call' | 'test' | 'other' {
  if (read.tail.length > (read.head === 'this' ? 1 : 0)) return 'other';
  const evaluator = evaluatorOf(graph, template);
  const conditionOf = (node: Node): Expression | undefined =>
    isCall(node) && ['if', 'unless'].includes(evaluator.keywordOf(node) ?? '') ? node.params[0] : undefined;
  const above = ancestorsOf(template, read);
  if (above.some((node) => conditionOf(node) === read)) return 'test';
  const invocation = above
    .flatMap((node) => invocationsByNode(graph, template).get(node) ?? [])
    .find(({ node }) => !isCall(node) || node.path !== read);
  if (!invocation) return 'other';
  const passed = invocation.args.find(({ node }) => expressionOf(node) === read);
  const callee = passed && soleItemOf(invocation.callees ?? []);
  const inner = passed && callee && callerOfArgument(graph, callee.component, passed.name, depth + 1);
  if (inner ? inner.getsThis : calledParameterOf(graph, template, invocation) !== read) return 'other';
  const isConditional = above
    .flatMap((node) => conditionOf(node) ?? [])
    .some((condition) => condition.type !== 'PathExpression' || pathText(condition) !== pathText(read));
  return isConditional || inner?.isRequired === false ? 'conditional call' : 'call';
}

const callersOfArguments = query(
  (_graph, _component: Component) => new Map<string, ReturnType<typeof callerOfArgument>>(),
);

export function functionSlotsIn(graph: Graph, template: Template): FunctionSlot[] {
  const evaluator = evaluatorOf(graph, template);
  const resultsOf = (node: FunctionSlot['node'] | undefined): FunctionSlot['node'][] => {
    const branches = node && isCall(node) ? evaluator.branchesOf(node) : undefined;
    return branches?.flatMap(resultsOf) ?? (node ? [node] : []);
  };
  return invocationsOf(graph, template).flatMap((invocation): FunctionSlot[] => {
    const caller = invocation.label;
    const { component } = soleItemOf(invocation.callees ?? []) ?? {};
    if (!component)
      return resultsOf(calledParameterOf(graph, template, invocation)).map((node) => ({
        node,
        caller,
        isRequired: true,
      }));
    return invocation.args.flatMap(({ name, node: argument }) => {
      const found = getOrCompute(callersOfArguments(graph, component), name, () =>
        callerOfArgument(graph, component, name, 0),
      );
      const given = argument.value.type === 'TextNode' ? argument.value : expressionOf(argument);
      return found ? resultsOf(given).map((node) => ({ ...found, node, caller, argument: name })) : [];
    });
  });
}
