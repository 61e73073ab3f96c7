import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each layer may import only those before it. */
const LAYERS = ['support', 'project', 'extract', 'graph', 'rule', 'hosts'];

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const layersAfter = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1).map((later) => `**/${later}/**`);

export default defineConfig(
  globalIgnores(['dist', 'test-apps']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  LAYERS.slice(0, -1).map((layer) =>
    forbid([`lib/${layer}/**`], [...layersAfter(layer), '**/rules/**', '**/configs/**']),
  ),
  forbid(['rules/**'], ['node:*', '**/hosts/**', '**/project/disk.ts']),
);
