import { defineRule, reportUnknownNames } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-modifier',
  description: 'A modifier that does not exist',
  preset: 'recommended',
  topic: 'modifier',
  isFixable: true,
  create: (context) => reportUnknownNames(context, 'modifier'),
});
