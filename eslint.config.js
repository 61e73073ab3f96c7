import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './scripts/eslint/imports.mjs';

const CHECKER = [
  'references',
  'resolve',
  'components',
  'evaluation',
  'types',
  'contracts',
  'routes',
  'usage',
  'inference',
  'strings',
  'links',
  'members',
  'calls',
];
const GRAPH = ['rendering', 'styles', 'resources', 'catalog', 'policy'];

/** Others import these through their `index.ts` alone. */
const INDEXED = [
  'lib/state',
  ...CHECKER.map((area) => `lib/checker/${area}`),
  ...GRAPH.map((area) => `lib/graph/${area}`),
  'lib/tailwind',
  'lib/rule',
  'rules',
  'lib/plugins',
];

/** Each may import only those before it. */
const LAYERS = [
  'lib/support',
  'lib/project',
  'lib/libraries',
  'lib/extract',
  ...INDEXED,
  'configs',
  'lib/codemods',
  'lib/hosts',
  'lib/api',
];

const NOT_OURS = 'We are a guest in the process of a host.';

export default defineConfig(
  globalIgnores(['dist', 'coverage', 'test-apps']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    plugins: { imports },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'imports/layout': ['error', { layers: LAYERS, indexed: ['lib/libraries', ...INDEXED] }],
      'imports/no-cycle': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(AssignmentExpression > .left, UnaryExpression[operator="delete"] > .argument)[object.object.name="process"][object.property.name="env"]',
          message: NOT_OURS,
        },
        { selector: 'MemberExpression[object.name="require"][property.name="cache"]', message: NOT_OURS },
      ],
    },
  },
);
