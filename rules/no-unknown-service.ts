import { dasherize, defineRule, findClosest } from '../lib/rule/index.ts';
import { describeLookup } from './shared/lookups.ts';

export default defineRule({
  name: 'no-unknown-service',
  description: 'An injected service that does not exist',
  preset: 'recommended',
  kind: 'bug',
  topic: 'service',
  isFixable: true,
  scriptHint: /service|inject/,
  messages: {
    unknown: 'The service "{name}" does not exist, so Ember throws when it is read.',
    list: 'If it exists only at run time, list it under [resolve] services in crosscheck.toml.',
  },
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const lookup of checker.listUnknownServices()) {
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
