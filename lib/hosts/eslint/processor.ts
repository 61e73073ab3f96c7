// A config with no `files`, such as that of `@eslint/js`, applies to each file that another config names.
import type { Linter } from 'eslint';

/** These take block params for JavaScript's variables, and a template's text for code. */
const FOR_SCRIPTS = new Set([
  'no-unused-vars',
  '@typescript-eslint/no-unused-vars',
  'no-useless-assignment',
  'no-irregular-whitespace',
]);

/** Turning those rules off would hold only until a later config turns them on. This holds in any order. */
export const templateProcessor: Linter.Processor = {
  meta: { name: 'crosscheck/templates' },
  supportsAutofix: true,
  preprocess: (text) => [text],
  postprocess: (messages) => messages.flat().filter(({ ruleId }) => !FOR_SCRIPTS.has(ruleId ?? '')),
};
