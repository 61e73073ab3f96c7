// Heavy libraries load on first use, so that a run pays only for the languages that it has to parse.
// Each must be CommonJS: the command of ember-template-lint hooks `require` in a way that breaks it for ES modules.
import { createRequire } from 'node:module';
import { once } from './collections.ts';

const require = createRequire(import.meta.url);
const lazy = <Library>(name: string): (() => Library) => once(() => require(name) as Library);

export const contentTag = lazy<typeof import('content-tag')>('content-tag');
export const getTsconfig = lazy<typeof import('get-tsconfig')>('get-tsconfig');
export const glimmerSyntax = lazy<typeof import('@glimmer/syntax')>('@glimmer/syntax');
export const htmlSpec = lazy<unknown>('@markuplint/html-spec');

export const picomatch = lazy<typeof import('picomatch')>('picomatch');
export const postcss = lazy<typeof import('postcss').default>('postcss');
export const postcssScss = lazy<typeof import('postcss-scss')>('postcss-scss');
export const selectorParser = lazy<typeof import('postcss-selector-parser')>('postcss-selector-parser');
export const toml = lazy<typeof import('toml')>('toml');
export const yaml = lazy<typeof import('yaml')>('yaml');
export const zod = lazy<typeof import('zod')>('zod');
