import { defineRule } from '../lib/rule/index.ts';
import { NAME_MESSAGES, reportUnknownNames } from './shared/unknown-names.ts';

export default defineRule({
  name: 'no-unknown-modifier',
  description: 'A modifier that does not exist',
  preset: 'recommended',
  kind: 'bug',
  topic: 'modifier',
  isFixable: true,
  messages: NAME_MESSAGES,
  create: (context) => reportUnknownNames(context, 'modifier'),
});
