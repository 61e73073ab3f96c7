import { defineRule, reportUnknownNames } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-helper',
  description: 'A helper that does not exist',
  preset: 'recommended',
  topic: 'helper',
  isFixable: true,
  create: (context) => reportUnknownNames(context, 'helper'),
});
