// The names that Ember itself provides, by version.
import type { Package } from '../../project/package.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { words } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';

export const BUILT_IN_COMPONENTS = ['input', 'textarea', 'link-to'] as const;
export type BuiltInComponent = (typeof BUILT_IN_COMPONENTS)[number];

const KEYWORDS = `if unless each each-in let yield outlet mount component helper modifier has-block has-block-params
  in-element log debugger mut readonly unbound`;
const LOOSE_HELPERS = `array concat fn get hash on -get-dynamic-var -with-dynamic-vars -each-in -track-array
  -hash -normalize-class -resolve -mount -outlet -in-el-null`;
const STRICT_FROM_7_1 = 'and array element eq fn gt gte hash lt lte neq not on or';
const BEFORE_4 = 'partial loc hasBlock hasBlockParams -in-element query-params';

/** The globals that the template compiler lets through in strict mode. */
export const GLOBALS: ReadonlySet<string> = new Set(
  words(`globalThis Atomics JSON Math Reflect localStorage sessionStorage URL isNaN isFinite parseInt parseFloat
    decodeURI decodeURIComponent encodeURI encodeURIComponent postMessage structuredClone Array BigInt Boolean Date
    Number Object String Infinity NaN isSecureContext`),
);

export interface EmberFeatures {
  loose: ReadonlySet<string>;
  strict: ReadonlySet<string>;
  /** A bare `{{name}}` may be a property of `this`. */
  hasThisFallback: boolean;
  /** Templates may sit apart from their classes, in `templates/components` or in pods. */
  hasSeparateTemplates: boolean;
  /** Its compiler takes `</Card />`, and a modifier after block params. */
  hasOlderSyntax: boolean;
  /** Every array may have `firstObject` and the like. */
  extendsArrays: boolean;
}

export function getEmberVersion({ project }: Graph, pkg: Package): string | undefined {
  // An in-repo addon or engine declares none, and runs on that of the app around it.
  for (let at: Package | undefined = pkg; at; at = project.findPackage(at.root)) {
    const version = project.findVersion(at, 'ember-source') ?? project.dependency(at, 'ember-source')?.manifest.version;
    if (version !== undefined) return version;
  }
  return undefined;
}

/** Where the version cannot be told, everything that any version has. */
function getFeatures(version: string | undefined): EmberFeatures {
  const from = (first: string, names: string): string => (isAtLeast(version, first) === false ? '' : names);
  const before = (first: string, names: string): string => (isAtLeast(version, first) ? '' : names);
  // `with` outlived its deprecation: the compiler of 5.4 still has it, and that of 5.12 does not.
  const keywords = `${KEYWORDS} ${before('6.0', 'action')} ${before('5.12', 'with')}`;
  return {
    loose: new Set(words(`${keywords} ${LOOSE_HELPERS} ${before('4.0', BEFORE_4)} ${from('4.4', 'unique-id')}`)),
    strict: new Set(words(`${keywords} ${from('7.1', STRICT_FROM_7_1)}`)),
    hasThisFallback: !isAtLeast(version, '4.0'),
    hasSeparateTemplates: !isAtLeast(version, '6.0'),
    hasOlderSyntax: !isAtLeast(version, '5.9'),
    extendsArrays: !isAtLeast(version, '6.0'),
  };
}

const getFeaturesByVersion = query((_graph, version: string) => getFeatures(version));
const getFeaturesByPackage = query((graph, pkg: Package) =>
  getFeaturesByVersion(graph, getEmberVersion(graph, pkg) ?? ''),
);

export const getEmberFeatures = (graph: Graph, pkg: Package | undefined): EmberFeatures =>
  pkg ? getFeaturesByPackage(graph, pkg) : getFeaturesByVersion(graph, '');

/** The router adds these below each route that has children. */
export const IMPLICIT_ROUTES = ['index', 'loading', 'error'];

/** Whether a template surely runs on this version of Ember or a later one. */
export function isEmberFrom(graph: Graph, { module }: Template, version: string): boolean {
  const pkg = graph.project.findPackage(module.file);
  return pkg !== undefined && isAtLeast(getEmberVersion(graph, pkg), version) === true;
}
