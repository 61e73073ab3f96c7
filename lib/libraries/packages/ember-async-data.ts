import { words } from '../../support/text.ts';
import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-async-data'],
  exports: declareEach('ember-async-data#TrackedAsyncData ember-async-data#load', {
    returns: {
      label: 'a TrackedAsyncData',
      members: new Set(words('state value error isPending isResolved isRejected toJSON')),
      fields: { value: 'held', ...declareEach('isPending isResolved isRejected', 'boolean') },
    },
  }),
});
