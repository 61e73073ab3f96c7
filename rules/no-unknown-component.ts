import { defineRule, reportUnknownNames } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-component',
  description: 'A component that does not exist',
  preset: 'recommended',
  topic: 'component',
  isFixable: true,
  create: (context) => reportUnknownNames(context, 'component'),
});
