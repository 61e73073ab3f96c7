import { defineRule } from '../lib/rule/define.ts';
import { reportUnknownNames } from '../lib/rule/unknown-names.ts';

export default defineRule({
  name: 'no-unknown-modifier',
  description: 'A modifier that does not exist',
  preset: 'recommended',
  create: (context) => reportUnknownNames(context, 'modifier'),
});
