// What popular addons do where their code cannot tell us: a last resort.
import { query } from '../../state/index.ts';
import type { Resolver } from './resolvers.ts';

export interface KnownAddon {
  /** Names that it adds with no file to find. */
  names?: string[];
  /** Components that it registers from code. */
  components?: string[];
  /** Registers a component for each name that has a stylesheet, and for no other. */
  registersStyled?: boolean;
  /** Makes a bare `{{name}}` a property of `this` again. */
  restoresThisFallback?: boolean;
}

const SCOPED_CLASS = { names: ['scoped-class', 'scopedClass'] };
/** Its hooks only filter its own tree, or add files that templates cannot name. */
const ADDS_NO_NAMES = {};

const KNOWN_ADDONS: Record<string, KnownAddon> = {
  '@embroider/macros': {
    names: [
      'macroCondition',
      'macroDependencySatisfies',
      'macroFailBuild',
      'macroGetConfig',
      'macroGetOwnConfig',
      'macroMaybeAttrs',
      'macroAppEmberSatisfies',
    ],
  },
  '@embroider/util': { names: ['ensure-safe-component'] },
  'ember-scoped-css': SCOPED_CLASS,
  'ember-scoped-css-compat': SCOPED_CLASS,
  'ember-css-modules': { names: ['local-class'] },
  'ember-element-helper': { names: ['element'] },
  'ember-maybe-in-element': { names: ['maybe-in-element'] },
  'ember-in-element-polyfill': { names: ['-in-element'] },
  'ember-set-helper': { names: ['set'] },
  'ember-simple-set-helper': { names: ['set'] },
  'ember-let': { names: ['let'] },
  'ember-ref-bucket': {
    names: [
      'create-ref',
      'create-global-ref',
      'create-tracked-ref',
      'create-tracked-global-ref',
      'ref-to',
      'global-ref-to',
    ],
  },
  'ember-component-css': { names: ['style-namespace', 'styleNamespace'], registersStyled: true },
  'ember-template-component-import': { names: ['import'] },
  'ember-unique-id-helper-polyfill': { names: ['unique-id'] },
  '@ember/template-action': { names: ['action'] },
  'ember-engines': { components: ['link-to-external'] },
  'ember-this-fallback': { restoresThisFallback: true },
  ...Object.fromEntries(
    `@fortawesome/ember-fontawesome @nullvoxpopuli/ember-composable-helpers ember-asset-loader ember-auto-import
    ember-bootstrap ember-cli-addon-docs ember-cli-app-version ember-cli-babel ember-cli-code-coverage
    ember-cli-deprecation-workflow ember-cli-fastboot ember-cli-fastboot-testing ember-cli-htmlbars ember-cli-mirage
    ember-cli-string-helpers ember-cli-typescript ember-code-snippet ember-composable-helpers ember-data
    ember-decorators-polyfill ember-exam ember-fetch ember-freestyle ember-functions-as-helper-polyfill
    ember-inline-svg ember-intl ember-math-helpers ember-metrics ember-modal-dialog ember-named-blocks-polyfill
    ember-on-modifier ember-fn-helper-polyfill ember-angle-bracket-invocation-polyfill ember-paper ember-qunit
    ember-resolver ember-service-worker ember-svg-jar ember-test-selectors liquid-fire loader.js`
      .split(/\s+/)
      .map((name) => [name, ADDS_NO_NAMES]),
  ),
};

export const ADDON_KEYWORDS: ReadonlySet<string> = new Set(
  Object.values(KNOWN_ADDONS).flatMap(({ names = [] }) => names),
);

export function knownAddon(name: string): KnownAddon | undefined {
  if (Object.hasOwn(KNOWN_ADDONS, name)) return KNOWN_ADDONS[name];
  return name.startsWith('@ember-data/') || name.startsWith('@warp-drive/') ? ADDS_NO_NAMES : undefined;
}

/** Some of these are no addons in the eyes of ember-cli, but plug into Babel or Vite. */
export const knownAddonsIn = query((_graph, { pkg, addons }: Resolver): KnownAddon[] => {
  const declared = Object.keys({
    ...pkg.manifest.dependencies,
    ...pkg.manifest.devDependencies,
    ...pkg.manifest.peerDependencies,
  });
  // An engine runs only under ember-engines, although an in-repo one leaves it to its host to declare.
  const implied = pkg.kind === 'engine' ? ['ember-engines'] : [];
  return [...declared, ...implied, ...addons.map(({ name }) => name)].flatMap((name) => knownAddon(name) ?? []);
});
