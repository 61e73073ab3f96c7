// Ember's own modules, and what a template can import from them.
import { words } from '../../support/text.ts';

/** The packages of the `@ember` scope that come with ember-source, or stand in for a part of it. */
const OWN_PACKAGES = new Set(
  words(`-internals application array canary-features component controller debug deprecated-features destroyable engine
    enumerable error helper instrumentation legacy-built-in-components modifier object owner polyfills reactive renderer
    routing runloop service string template template-compilation template-compiler template-factory test utils version`),
);

export const isEmberModule = (source: string): boolean => {
  const [scope = '', name = ''] = source.split('/');
  return scope === '@ember' ? OWN_PACKAGES.has(name) : scope === '@glimmer' || source === 'ember' || source === 'rsvp';
};

/** Each module's exports, by the version that brings them. In older versions a Babel plugin stands in for the modules. */
export const EMBER_EXPORTS: Record<string, Record<string, string>> = {
  '@ember/component': {
    '3.28': 'default Input capabilities getComponentTemplate setComponentManager setComponentTemplate',
    '4.0': 'Textarea',
  },
  '@ember/component/helper': { '3.28': 'default helper' },
  '@ember/component/template-only': { '3.28': 'default' },
  '@ember/helper': {
    '3.28': 'array capabilities concat fn get hash invokeHelper setHelperManager',
    '5.2': 'uniqueId',
    '7.1': 'and element eq gt gte lt lte neq not or',
  },
  '@ember/modifier': { '3.28': 'capabilities on setModifierManager' },
  '@ember/routing': { '3.28': 'LinkTo' },
};
export const MODULES_GONE_FROM_4 = /^@ember\/(component\/(checkbox|text-area|text-field)|routing\/link-component)$/;
/** The first version that the table has not been held against. */
export const EXPORTS_UNCHECKED_FROM = '7.5';
