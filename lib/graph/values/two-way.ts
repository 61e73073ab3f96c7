// What a template may assign to, as `mut` and two-way bindings do.
import { stringOfExpression } from '../../extract/expression-facts.ts';
import { writtenIdOf, type ClassFacts } from '../../extract/facts.ts';
import { isCall, stringOf, type Node } from '../../extract/template/nodes.ts';
import { modulesMentioning, query, weakQuery, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, own } from '../../support/collections.ts';
import { componentKindOf, lineageOf, whyTemplateUnknown, type Component } from '../components/index.ts';
import { mayBuildKey, modulesInReach, positionalNamesOf, trailOf, type Trail } from '../contracts/index.ts';
import { evaluatorOf, expressionOf, invocationsOf, isFreeName, readsOf, type Invocation } from '../templates/index.ts';

const ASSIGNS = /^(mut|set|toggle|toggle-action|ref|create-ref)$/;
/** Macros that pass an assignment on to the property that they name. */
const WRITES_THROUGH = /[#.](alias|deprecatingAlias)$/;
const READS_ONLY = /^(@ember|@glimmer\/|ember#|ember-concurrency)/;

/** A place where a path is handed to something that may assign to it. */
interface Handover {
  /** `@x` or `this.x`, where a free name counts as the latter. For a longer path, a dot and its last name. */
  target: string;
  /** Undefined where it is surely assigned. */
  to?: { invocation: Invocation; name: string };
}

const handoversIn = weakQuery((graph, template: Template): Handover[] => {
  const found: Handover[] = [];
  const evaluator = evaluatorOf(graph, template);
  const add = (node: Node | undefined, to?: Handover['to'], key?: string): void => {
    if (node && isCall(node) && evaluator.helperNameOf(node) === 'get')
      add(node.params[0], to, stringOf(node.params[1]));
    if (node?.type !== 'PathExpression') return;
    const path = [...(isFreeName(template, node) ? ['this'] : []), node.head, ...node.tail, ...(key?.split('.') ?? [])];
    found.push({ target: path.length === (path[0] === 'this' ? 2 : 1) ? path.join('.') : `.${path.at(-1)}`, to });
  };
  for (const invocation of invocationsOf(graph, template)) {
    const { node, name, positionals, args, callees = [], role } = invocation;
    if (isCall(node) && ASSIGNS.test(name)) {
      add(positionals[0]);
      // `(set object "key")` and `(toggle "key" object)`
      const key = positionals.slice(0, 2).map(stringOf).find(Boolean);
      if (key) for (const holder of positionals.slice(0, 2)) add(holder, undefined, key);
    }
    if (role !== 'render' && role !== 'curry') continue;
    for (const each of callees.flatMap(({ component }) => positionalNamesOf(graph, component)))
      for (const positional of positionals) add(positional, { invocation, name: each });
    for (const argument of args) add(expressionOf(argument.node), { invocation, name: argument.name });
  }
  return found;
});

const trailOfComponent = query((graph, { class: definition, template }: Component): Trail =>
  trailOf(graph, definition, template ? [template] : []),
);

/** Whether the code of a classic component, or code that gets its instance, may set a property. */
function mayAssignProperty(graph: Graph, component: Component, name: string, countsGuesses: boolean): boolean {
  const trail = trailOfComponent(graph, component);
  if (trail.writes.includes(name)) return true;
  if (countsGuesses && (trail.gap || mayBuildKey(trail, 'writes', name) || whyTemplateUnknown(graph, component)))
    return true;
  const { classes = [], ember = [] } = component.class ? lineageOf(graph, component.class) : {};
  if (ember.some(({ tagName }) => tagName) && (name === 'value' || name === 'checked')) return true;
  const mayWriteThrough = ({ member, macro }: ClassFacts['macros'][number], { definitions }: ClassFacts): boolean => {
    const id = writtenIdOf(macro) ?? '';
    const { value, decorators = [] } = own(definitions, member) ?? {};
    const keys = [value, ...decorators].flatMap((each) => (each?.kind === 'call' ? each.args : []));
    const isNamed = keys.length === 0 || keys.map(stringOfExpression).includes(name);
    return isNamed && (WRITES_THROUGH.test(id) || !READS_ONLY.test(id));
  };
  if (
    trail.reads.includes(name) &&
    classes.some(({ facts }) => facts.macros.some((each) => mayWriteThrough(each, facts)))
  )
    return true;
  const setsOnAnother = ({ facts, templates }: Module): boolean =>
    facts.assignments.some(({ key, receiver }) => key === name && receiver.kind !== 'this') ||
    templates.some((each) => handoversIn(graph, each).some(({ target }) => target === `.${name}`));
  return countsGuesses && trail.isShared && modulesInReach(graph, trail.modules, name).some(setsOnAnother);
}

/** Follows a binding down through the components that pass it on. A guess is code further down that cannot be read. */
function mayAssign(graph: Graph, start: Template, startTarget: string, countsGuesses = true): boolean {
  const seen = new Map<Template, Set<string>>();
  const waiting: [Template, string][] = [[start, startTarget]];
  const takesIt = (component: Component, name: string, isFirst: boolean): boolean => {
    if (component.builtIn) return name === 'value' || name === 'checked';
    const { kind } = componentKindOf(graph, component);
    if (kind === 'unknown') return countsGuesses || isFirst;
    if (kind === 'classic' && mayAssignProperty(graph, component, name, countsGuesses)) return true;
    const { template } = component;
    if (!template) return kind !== 'classic';
    waiting.push([template, `@${name}`], [template, kind === 'classic' ? `this.${name}` : `@${name}`]);
    return readsOf(graph, template).hasPartial;
  };
  for (const [template, wanted] of waiting) {
    const targets = getOrCompute(seen, template, () => new Set());
    if (targets.has(wanted)) continue;
    targets.add(wanted);
    const isAssigned = ({ target, to }: Handover): boolean => {
      if (target !== wanted) return false;
      if (!to) return true;
      const { callees, target: callee } = to.invocation;
      return (
        callees?.some(({ component }) => takesIt(component, to.name, template === start)) ??
        ((countsGuesses || template === start) && !['keyword', 'helper'].includes(callee.kind))
      );
    };
    if (!template.facts.tree || handoversIn(graph, template).some(isAssigned)) return true;
  }
  return false;
}

/** Whether a template may assign to a member of this name, of anything but its own `this`. */
export const mayAssignMember = (graph: Graph, template: Template, name: string): boolean =>
  mayAssign(graph, template, `.${name}`);

/** A partial shares the `this` of whatever renders it. */
export function mayAssignOwn(graph: Graph, template: Template, name: string, countsGuesses = true): boolean {
  const others = readsOf(graph, template).hasPartial
    ? modulesMentioning(graph, name).flatMap(({ templates }) => templates)
    : [];
  return [template, ...others].some((each) => mayAssign(graph, each, `this.${name}`, countsGuesses));
}
