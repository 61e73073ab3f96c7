import { defineRule } from '../lib/rule/define.ts';
import { reportUnknownNames } from '../lib/rule/unknown-names.ts';

export default defineRule({
  name: 'no-unknown-component',
  description: 'A component that does not exist',
  preset: 'recommended',
  create: (context) => reportUnknownNames(context, 'component'),
});
