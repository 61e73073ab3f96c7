// Models, their relationships, and what the store gives.
import { words } from '../../support/text.ts';
import {
  declareEach,
  defineLibrary,
  type ExportDeclaration,
  type LibraryClass,
  type LibraryType,
  type LookupKind,
  type MemberDeclaration,
} from '../define.ts';
import { ARRAY_MEMBERS, EVENTED_MEMBERS, OBJECT, OBJECT_MEMBERS } from '../ember/classes.ts';

/** ember-data builds its `Model` in ways that cannot be read, and gives it the same members in every app. */
export const MODEL: LibraryClass = {
  family: 'other',
  parts: [OBJECT],
  role: 'model',
  members: [
    ...OBJECT_MEMBERS,
    ...EVENTED_MEMBERS,
    ...words(`id store errors adapterError currentState dirtyType hasDirtyAttributes isDeleted isEmpty isError isLoaded
      isLoading isNew isReloading isSaving isValid belongsTo hasMany changedAttributes deleteRecord destroyRecord
      eachAttribute eachRelationship inverseFor relationshipFor reload rollbackAttributes save send serialize toJSON
      transitionTo unloadRecord data _internalModel`),
  ],
};

/** What the promise around an async relationship, or around an answer of the store, adds. */
export const PROXY_MEMBERS = words(
  'content promise reason isPending isSettled isFulfilled isRejected isTruthy then catch finally reload meta',
);

export const RECORD_LIST_MEMBERS: ReadonlySet<string> = new Set([
  ...ARRAY_MEMBERS,
  ...OBJECT_MEMBERS,
  ...words(`meta links isLoaded isUpdating isAsync isPolymorphic update reload save createRecord content query store
    type modelName`),
]);

/** The members of a list of records that hold what a server was asked, or sent beside the records. */
export const SERVER_DATA_MEMBERS = words('meta links query');

/** What `record.belongsTo('author')` and `record.hasMany('books')` give. */
export const REFERENCE: LibraryType = {
  label: 'a reference to the relationship {name}',
  members: new Set(words('id ids identifier identifiers key type link links meta remoteType push value load reload')),
  fields: declareEach('value load reload', { returns: 'held' }),
};

/** The methods of a record that give a reference, and those of a record or a list that give it back. */
export const REFERENCE_METHODS = words('belongsTo hasMany');
export const RELOADING_METHODS = words('reload save update');

/** A type that has one of these describes a part of some record. */
export const TYPICAL_OF_RECORDS = words(
  'destroyRecord deleteRecord unloadRecord rollbackAttributes changedAttributes hasDirtyAttributes',
);

/** The methods of the store that take the name of a model first. */
export const STORE_METHODS: Record<string, { isList: boolean; isAsync: boolean }> = {
  ...declareEach('findRecord queryRecord', { isList: false, isAsync: true }),
  ...declareEach('peekRecord createRecord', { isList: false, isAsync: false }),
  ...declareEach('findAll query', { isList: true, isAsync: true }),
  peekAll: { isList: true, isAsync: false },
};

/** The older names of methods of the store. Other stores have such methods too, so their names are not checked. */
export const FORMER_STORE_METHODS: typeof STORE_METHODS = { find: { isList: false, isAsync: true } };

const declarePrimitive = (typeName: string, prototype: object, ...others: string[]): LibraryType => ({
  label: `a ${typeName.toLowerCase()}`,
  typeName,
  members: new Set([...Object.getOwnPropertyNames(prototype), ...others]),
  isPrimitive: true,
});

/** What each of its own transforms makes of an attribute. */
export const ATTRIBUTE_TYPES: Record<string, LibraryType> = {
  string: declarePrimitive('string', String.prototype, '0'),
  number: declarePrimitive('number', Number.prototype),
  boolean: declarePrimitive('boolean', Boolean.prototype),
  date: declarePrimitive('Date', Date.prototype),
};

const PLURALS: [RegExp, string][] = [
  [/s$/, ''],
  [/es$/, ''],
  [/ies$/, 'y'],
  [/ves$/, 'f'],
  [/ves$/, 'fe'],
  [/es$/, 'is'],
  [/ices$/, 'ex'],
  [/ices$/, 'ix'],
  [/a$/, 'um'],
  [/i$/, 'us'],
  [/people$/, 'person'],
  [/children$/, 'child'],
  [/men$/, 'man'],
];

/** Lists the names that the type of a `hasMany` may stand for, likeliest first. ember-data makes it singular. */
export const listSingulars = (name: string): string[] => [
  ...PLURALS.flatMap(([plural, singular]) => (plural.test(name) ? name.replace(plural, singular) : [])),
  name,
];

const declareField = (name: string, oldId: string, member: MemberDeclaration): Record<string, ExportDeclaration> =>
  declareEach(
    `@ember-data/model#${name} @warp-drive/legacy/model#${name} ember-data#${name} ember-data#default.${name} ${oldId}`,
    { member },
  );

export default defineLibrary({
  packages: ['ember-data', '@ember-data/*', '@warp-drive/*'],
  build: {},
  hasPlainMacros: true,
  services: { store: declareEach<LookupKind>(Object.keys(STORE_METHODS).join(' '), 'model') },
  exports: {
    ...declareEach(
      `@ember-data/model#default ember-data/model#default ember-data#default.Model ember-data#Model
      @warp-drive/legacy/model#default @warp-drive/legacy/model#Model`,
      { class: MODEL },
    ),
    ...declareField('attr', 'ember-data/attr#default', { kind: 'attribute' }),
    ...declareField('belongsTo', 'ember-data/relationships#belongsTo', { kind: 'relationship', isList: false }),
    ...declareField('hasMany', 'ember-data/relationships#hasMany', { kind: 'relationship', isList: true }),
  },
});

/** The modules through which an app adds its own plurals. */
export const INFLECTORS = ['ember-inflector', '@ember-data/request-utils/string', '@warp-drive/utilities/string'];
