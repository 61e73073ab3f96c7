// Ember itself.
import { words } from '../../support/text.ts';
import {
  declareEach,
  defineLibrary,
  type ExportDeclaration,
  type LookupKind,
  type MemberDeclaration,
} from '../define.ts';
import { EMBER_CLASSES, OBJECT_MEMBERS } from '../ember/classes.ts';
import { EMBER_HELPERS } from '../ember/helpers.ts';

/** Declares computed macros under each way to import them. */
const declareMacros = (
  names: string,
  member?: MemberDeclaration,
  takesKeys: 'first' | 'all' = 'first',
): Record<string, ExportDeclaration> =>
  Object.fromEntries(
    ['@ember/object/computed#', '@ember/object#computed.', 'ember#default.computed.'].flatMap((start) =>
      words(names).map((name) => [start + name, { member, takesKeys }]),
    ),
  );

export default defineLibrary({
  packages: ['ember', 'ember-source', '@ember/*', '@glimmer/*', 'rsvp'],
  hasPlainMacros: true,
  hasPlainClassDecorators: true,
  helpers: EMBER_HELPERS,
  services: {
    router: declareEach<LookupKind>('transitionTo replaceWith urlFor isActive refresh', 'route'),
    '-routing': {},
    '-document': {},
  },
  exports: {
    ...EMBER_CLASSES,
    ...Object.fromEntries(
      words('array concat fn get hash and or not eq neq gt gte lt lte element').map((keyword) => [
        `@ember/helper#${keyword}`,
        { keyword },
      ]),
    ),
    ...declareEach('@ember/component/template-only#default @ember/component/template-only#templateOnlyComponent', {
      intrinsic: 'template-only',
    }),
    ...declareEach('@ember/template-compiler#template @ember/template-compiler/runtime#template', {
      intrinsic: 'strict-template',
    }),
    '@ember/template-compilation#precompileTemplate': { intrinsic: 'precompile' },
    '@ember/component#setComponentTemplate': { intrinsic: 'set-template' },
    '@ember/object/mixin#default': { intrinsic: 'mixin' },
    '@ember/object#get': { intrinsic: 'get' },
    '@ember/helper#uniqueId': { keyword: 'unique-id' },
    '@ember/modifier#on': { keyword: 'on' },
    '@ember/component#Input': { keyword: 'input' },
    '@ember/component#Textarea': { keyword: 'textarea' },
    '@ember/routing#LinkTo': { keyword: 'link-to' },
    ...declareEach(
      '@ember/component/helper#helper @ember/component/helper#default.helper ember#default.Helper.helper',
      { creates: 'helper' },
    ),
    ...declareEach('@ember/service#service @ember/service#inject ember#default.inject.service', {
      member: { kind: 'service' },
    }),
    ...declareEach('@ember/controller#inject ember#default.inject.controller', { member: { kind: 'controller' } }),
    ...declareEach('@ember/object#computed ember#default.computed', { member: { kind: 'computed' }, takesKeys: 'all' }),
    ...declareEach('@glimmer/tracking#tracked @glimmer/tracking#cached @ember/object/compat#dependentKeyCompat', {
      member: { kind: 'plain' },
    }),
    '@ember/object#action': { member: { kind: 'plain', isBound: true } },
    ...declareMacros('alias deprecatingAlias', { kind: 'alias', writesThrough: true, isOverridable: true }),
    ...declareMacros('reads oneWay', { kind: 'alias', isOverridable: true }),
    ...declareMacros('or', { kind: 'first-truthy' }, 'all'),
    ...declareMacros('and collect union', undefined, 'all'),
    ...declareMacros('bool not none empty notEmpty equal match gt gte lt lte map mapBy sum min max'),
    ...declareMacros('readOnly', { kind: 'alias' }),
    ...declareMacros('sort filter filterBy uniq uniqBy setDiff intersect', { kind: 'items' }),
    ...declareEach('rsvp#all rsvp#default.all rsvp#filter rsvp#default.filter', { returns: 'settled-items' }),
    ...declareEach('rsvp#map rsvp#default.map', { returns: 'mapped-items' }),
    ...declareEach('rsvp#resolve rsvp#default.resolve rsvp#Promise.resolve', { returns: 'promise' }),
    '@ember/test-waiters#waitForPromise': { returns: 'first' },
    '@ember/array#A': { returns: 'ember-array' },
    '@ember/array/proxy#default.create': { returns: 'array-proxy' },
    '@ember/object#default.create': { wraps: { label: 'an Ember object', members: new Set(OBJECT_MEMBERS) } },
    ...declareEach('rsvp#hash rsvp#default.hash ember#default.RSVP.hash', { returns: 'settled-members' }),
  },
});
