// Records, their relationships, and what the store gives.
import { idOfExpression, lastNameOf, stringOfExpression } from '../../extract/expression-facts.ts';
import type { ExpressionFacts, MemberFacts } from '../../extract/facts.ts';
import type { Graph } from '../../state/index.ts';
import { words } from '../../support/text.ts';
import { lineageOf } from '../components/index.ts';
import { dasherized, resolversOf, type ClassDefinition } from '../resolve/index.ts';
import { classesNamed } from '../routes/index.ts';
import { EMBER_MEMBERS } from './ember-members.ts';
import { LIST_MEMBERS, listShape } from './plain-shapes.ts';
import { NOT_FOLLOWED, onlyShape, throughShapes, unionOver, type Inference, type Scope, type Shapes } from './shape.ts';

export const MODEL_MEMBERS = [
  ...EMBER_MEMBERS.object,
  ...EMBER_MEMBERS.evented,
  ...words(`id store errors adapterError currentState dirtyType hasDirtyAttributes isDeleted isEmpty isError isLoaded
    isLoading isNew isReloading isSaving isValid belongsTo hasMany changedAttributes deleteRecord destroyRecord
    eachAttribute eachRelationship inverseFor relationshipFor reload rollbackAttributes save send serialize toJSON
    transitionTo unloadRecord data _internalModel`),
];

/** What the promise around an async relationship, or around an answer of the store, adds. */
const PROXY = words(
  'content promise reason isPending isSettled isFulfilled isRejected isTruthy then catch finally reload meta',
);

const RECORD_LIST = new Set([
  ...LIST_MEMBERS,
  ...EMBER_MEMBERS.object,
  ...words(`meta links isLoaded isUpdating isAsync isPolymorphic update reload save createRecord content query store
    type modelName`),
]);

const RELATIONSHIP =
  /^(?:@ember-data\/model#|@warp-drive\/legacy\/model#|ember-data\/relationships#|ember-data#(?:default\.)?)(belongsTo|hasMany)$/;

const GIVES_RECORD = new Set(words('findRecord queryRecord peekRecord createRecord'));
const GIVES_LIST = new Set(words('findAll query peekAll'));
const IS_AT_ONCE = new Set(words('peekRecord createRecord peekAll'));

export const isModel = (graph: Graph, definition: ClassDefinition): boolean =>
  lineageOf(graph, definition).ember.some(({ role }) => role === 'model');

function recordsNamed(inference: Inference, { module }: Scope, written: string, isPolymorphic: boolean): Shapes {
  const { graph } = inference;
  const name = dasherized(written);
  const definitions = classesNamed(graph, resolversOf(graph, module.file), 'model', name);
  if (!definitions?.length || !definitions.every((definition) => isModel(graph, definition))) return NOT_FOLLOWED;
  return unionOver(definitions, (definition) =>
    inference.ofInstance({ role: 'record', name, definition, isPolymorphic }),
  );
}

const proxied = (value: Shapes): Shapes =>
  throughShapes(value, (shape) =>
    onlyShape({
      ...shape,
      builtIn: new Set([...shape.builtIn, ...PROXY]),
      member: (name) => (name === 'content' ? onlyShape(shape) : shape.member(name)),
      awaited: () => onlyShape(shape),
    }),
  );

const recordList = (name: string, item: () => Shapes): Shapes =>
  listShape(item, RECORD_LIST, `a list of ${name} records`);

/** Undefined unless the member is a relationship. */
export function shapesOfRelationship(
  inference: Inference,
  scope: Scope,
  name: string,
  member: MemberFacts,
): Shapes | undefined {
  for (const maker of [...(member.decorators ?? []), member.value]) {
    const [callee, args] = maker.kind === 'call' ? [maker.callee, maker.args] : [maker, []];
    const [, kind] = RELATIONSHIP.exec(idOfExpression(callee) ?? '') ?? [];
    if (!kind) continue;
    // With no type, the name of a `belongsTo` is the type. That of a `hasMany` would need an inflector.
    const isImplied = kind === 'belongsTo' && (args[0] === undefined || args[0].kind === 'object');
    const type = isImplied ? name : stringOfExpression(args[0]);
    const options = args.slice(isImplied ? 0 : 1)[0];
    if (type === undefined) return NOT_FOLLOWED;
    const isPolymorphic = options && (options.kind !== 'object' || Object.hasOwn(options.entries, 'polymorphic'));
    const records = (): Shapes => recordsNamed(inference, scope, type, isPolymorphic ?? false);
    // Whether it is async is left open: reading a proxy's member from a plain record is rare, and harmless to miss.
    return proxied(kind === 'belongsTo' ? records() : recordList(type, records));
  }
  return undefined;
}

/** Undefined unless it is a call of the store. Any store will do, since the name must be that of a `Model`. */
export function shapesFromStore(
  inference: Inference,
  scope: Scope,
  callee: ExpressionFacts,
  args: ExpressionFacts[],
): Shapes | undefined {
  if (callee.kind !== 'member' || lastNameOf(callee.object) !== 'store') return undefined;
  const type = stringOfExpression(args[0]);
  if (type === undefined || !(GIVES_RECORD.has(callee.name) || GIVES_LIST.has(callee.name))) return undefined;
  const records = recordsNamed(inference, scope, type, false);
  if (records.kind === 'unknown') return records;
  const value = GIVES_LIST.has(callee.name) ? recordList(type, () => records) : records;
  return IS_AT_ONCE.has(callee.name) ? value : proxied(value);
}

const ATTRIBUTE =
  /^(@ember-data\/model#attr|@warp-drive\/legacy\/model#attr|ember-data\/attr#default|ember-data#(default\.)?attr)$/;

export const isModelAttribute = ({ decorators = [], value }: MemberFacts): boolean =>
  [...decorators, value].some((maker) =>
    ATTRIBUTE.test(idOfExpression(maker.kind === 'call' ? maker.callee : maker) ?? ''),
  );

const TYPICAL_OF_RECORDS = words(
  'destroyRecord deleteRecord unloadRecord rollbackAttributes changedAttributes hasDirtyAttributes',
);

/** A type that has such a member describes a part of some record. */
export const isTypicalOfRecords = (name: string): boolean => TYPICAL_OF_RECORDS.includes(name);
