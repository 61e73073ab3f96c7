// Functions and tasks that run again when what they read changes. ember-resources had them before its version 7.
import { words } from '../../support/text.ts';
import { declareEach, defineLibrary, type ExportDeclaration, type LibraryType } from '../define.ts';
import { TASK_INSTANCE } from './ember-concurrency.ts';

const FUNCTION_STATE: LibraryType = {
  label: 'the state of a trackedFunction',
  members: new Set(
    words(`value error state data promise caughtError retry isPending isLoading isFinished isSettled isResolved
      isRejected isError`),
  ),
  fields: {
    value: 'held',
    ...declareEach('isPending isLoading isFinished isSettled isResolved isRejected isError', 'boolean'),
  },
};

const listIds = (module: string, names: string): string =>
  words(names)
    .map((name) => `reactiveweb/${module}#${name} ember-resources/util/${module}#${name}`)
    .join(' ');

export default defineLibrary({
  packages: ['reactiveweb', 'ember-resources'],
  exports: {
    ...declareEach<ExportDeclaration>(listIds('function', 'trackedFunction'), {
      runs: { given: 'function', type: FUNCTION_STATE },
    }),
    ...declareEach<ExportDeclaration>(listIds('ember-concurrency', 'task trackedTask'), {
      runs: { given: 'task', type: { ...TASK_INSTANCE, label: 'the state of a trackedTask' } },
    }),
  },
});
