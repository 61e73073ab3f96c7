import { defineRule } from '../lib/rule/define.ts';
import { reportUnknownNames } from '../lib/rule/unknown-names.ts';

export default defineRule({
  name: 'no-unknown-helper',
  description: 'A helper that does not exist',
  preset: 'recommended',
  create: (context) => reportUnknownNames(context, 'helper'),
});
