// What the member of an instance holds.
import {
  expressionAtPath,
  idOfExpression,
  lastNameOf,
  stringOfExpression,
  UNKNOWN_EXPRESSION,
} from '../../extract/expression-facts.ts';
import type { Assignment, ExpressionFacts, MemberFacts } from '../../extract/facts.ts';
import { unknown, type Doubt, type Graph, type Template } from '../../state/index.ts';
import { own, soleItemOf } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { componentKindOf, subclassesOf } from '../components/index.ts';
import { classesBehind, declaredTypeOf, mayBuildKey } from '../contracts/index.ts';
import {
  assignmentsBy,
  doubtFromBuilt,
  doubtFromFilling,
  doubtFromNamed,
  isAssignedTo,
  mayHaveKey,
  type PlacedAssignment,
} from './assignments.ts';
import { resolverOfScope, shapesOfController, shapesOfService } from './container.ts';
import { shapesOfType } from './declared.ts';
import { shapesOfTask } from './ember-concurrency.ts';
import { shapesOfRelationship } from './ember-data.ts';
import { doubtingLiterals, libraryShape, listShape } from './plain-shapes.ts';
import { classesOfSelf, routesOfController, shapesOfModel, shapesOfOwnController } from './route-models.ts';
import {
  NO_SHAPES,
  NOT_FOLLOWED,
  onlyShape,
  throughShapes,
  unionOver,
  withDoubts,
  type Inference,
  type Scope,
  type Self,
  type Shape,
  type Shapes,
} from './shape.ts';
import { templatesOfController, trailOfSelf } from './trails.ts';
import { mayAssignOwn } from './two-way.ts';

