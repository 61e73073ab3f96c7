import { words } from '../../support/text.ts';
import { declareEach, defineLibrary } from '../define.ts';

const MEMBERS =
  words(`error errors change changes data pendingData isValid isInvalid isPristine isDirty isValidating get
  set prepare execute unexecute save merge rollback rollbackInvalid rollbackProperty validate addError removeError
  removeErrors pushErrors snapshot restore cast on off trigger`);

export default defineLibrary({
  packages: ['ember-changeset'],
  exports: declareEach('ember-changeset#Changeset ember-changeset#default', {
    wraps: { label: 'a changeset', members: new Set(MEMBERS) },
  }),
});
