// What a template may assign to, as `mut` and two-way bindings do.
import { writtenIdOf } from '../../extract/facts.ts';
import { isCall, stringOf, type Node } from '../../extract/template/nodes.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import { modulesMentioning, query, recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { componentKindOf, lineageOf, whyTemplateUnknown, type Component } from '../components/index.ts';
import { mayBuildKey, positionalNamesOf, trailOf, type Trail } from '../contracts/index.ts';
import { evaluatorOf, expressionOf, invocationsOf, readsOf, type Invocation } from '../templates/index.ts';

const ASSIGNS = /^(mut|set|toggle|toggle-action|ref|create-ref)$/;
/** Macros that pass an assignment on to the property that they name. */
const WRITES_THROUGH = /#(alias|deprecatingAlias)$/;

export interface AssignedPaths {
  /** Each `@x` and `this.x`. A free name counts as a property of `this`. */
  own: Set<string>;
  /** The last name of each longer path. */
  members: Set<string>;
}

const trailOfComponent = query((graph, { class: definition, template }: Component): Trail =>
  trailOf(graph, definition, template ? [template] : []),
);

function mayAssignProperty(graph: Graph, component: Component, name: string): boolean {
  const trail = trailOfComponent(graph, component);
  if (trail.gap || trail.isShared || trail.writes.includes(name) || mayBuildKey(trail, 'writes', name)) return true;
  if (whyTemplateUnknown(graph, component)) return true;
  const { classes = [], ember = [] } = component.class ? lineageOf(graph, component.class) : {};
  const hasAlias = classes.some(({ facts }) =>
    facts.macros.some(({ macro }) => {
      const id = writtenIdOf(macro) ?? '';
      return WRITES_THROUGH.test(id) || /\.alias$/.test(id) || !/^(@ember|@glimmer\/|ember-concurrency)/.test(id);
    }),
  );
  const isField = ember.some(({ tagName }) => tagName) && (name === 'value' || name === 'checked');
  return isField || (hasAlias && trail.reads.includes(name));
}

function mayAssignArgument(graph: Graph, { callees, role, target }: Invocation, name: string): boolean {
  if (role !== 'render' && role !== 'curry') return false;
  if (!callees) return target.kind !== 'keyword' && target.kind !== 'helper';
  return callees.some(({ component }) => {
    if (component.builtIn) return name === 'value' || name === 'checked';
    const { kind } = componentKindOf(graph, component);
    if (kind === 'unknown' || (kind === 'classic' && mayAssignProperty(graph, component, name))) return true;
    if (!component.template) return kind !== 'classic';
    const assigned = assignedIn(graph, component.template)?.own;
    const isPartial = readsOf(graph, component.template).hasPartial;
    return !assigned || isPartial || assigned.has(`@${name}`) || (kind === 'classic' && assigned.has(`this.${name}`));
  });
}

/** Undefined means anything. */
export const assignedIn = recursiveQuery((graph, template: Template): AssignedPaths | undefined => {
  const assigned: AssignedPaths = { own: new Set(), members: new Set() };
  const evaluator = evaluatorOf(graph, template);
  const add = (node: Node | undefined, key?: string): void => {
    if (node && isCall(node) && evaluator.helperNameOf(node) === 'get') add(node.params[0], stringOf(node.params[1]));
    if (node?.type !== 'PathExpression') return;
    const isFree = node.head !== 'this' && !node.head.startsWith('@') && !outlineOf(template).bindings.has(node);
    const path = [...(isFree ? ['this'] : []), node.head, ...node.tail, ...(key?.split('.') ?? [])];
    if (path.length === (path[0] === 'this' ? 2 : 1)) assigned.own.add(path.join('.'));
    else assigned.members.add(path.at(-1) ?? '');
  };
  for (const invocation of invocationsOf(graph, template)) {
    const { node, name, positionals, args, callees = [] } = invocation;
    if (isCall(node) && ASSIGNS.test(name)) {
      add(positionals[0]);
      // `(set object "key")` and `(toggle "key" object)`
      const key = positionals.slice(0, 2).map(stringOf).find(Boolean);
      if (key) for (const holder of positionals.slice(0, 2)) add(holder, key);
    }
    const names = callees.flatMap(({ component }) => positionalNamesOf(graph, component));
    if (names.some((each) => mayAssignArgument(graph, invocation, each))) for (const each of positionals) add(each);
    for (const argument of args) {
      const value = expressionOf(argument.node);
      const isReference = value?.type === 'PathExpression' || evaluator.helperNameOf(value) === 'get';
      if (isReference && mayAssignArgument(graph, invocation, argument.name)) add(value);
    }
  }
  return template.facts.tree && assigned;
}, undefined);

/** A partial shares the `this` of whatever renders it. */
export function mayAssignOwn(graph: Graph, template: Template, name: string): boolean {
  const others = readsOf(graph, template).hasPartial
    ? modulesMentioning(graph, name).flatMap(({ templates }) => templates)
    : [];
  return [template, ...others].some((each) => assignedIn(graph, each)?.own.has(`this.${name}`) ?? true);
}
