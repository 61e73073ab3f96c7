// Whether a path in a template leads to a function, and to which.
import { idOfExpression } from '../../extract/expression-facts.ts';
import type { JsValue, MemberFacts } from '../../extract/facts.ts';
import type { FunctionUse } from '../../extract/script/functions.ts';
import type { PathExpression } from '../../extract/template/nodes.ts';
import { savedVersionOf, unknown, type Doubt, type Graph, type Module, type Template } from '../../state/index.ts';
import { own, soleItemOf } from '../../support/collections.ts';
import { codeOf, componentKindOf, subclassesOf } from '../components/index.ts';
import { mayBuildKey } from '../contracts/index.ts';
import { argumentsPassedTo } from '../usage/index.ts';
import { functionUseOf } from './callees.ts';
import { isTaskShape } from './ember-concurrency.ts';
import { isModelAttribute } from './ember-data.ts';
import { inferenceOf } from './inference.ts';
import { mayBeSubclass } from './members.ts';
import { classesOfSelf } from './route-models.ts';
import { firstDoubt, shapesOfMember, type Self, type Shape } from './shape.ts';
import { shapesOfHead } from './template-values.ts';
import { trailOfSelf } from './trails.ts';
import { mayAssignOwn } from './two-way.ts';

interface HeldMember {
  self: Self;
  name: string;
  module: Module;
  member: MemberFacts;
  value: JsValue;
  /** Why it may be something else at run time. */
  doubt(): Doubt;
}

/** The last name of a path, where one class surely defines it. */
function heldMemberAt(graph: Graph, template: Template, node: PathExpression): HeldMember | undefined {
  const name = node.tail.at(-1);
  if (name === undefined) return undefined;
  const holder = node.tail.slice(0, -1).reduce(shapesOfMember, shapesOfHead(inferenceOf(graph), template, node));
  const shape = holder.kind === 'shapes' ? soleItemOf(holder.options) : undefined;
  if (holder.kind !== 'shapes' || !shape?.self || shape.isDeclared) return undefined;
  const { self } = shape;
  const classes = classesOfSelf(graph, self);
  const definers = classes.filter(({ facts }) => Object.hasOwn(facts.members, name));
  const [nearest] = definers;
  const [member, value] = nearest ? [own(nearest.facts.definitions, name), own(nearest.facts.members, name)] : [];
  if (!nearest || !member || !value) return undefined;
  const doubt = (): Doubt => {
    const trail = trailOfSelf(graph, self);
    const heirs = self.definition && mayBeSubclass(self) ? subclassesOf(graph, self.definition) : [];
    const mayDiffer =
      template.draft?.unsure.has(`this.${name}`) === true ||
      trail.gap !== undefined ||
      mayBuildKey(trail, 'writes', name) ||
      (definers.length > 1 && definers.some(({ facts }) => facts.form !== 'class')) ||
      heirs.some(({ facts }) => Object.hasOwn(facts.members, name) || facts.writes.includes(name));
    return (mayDiffer && unknown('other code may replace it')) || firstDoubt(holder.doubts);
  };
  return { self, name, module: nearest.module, member, value, doubt };
}

export interface Method {
  name: string;
  file: string;
  isDecorated: boolean;
  /** Parses its file again, so it is asked last. */
  use(): FunctionUse | undefined;
  /** Why it may be something else at run time. */
  doubt(): Doubt;
}

const BINDS_ALL = ['autobind', 'auto-bind', 'bindall'];

/** The function that a class defines under the last name of a path. */
export function methodAt(graph: Graph, template: Template, node: PathExpression): Method | undefined {
  const held = heldMemberAt(graph, template, node);
  if (!held || held.member.form === 'getter' || held.value.kind !== 'function') return undefined;
  const { self, name, module, member, value } = held;
  const decorators = member.decorators ?? [];
  if (!decorators.every((each) => idOfExpression(each) === '@ember/object#action')) return undefined;
  const use = (): FunctionUse | undefined => functionUseOf(graph, { kind: 'value', module, value });
  const doubt = (): Doubt => {
    const isReplaced =
      trailOfSelf(graph, self).writes.includes(name) ||
      classesOfSelf(graph, self).some(
        (each) =>
          each.module.facts.imports.some((from) =>
            BINDS_ALL.some((word) => `${from.source} ${from.name}`.toLowerCase().includes(word)),
          ) || each.module.text.includes('.bindAll('),
      ) ||
      (isClassicSelf(graph, self) && argumentsPassedTo(graph, savedVersionOf(template) ?? template).has(name));
    return (isReplaced && unknown('other code may replace it')) || held.doubt();
  };
  return { use, name, file: module.file, isDecorated: decorators.length > 0, doubt };
}

const isClassicSelf = (graph: Graph, self: Self): boolean =>
  self.role === 'component' && componentKindOf(graph, self.component).kind === 'classic';

export interface NonFunction {
  /** As messages give it: `the task save`. */
  label: string;
  file?: string;
  isTask?: boolean;
}

function primitiveAt(graph: Graph, template: Template, node: PathExpression): NonFunction | undefined {
  const held = heldMemberAt(graph, template, node);
  if (!held) return undefined;
  const { self, name, module, member, value } = held;
  if (self.role === 'record' && isModelAttribute(member))
    return held.doubt() ? undefined : { label: `an attribute of the model ${self.name}`, file: module.file };
  const isPrimitive =
    value.kind === 'literal' &&
    value.value !== null &&
    member.form === 'field' &&
    // Routes and callers set the properties of the other kinds.
    self.role === 'component' &&
    !isClassicSelf(graph, self) &&
    (member.decorators ?? []).every((each) => idOfExpression(each) === '@glimmer/tracking#tracked') &&
    classesOfSelf(graph, self).every((each) => codeOf(graph, each.module)?.assignsOnlyPrimitives(name)) &&
    !mayAssignOwn(graph, template, name) &&
    !held.doubt();
  return isPrimitive ? { label: `a ${typeof value.value}`, file: module.file } : undefined;
}

/** What a path is, where that is surely nothing that can be called. */
export function nonFunctionAt(graph: Graph, template: Template, node: PathExpression): NonFunction | undefined {
  // What an argument is given is judged where it is passed.
  if (node.head.startsWith('@') && node.tail.length === 0) return undefined;
  const value = inferenceOf(graph).ofNode(template, node);
  if (value.kind === 'unknown') return primitiveAt(graph, template, node);
  const isData = (shape: Shape): boolean =>
    !shape.isDeclared &&
    (isTaskShape(shape) || shape.item !== undefined || shape.isLiteral === true || shape.self !== undefined);
  const [first] = value.options;
  if (!first || !value.options.every(isData) || firstDoubt(value.doubts)) return undefined;
  return { label: first.label, file: first.file, isTask: isTaskShape(first) };
}
