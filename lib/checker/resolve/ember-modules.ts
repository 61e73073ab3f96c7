// What a template can import from Ember's own modules, by version.
import { NAMESPACE } from '../../extract/expression.ts';
import type { Package } from '../../project/package.ts';
import { prove, unknown, type Graph, type Proof } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { findClosest, didYouMean } from '../../support/suggest.ts';
import { words } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';
import { getEmberVersion } from './built-ins.ts';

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
const EXPORTS: Record<string, Record<string, string>> = {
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
const GONE_FROM_4 = /^@ember\/(component\/(checkbox|text-area|text-field)|routing\/link-component)$/;
/** The first version that the table has not been held against. */
const UNCHECKED_FROM = '7.5';

const findArrival = (source: string, name: string): string | undefined =>
  Object.entries(own(EXPORTS, source) ?? {}).find(([, names]) => words(names).includes(name))?.[0];

export interface AbsentExport {
  proof: Proof<'version'>;
  /** A clause, and what to do. */
  fault: string;
}

/** Undefined unless the Ember of a package surely lacks the export. */
export function proveAbsentFromEmber(
  graph: Graph,
  pkg: Package | undefined,
  source: string,
  name: string,
): AbsentExport | undefined {
  const isGone = GONE_FROM_4.test(source);
  if (!pkg?.isLocal || (!isGone && (!own(EXPORTS, source) || name === NAMESPACE))) return undefined;
  const version = getEmberVersion(graph, pkg);
  const arrival = findArrival(source, name);
  if (arrival && isAtLeast(version, arrival)) return undefined;
  const home = Object.keys(EXPORTS).find((each) => each !== source && name !== 'default' && findArrival(each, name));
  const isInstalled = graph.project.dependency(pkg, 'ember-source') !== undefined;
  const proof = prove({
    version: () =>
      (!isAtLeast(version, isGone ? '4.0' : '3.28') ||
        (arrival ? !isInstalled : !isGone && !home && isAtLeast(version, UNCHECKED_FROM))) &&
      unknown('the version of Ember is not known'),
  });
  if (proof.kind === 'unknown') return undefined;
  if (isGone) return { proof, fault: `'${source}' is gone from Ember 4. Use Input, Textarea or LinkTo.` };
  if (arrival)
    return { proof, fault: `'${source}' exports ${name} only from Ember ${arrival}, and this is ${version}.` };
  const advice = home
    ? ` Import it from '${home}'.`
    : didYouMean(findClosest(name, Object.values(own(EXPORTS, source) ?? {}).flatMap(words)));
  return { proof, fault: `'${source}' has no ${name === 'default' ? 'default export' : `export ${name}`}.${advice}` };
}
