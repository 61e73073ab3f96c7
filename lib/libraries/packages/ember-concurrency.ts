// Tasks, in each of their spellings.
import { words } from '../../support/text.ts';
import { declareEach, defineLibrary, type LibraryType } from '../define.ts';
import { OBJECT_MEMBERS } from '../ember/classes.ts';

const INSTANCES = 'last lastRunning lastPerformed lastSuccessful lastComplete lastErrored lastCanceled lastIncomplete';

export const TASK_INSTANCE: LibraryType = {
  label: 'an instance of the task {name}',
  members: new Set([
    ...OBJECT_MEMBERS,
    ...words(`value error isSuccessful isError isCanceled isCanceling isDropped isFinished isRunning hasStarted state
      cancel cancelReason completionState then catch finally task args name context performType executor`),
  ]),
  fields: { value: 'held', ...declareEach('isRunning isFinished isSuccessful isError', 'boolean') },
  isPromise: true,
};

/** An encapsulated task, or a group, gives its instances members that we do not see. */
const BARE_TASK: LibraryType = {
  label: 'the task {name}',
  members: new Set([
    ...OBJECT_MEMBERS,
    ...words(`${INSTANCES} perform cancelAll linked unlinked isRunning isQueued isIdle state name performCount numRunning
      numQueued context group scheduler options debug hasEnabledEvents modifierOptions`),
  ]),
  formerMembers: { names: ['concurrency'], package: 'ember-concurrency', until: '2.0' },
  isTask: true,
};

const TASK: LibraryType = {
  ...BARE_TASK,
  fields: {
    ...declareEach(INSTANCES, { type: TASK_INSTANCE }),
    ...declareEach('isRunning isQueued isIdle', 'boolean'),
    perform: { returns: TASK_INSTANCE },
  },
};

export default defineLibrary({
  packages: ['ember-concurrency', 'ember-concurrency-decorators', 'ember-concurrency-ts'],
  isPure: true,
  hasPlainMacros: true,
  helpers: { perform: { needs: 0, takesTask: true }, 'cancel-all': { takesTask: true } },
  exports: {
    ...Object.fromEntries(
      ['ember-concurrency', 'ember-concurrency-decorators'].flatMap((source) =>
        words('task restartableTask dropTask enqueueTask keepLatestTask')
          .flatMap((name) => [name, `${name}Group`])
          .map((name) => [`${source}#${name}`, { member: { kind: 'object', type: TASK, bare: BARE_TASK } }]),
      ),
    ),
    // What its Babel plugin writes in place of `task(async () => {})`.
    ...declareEach(
      'ember-concurrency/async-arrow-runtime#buildTask ember-concurrency/-private/async-arrow-runtime#buildTask',
      { member: { kind: 'object', type: BARE_TASK, bare: BARE_TASK } },
    ),
    ...declareEach('ember-concurrency#lastValue ember-concurrency-decorators#lastValue', {
      member: { kind: 'part', path: ['lastSuccessful', 'value'] },
    }),
    'ember-concurrency#all': { returns: 'settled-items' },
    'ember-concurrency#hash': { returns: 'settled-members' },
    'ember-concurrency-ts#taskFor': { member: { kind: 'wrapper' } },
  },
});
