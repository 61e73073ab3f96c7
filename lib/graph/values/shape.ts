// What a value can be known to be: a set of closed shapes, or "can't tell".
import type { ExpressionFacts } from '../../extract/facts.ts';
import type { BlockParam, Call, Expression } from '../../extract/template/nodes.ts';
import {
  query,
  recursiveQuery,
  unknown,
  type Doubt,
  type Graph,
  type Module,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { firstFound, getOrCompute, unique } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import type { ClassDefinition, Resolver } from '../resolve/index.ts';

/** One kind of value, all of whose members are known. */
export interface Shape {
  /** Equal for the same kind of value, however it was reached. */
  id: string;
  /** As messages give it: `the service session`. */
  label: string;
  /** Where it is defined. Undefined for what a library provides. */
  file?: string;
  /** Its own members, for suggestions. */
  names: readonly string[];
  /** The members that it has from Ember, a library or the language. */
  builtIn: ReadonlySet<string>;
  /** Set for an instance. */
  self?: Self;
  /** Set for an object literal or a hash, whose keys may be options that this one leaves out. */
  isLiteral?: boolean;
  /** Set where it is known only by a type, for which any object may stand in. */
  isDeclared?: boolean;
  member(name: string): Shapes;
  /** Why it may have a member that neither list has, assignments by other code aside. */
  doubtAbout?(name: string): Doubt;
  item?(): Shapes;
  /** What a promise, or a proxy of one, settles to. */
  awaited?(): Shapes;
  /** What calling it gives. */
  result?(): Shapes;
}

/** Without options, the value is null or undefined. */
export interface KnownShapes {
  kind: 'shapes';
  options: Shape[];
  /** Why it may be something else after all. These search the project, so they are asked only about a suspect. */
  doubts: (() => Doubt)[];
  /** It is known through the callers of a component. */
  isPassed?: boolean;
}

export type Shapes = KnownShapes | Unknown;

/** The object that `this` stands for. */
export type Self = {
  /** Undefined for a component, a controller or a route that has no class. */
  definition?: ClassDefinition;
} & (
  | { role: 'component'; template: Template; component: Component }
  | { role: 'controller' | 'route'; resolver: Resolver; name: string }
  | { role: 'service' | 'record'; name: string; isPolymorphic?: boolean }
  /** With `isExact`, it is not one of a subclass. */
  | { role: 'object'; isExact?: boolean }
);

/** Where an expression is written. */
export interface Scope {
  module: Module;
  self?: Self;
}

/** The questions that lead back to one another. Each file answers one, and asks the others through this. */
export interface Inference {
  graph: Graph;
  ofExpression(scope: Scope, expression: ExpressionFacts): Shapes;
  ofInstance(self: Self): Shapes;
  ofArgument(template: Template, name: string): Shapes;
  ofNode(template: Template, node: Expression | Call | BlockParam): Shapes;
}

export const NOT_FOLLOWED = unknown('the value is worked out at run time');
export const NO_SHAPES: KnownShapes = { kind: 'shapes', options: [], doubts: [] };

/** Beyond this, a choice says too little to be worth its cost. */
const MAX_SHAPES = 40;

export const onlyShape = (shape: Shape): KnownShapes => ({ kind: 'shapes', options: [shape], doubts: [] });

export const withDoubts = (value: Shapes, ...doubts: (() => Doubt)[]): Shapes =>
  value.kind === 'unknown' ? value : { ...value, doubts: unique([...value.doubts, ...doubts]) };

/** Stops at the first item whose value cannot be told. */
export function unionOver<Item>(items: Iterable<Item>, valueOf: (item: Item) => Shapes): Shapes {
  const options = new Set<Shape>();
  const doubts = new Set<() => Doubt>();
  let isPassed = false;
  for (const item of items) {
    const value = valueOf(item);
    if (value.kind === 'unknown') return value;
    for (const option of value.options) options.add(option);
    for (const doubt of value.doubts) doubts.add(doubt);
    isPassed ||= value.isPassed === true;
  }
  // Two instances of one class have the same members. Two lists or literals may hold different things.
  const keyOf = (shape: Shape): unknown =>
    shape.self ? `${shape.id} ${shape.builtIn.size} ${shape.isDeclared}` : shape;
  const distinct = [...new Map([...options].map((shape) => [keyOf(shape), shape])).values()];
  return distinct.length > MAX_SHAPES
    ? unknown('the value is one of very many')
    : { kind: 'shapes', options: distinct, doubts: [...doubts], isPassed };
}

const unionOf = (...values: Shapes[]): Shapes => unionOver(values, (value) => value);

/** What is reached from a value is no surer than the value. */
export const throughShapes = (value: Shapes, step: (shape: Shape) => Shapes | undefined): Shapes =>
  value.kind === 'unknown'
    ? value
    : unionOf(
        { ...value, options: [] },
        unionOver(value.options, (shape) => step(shape) ?? NOT_FOLLOWED),
      );

/** What every object has. */
const OF_ANY_OBJECT = new Set(Object.getOwnPropertyNames(Object.prototype));

export const shapeHas = (shape: Shape, name: string): boolean =>
  shape.builtIn.has(name) ||
  shape.names.includes(name) ||
  OF_ANY_OBJECT.has(name) ||
  (shape.item !== undefined && /^\d+$/.test(name));

export const shapesOfMember = (value: Shapes, name: string): Shapes =>
  throughShapes(value, (shape) => shape.member(name));

export const shapesOfItem = (value: Shapes): Shapes => throughShapes(value, (shape) => shape.item?.());

export const shapesAwaited = (value: Shapes): Shapes =>
  throughShapes(value, (shape) => shape.awaited?.() ?? onlyShape(shape));

export const firstDoubt = (doubts: Iterable<() => Doubt>): Doubt =>
  firstFound([...doubts], (doubt) => doubt() || undefined);

const IN_CYCLE = unknown('the value depends on itself');
const answerOf = recursiveQuery((_graph, question: { answer(): Shapes }) => question.answer(), IN_CYCLE);
const questionsAbout = query((_graph, _subject: object) => new Map<string, { answer(): Shapes }>());

/** Answers once for a subject and a key, and ends a value that depends on itself. The subject must outlive the call. */
export const rememberShapes = (graph: Graph, subject: object, key: string, answer: () => Shapes): Shapes =>
  answerOf(
    graph,
    getOrCompute(questionsAbout(graph, subject), key, () => ({ answer })),
  );
