import { dasherize, defineRule, findClosest } from '../lib/rule/index.ts';
import { describeLookup } from './shared/lookups.ts';

export default defineRule({
  name: 'no-unknown-model',
  description: 'A model that ember-data cannot find',
  preset: 'recommended',
  kind: 'bug',
  topic: 'model',
  isFixable: true,
  scriptHint: /store|belongsTo|hasMany/,
  messages: {
    unknown: 'The model "{name}" does not exist, so ember-data throws.',
    list: 'If it exists only at run time, list it under [resolve] models in crosscheck.toml.',
  },
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const lookup of checker.listUnknownModels()) {
        const { name, known } = lookup;
        report({
          ...describeLookup(lookup, findClosest(dasherize(name), known), known),
          messageId: 'unknown',
          adviceId: 'list',
          data: { name },
        });
      }
    },
  }),
});