const SERVICE =
  /^(@ember\/service#(service|inject)|@ember-decorators\/service#(service|inject)|ember#default\.inject\.service)$/;
const CONTROLLER = /^(@ember\/controller#inject|ember#default\.inject\.controller)$/;
const COMPUTED = /^(@ember\/object#computed|ember#default\.computed)$/;
const MACRO = /^(?:@ember\/object\/computed#|@ember\/object#computed\.|ember#default\.computed\.)(\w+)$/;
const GIVES_PATH = new Set(words('alias reads readOnly oneWay'));
const GIVES_ITEMS = new Set(words('sort filter filterBy uniq uniqBy'));
/** Decorators that leave a member as it is written. */
const KEEPS_VALUE =
  /^(@glimmer\/tracking#(tracked|cached)|@ember\/object#(action|computed)|@ember\/object\/compat#dependentKeyCompat)$/;

const partsOfCall = (expression: ExpressionFacts): { id: string; args: ExpressionFacts[] } =>
  expression.kind === 'call'
    ? { id: idOfExpression(expression.callee) ?? '', args: expression.args }
    : { id: idOfExpression(expression) ?? '', args: [] };

const makersOf = ({ decorators = [], value }: MemberFacts): ReturnType<typeof partsOfCall>[] =>
  [...decorators, value].map(partsOfCall);

function injected(inference: Inference, scope: Scope, property: string, member: MemberFacts): Shapes | undefined {
  const maker = makersOf(member).find(({ id }) => SERVICE.test(id) || CONTROLLER.test(id));
  if (!maker) return undefined;
  const name = maker.args.length > 0 ? stringOfExpression(maker.args[0]) : property;
  if (name === undefined) return NOT_FOLLOWED;
  return SERVICE.test(maker.id)
    ? shapesOfService(inference, scope, name)
    : shapesOfController(inference, resolverOfScope(inference.graph, scope), name);
}

function computed(inference: Inference, scope: Scope, member: MemberFacts): Shapes | undefined {
  for (const { id, args } of makersOf(member)) {
    const getter = COMPUTED.test(id) ? args.at(-1) : undefined;
    if (getter?.kind === 'function' && !getter.isAsync) return inference.ofExpression(scope, getter.result);
    const [, macro = ''] = MACRO.exec(id) ?? [];
    const path = stringOfExpression(args[0])?.split('.');
    if (!path || !(GIVES_PATH.has(macro) || GIVES_ITEMS.has(macro))) continue;
    const source = inference.ofExpression(scope, expressionAtPath({ kind: 'this' }, path));
    return GIVES_PATH.has(macro) ? source : throughShapes(source, ({ item }) => item && listShape(item));
  }
  return undefined;
}

const isPlain = ({ decorators = [] }: MemberFacts): boolean =>
  decorators.every((decorator) => KEEPS_VALUE.test(partsOfCall(decorator).id));

/** A member that keeps its kind, whatever is assigned to it. */
const fixed = (inference: Inference, scope: Scope, name: string, member: MemberFacts): Shapes | undefined =>
  injected(inference, scope, name, member) ??
  shapesOfTask(inference, scope, name, member) ??
  shapesOfRelationship(inference, scope, name, member);

/** A type that cannot be read, such as `Record<string, …>`, says that there may be more than the first value has. */
const typed = (inference: Inference, { module }: Scope, member: MemberFacts): Shapes | undefined =>
  member.type && isPlain(member)
    ? shapesOfType(inference, declaredTypeOf(inference.graph, module, member.type))
    : undefined;

const isFromOwner = (value: Shapes, isItem = false): boolean =>
  value.kind === 'shapes' &&
  value.options.length > 0 &&
  value.options.every((shape) =>
    shape.self ? !shape.isDeclared : !isItem && shape.item && isFromOwner(shape.item(), true),
  );

function written(inference: Inference, scope: Scope, name: string, member: MemberFacts): Shapes {
  const value =
    computed(inference, scope, member) ??
    (isPlain(member) ? inference.ofExpression(scope, member.value) : unknown('a decorator may change the value'));
  if (member.value.kind !== 'function') return value;
  return throughShapes(value, (shape) => onlyShape({ ...shape, label: `the plain function ${name}` }));
}

/** The nearest definition, and those of mixins and reopenings, whose order is not kept. */
function definitionsOf(graph: Graph, self: Self, name: string): { scope: Scope; member?: MemberFacts }[] {
  const holders = classesOfSelf(graph, self).filter(
    ({ facts }) => Object.hasOwn(facts.members, name) || Object.hasOwn(facts.definitions, name),
  );
  return holders
    .filter(({ facts }, index) => index === 0 || facts.form === 'reopen' || holders[0]?.facts.form === 'mixin')
    .map(({ module, facts }) => ({ scope: { module, self }, member: own(facts.definitions, name) }));
}

/** What a controller's routes assign to it. Undefined if one of them cannot be read. */
export function assignmentsByRoutes(inference: Inference, shape: Shape): PlacedAssignment[] | undefined {
  const { graph } = inference;
  if (shape.self?.role !== 'controller') return [];
  const mayBeController = ({ assignment: { receiver } }: PlacedAssignment): boolean =>
    receiver.kind === 'parameter' || lastNameOf(receiver)?.startsWith('controller') === true;
  return routesOfController(graph, shape.self)
    ?.flatMap((route) => assignmentsBy(graph, route))
    .filter((each) => mayBeController(each) && isAssignedTo(inference, shape, each) !== false);
}

export const mayBeSubclass = (self: Self): boolean =>
  self.role === 'component' || self.role === 'record' || (self.role === 'object' && !self.isExact);

function doubtFromSubclasses(graph: Graph, self: Self, name: string): Doubt {
  const subclasses = self.definition && mayBeSubclass(self) ? subclassesOf(graph, self.definition) : [];
  const base = classesOfSelf(graph, self);
  const isOverridden = subclasses
    .flatMap((subclass) => classesBehind(graph, subclass))
    .some(
      (each) => !base.includes(each) && (Object.hasOwn(each.facts.members, name) || each.facts.writes.includes(name)),
    );
  return isOverridden && unknown('a subclass may replace it');
}

function doubtFromOthers(inference: Inference, shape: Shape, self: Self, name: string, known: Assignment[]): Doubt {
  const { graph } = inference;
  const trail = trailOfSelf(graph, self);
  if (trail.gap ?? mayBuildKey(trail, 'writes', name)) return unknown('its class may assign anything');
  const templates = self.role === 'controller' ? templatesOfController(graph, self) : [];
  const isBound = [...templates, ...(self.role === 'component' ? [self.template] : [])].some((template) =>
    mayAssignOwn(graph, template, name),
  );
  if (isBound || (known.length === 0 && trail.writes.includes(name))) return unknown('other code assigns it');
  if (self.role === 'component' && !trail.isShared) return undefined;
  return doubtFromNamed(inference, shape, name, known) || doubtFromBuilt(inference, shape, name);
}

/** What Ember gives a member, beside what the class does. */
function given(inference: Inference, self: Self, name: string): Shapes | undefined {
  const { graph } = inference;
  if (self.role === 'route' && name === 'controller') return shapesOfOwnController(inference, self);
  if (self.role === 'controller' && name === 'model') {
    const routes = routesOfController(graph, self);
    return routes ? unionOver(routes, (route) => shapesOfModel(inference, route.resolver, route.name)) : NOT_FOLLOWED;
  }
  const isClassic = self.role === 'component' && componentKindOf(graph, self.component).kind === 'classic';
  return isClassic ? inference.ofArgument(self.template, name) : undefined;
}

function argumentsShape(inference: Inference, template: Template): Shapes {
  return onlyShape({
    ...libraryShape('its arguments', new Set()),
    member: (name) => inference.ofArgument(template, name),
    doubtAbout: () => unknown('any argument may be passed'),
  });
}

export function shapesOfOwnMember(inference: Inference, shape: Shape, self: Self, name: string): Shapes {
  const { graph } = inference;
  if (self.role === 'component' && name === 'args') return argumentsShape(inference, self.template);
  const definitions = definitionsOf(graph, self, name);
  const overridden = (): Doubt => doubtFromSubclasses(graph, self, name);
  const only = soleItemOf(definitions);
  const known = only?.member && fixed(inference, only.scope, name, only.member);
  if (known) return withDoubts(known, overridden);
  const declared = only?.member && typed(inference, only.scope, only.member);
  // Any other type may be narrower than what the code assigns, as that of an answer from a server often is.
  if (declared && isFromOwner(declared)) return withDoubts(declared, overridden);
  const byRoutes = assignmentsByRoutes(inference, shape);
  if (!byRoutes) return unknown('a route cannot be read');
  const assigned = [
    ...assignmentsBy(graph, self).filter(({ assignment }) => assignment.receiver.kind === 'this'),
    ...byRoutes,
  ].filter((each) => mayHaveKey(inference, each, name));
  const value = unionOver(
    [
      ...definitions.map(
        ({ scope, member }) =>
          () =>
            member ? written(inference, scope, name, member) : NOT_FOLLOWED,
      ),
      ...assigned.map(
        ({ scope, assignment }) =>
          () =>
            inference.ofExpression(scope, assignment.value ?? UNKNOWN_EXPRESSION),
      ),
      () => declared ?? NO_SHAPES,
      () => given(inference, self, name) ?? (definitions.length + assigned.length > 0 ? NO_SHAPES : NOT_FOLLOWED),
    ],
    (part) => part(),
  );
  // Other code cannot assign to a native getter that has no setter, does not replace a method, and keeps to a type.
  const isSteady = only?.member && (only.member.form !== 'field' || declared) && assigned.length === 0;
  const counted = assigned.map(({ assignment }) => assignment);
  return withDoubts(
    doubtingLiterals(value, () => doubtFromFilling(graph, name)),
    overridden,
    ...(isSteady ? [] : [(): Doubt => doubtFromOthers(inference, shape, self, name, counted)]),
  );
}
