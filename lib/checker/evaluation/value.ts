// What an expression or a type can be known to be. Every value is plain data.
import type { ScriptExpression } from '../../extract/expression.ts';
import type { Assignment } from '../../extract/facts.ts';
import type { TypeFacts } from '../../extract/type.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { LibraryType } from '../../libraries/index.ts';
import { unknown, type Module, type Origin, type Proof, type Template, type Unknown } from '../../state/index.ts';
import { getObjectNumber } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import type { Component } from '../components/index.ts';
import type { ClassDefinition, MissingImport, NameSource, Resolver } from '../resolve/index.ts';

export interface LiteralValue {
  kind: 'literal';
  value: string | number | boolean | null | undefined;
  origin?: Origin;
}

export interface ComponentValue {
  kind: 'component';
  component: Component;
  /** The named arguments that `(component …)` has bound, each with its value if that is a literal. */
  curried: ReadonlyMap<string, LiteralValue | undefined>;
  /** The same, each with its value if that is a path from an argument or from `this`. */
  curriedPaths?: ReadonlyMap<string, Value>;
  /** How many positional arguments it has bound. */
  positionals: number;
}

export interface Member {
  value: Value;
  /** These are set for the member of a type. */
  isOptional?: boolean;
  deprecation?: string;
  file?: string;
  at?: number;
}

/** A `(hash …)`, an object literal, the params of a route, or an interface or a type literal. */
export interface ObjectValue {
  kind: 'object';
  form: 'hash' | 'literal' | 'params' | 'type';
  /** Equal for the same object, however it was reached. */
  id: string;
  file: string;
  /** The name of a type, or of the route. */
  name?: string;
  members: ReadonlyMap<string, Member>;
  /** It has members that are not listed. */
  isOpen?: boolean;
  /** It is an exported interface, to which `declare module` in any file may add. */
  isExtensible?: boolean;
  /** Another object with more members may be given in its place. */
  isReplaceable?: boolean;
}

export interface ListValue {
  kind: 'list';
  item: Value;
  /** For a tuple or an `(array …)`, each item in its place. */
  items?: Value[];
  /** For a list of ember-data, the name of the model. */
  model?: string;
  hasFragments?: boolean;
  /** For an `ArrayProxy`, the properties that it is created with. */
  members?: ReadonlyMap<string, Member>;
  /** It stands in ember-data's promise, through which Ember reads. */
  isProxied?: boolean;
  /** It is a plain array, without the members that Ember's arrays add. */
  isNative?: boolean;
  /** What must hold of the object literals among its items. */
  assumptions?: Assumption[];
}

/** The named arguments of one call of a component. Without them, a value holds for all its calls. */
export type GivenArguments = ReadonlyMap<string, Value>;

/** The object that `this` stands for. */
export type Self = {
  /** Undefined for a component, a controller or a route that has no class. */
  definition?: ClassDefinition;
} & (
  | { role: 'component'; template: Template; component: Component; given?: GivenArguments }
  | { role: 'controller' | 'route'; resolver: Resolver; name: string }
  | { role: 'service' | 'record'; name: string; isPolymorphic?: boolean }
  /** With `isExact`, it is not one of a subclass. `construction` is the call of its constructor. */
  | { role: 'object'; isExact?: boolean; construction?: CallFrame }
);

export interface InstanceValue {
  kind: 'instance';
  self: Self;
  /** It is known only by a type, for which any object may stand in. */
  isDeclared?: boolean;
  isProxied?: boolean;
}

export interface FunctionValue {
  kind: 'function';
  /** What it returns for any arguments. */
  result: Value;
  name?: string;
  file?: string;
  /** Where it is written, so that it can be evaluated for one call. */
  source?: { scope: ScriptScope; at: number };
}

/** One call of a function, whose parameters then have values. */
export interface CallFrame {
  /** Where the function starts. */
  at: number;
  args: Value[];
  /** Equal for the same chain of calls. */
  id: string;
  depth: number;
  /** The call of the function around this one. */
  outer?: CallFrame;
}

/** A value all of whose members are known, so that one can be shown to be absent. */
export type ClosedValue =
  | ObjectValue
  | ListValue
  | InstanceValue
  | FunctionValue
  | { kind: 'promise'; result: Value }
  /** An object of a library, which may hold a value of the app's. */
  | { kind: 'library-object'; type: LibraryType; held?: Value; name?: string; file?: string }
  /** `this.args` of a component. */
  | { kind: 'arguments'; template: Template; given?: GivenArguments };

/** Where an expression of a script is written. */
export interface ScriptScope {
  module: Module;
  self?: Self;
  frame?: CallFrame;
}

export interface TypeReference {
  kind: 'type';
  module: Module;
  /** As it is written. */
  type: TypeFacts;
  typeArguments?: ReadonlyMap<string, Value>;
}

/** A value that depends on callers, classes or types. Evaluation leaves it as it is, and `resolveValue` replaces it. */
export type DeferredValue =
  | { kind: 'argument'; template: Template; name: string; origin?: Origin }
  | { kind: 'this'; template: Template; given?: GivenArguments }
  | { kind: 'member'; of: Value; name: string }
  | { kind: 'item' | 'awaited'; of: Value }
  /** What a call in a template gives, of a function that is no library's helper. */
  | { kind: 'result'; of: Value; args: Value[]; origin: Origin }
  /** A list of some of the items of another. */
  | { kind: 'sublist'; of: Value }
  /** What a component yields, at a path in a block param. A type that its signature gives for that wins. `given` has the arguments of the call. */
  | {
      kind: 'block-param';
      component: Component;
      block: string;
      index: number;
      path: string[];
      yielded: Value;
      given: GivenArguments;
    }
  | { kind: 'expression'; scope: ScriptScope; expression: ScriptExpression }
  | TypeReference;

/**
 * What must hold for a value to be what nearby files say. Checking one searches the project, so that is left until a
 * finding rests on it.
 */
export type Assumption =
  /** No code adds to what is held under this name. */
  | { kind: 'not-filled'; holder: ClosedValue; name: string }
  | { kind: 'absent' | 'not-assigned' | 'not-replaced' | 'no-substitute'; object: ClosedValue; name: string }
  | { kind: 'not-overridden'; self: Self; name: string }
  | { kind: 'no-other-assignments'; instance: InstanceValue; name: string; known: Assignment[] }
  | { kind: 'not-registered'; resolver: Resolver; name: string }
  | { kind: 'no-other-callers'; template: Template; name: string; known: Node[] }
  | { kind: 'only-route-renders' | 'never-renders'; template: Template }
  | { kind: 'only-owner-renders'; template: Template; component: Component };

/** One of several values. Known options stand beside unknown ones. With none, it is TypeScript's `never`. */
export interface UnionValue {
  kind: 'union';
  options: Value[];
  assumptions?: Assumption[];
  /** It is known through the callers of a component. */
  isPassed?: boolean;
}

/** A name that is certain not to exist. */
export interface Missing {
  kind: 'missing';
  name: string;
  proof: Proof<NameSource> | Proof<'savedScript'> | Proof<'thisFallback'> | MissingImport['proof'];
  /** Sentences that explain it better than a near name would. */
  remark?: string;
  /** What is wrong with its import, if it has one. */
  importFault?: string;
  candidates(): Iterable<string>;
}

export type Value =
  | LiteralValue
  | { kind: 'primitive'; name: 'string' | 'number' | 'boolean' }
  /** A string that is joined from parts. */
  | { kind: 'text'; parts: Value[] }
  | ComponentValue
  /** A helper or a modifier from a file. */
  | { kind: 'helper'; name?: string; files: string[] }
  /** Part of Ember or of an addon's build, under its loose name. */
  | { kind: 'keyword'; name: string }
  | ClosedValue
  | DeferredValue
  | UnionValue
  | Missing
  | Unknown;

export const DYNAMIC = unknown('the value is worked out at run time');
export const NOTHING: LiteralValue = { kind: 'literal', value: null };

const NONE_CURRIED = new Map<string, undefined>();

export const createComponentValue = (component: Component): ComponentValue => ({
  kind: 'component',
  component,
  curried: NONE_CURRIED,
  positionals: 0,
});

const DEFERRED_KINDS = new Set(words('argument this member item awaited result sublist block-param expression type'));
const CLOSED_KINDS = new Set(words('object list instance function promise library-object arguments'));

export const isDeferred = (value: Value): value is DeferredValue => DEFERRED_KINDS.has(value.kind);

export const isClosed = (value: Value): value is ClosedValue => CLOSED_KINDS.has(value.kind);

export const isNullish = (value: Value): boolean => value.kind === 'literal' && (value.value ?? null) === null;

/** Whether a value is a falsy literal, which renders nothing where a component belongs. */
export const isNothing = (value: Value): boolean => value.kind === 'literal' && !value.value;

export function getSelfId(self: Self): string {
  if (self.role === 'controller' || self.role === 'route') return `${self.resolver.root} ${self.role}:${self.name}`;
  const { module, facts } = self.definition ?? {};
  const id = module && facts ? `${module.file}#${module.facts.classes.indexOf(facts)}` : '';
  if (self.role === 'component')
    return `${id} ${self.template.module.file}@${self.template.facts.offset} ${self.given ? getObjectNumber(self.given) : ''}`;
  if (self.role === 'object') return self.construction ? `${id} new(${self.construction.id})` : id;
  return 'isPolymorphic' in self && self.isPolymorphic ? `${id} polymorphic` : id;
}

export const getScopeId = ({ self, frame }: ScriptScope): string => (self ? getSelfId(self) : '') + (frame?.id ?? '');
