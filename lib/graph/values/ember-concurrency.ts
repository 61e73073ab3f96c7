// Tasks, in each of their spellings.
import { writtenIdOf, type ExpressionFacts, type MemberFacts } from '../../extract/facts.ts';
import { words } from '../../support/text.ts';
import { idOfScope } from './container.ts';
import { EMBER_MEMBERS } from './ember-members.ts';
import { functionShape, libraryShape } from './plain-shapes.ts';
import {
  NOT_FOLLOWED,
  onlyShape,
  rememberShapes,
  shapesAwaited,
  type Inference,
  type Scope,
  type Shape,
  type Shapes,
} from './shape.ts';

const MAKES_TASK =
  /^(ember-concurrency|ember-concurrency-decorators)#((restartable|drop|enqueue|keepLatest)Task|task)(Group)?$/;
/** What its Babel plugin writes in place of `task(async () => {})`. */
const COMPILED_TASK = /^ember-concurrency\/(-private\/)?async-arrow-runtime#buildTask$/;

const INSTANCES = words(
  'last lastRunning lastPerformed lastSuccessful lastComplete lastErrored lastCanceled lastIncomplete',
);

const TASK = new Set([
  ...EMBER_MEMBERS.object,
  ...INSTANCES,
  ...words(`perform cancelAll linked unlinked isRunning isQueued isIdle state name performCount numRunning numQueued
    concurrency context group scheduler options debug hasEnabledEvents modifierOptions`),
]);

const TASK_INSTANCE = new Set([
  ...EMBER_MEMBERS.object,
  ...words(`value error isSuccessful isError isCanceled isCanceling isDropped isFinished isRunning hasStarted state
    cancel cancelReason completionState then catch finally task args name context performType executor`),
]);

/** The call that a chain such as `task(…).drop()` starts with, or a decorator that is not called. */
function startOfChain(expression: ExpressionFacts): { id: string; args: ExpressionFacts[] } | undefined {
  if (expression.kind === 'outer') return { id: writtenIdOf(expression.value) ?? '', args: [] };
  if (expression.kind !== 'call') return undefined;
  const { callee, args } = expression;
  const start = startOfChain(callee.kind === 'member' && callee.object.kind === 'call' ? callee.object : callee);
  if (start?.id === 'ember-concurrency-ts#taskFor') return args[0] && startOfChain(args[0]);
  return start && callee.kind === 'outer' ? { ...start, args } : start;
}

function taskShape(name: string, file: string, result: (() => Shapes) | undefined): Shapes {
  const instance = (): Shapes =>
    // An encapsulated task, or one of a group, gives its instances members that we do not see.
    result
      ? onlyShape({
          ...libraryShape(`an instance of the task ${name}`, TASK_INSTANCE, { value: result }),
          file,
          awaited: result,
        })
      : NOT_FOLLOWED;
  const members = Object.fromEntries(INSTANCES.map((each) => [each, instance]));
  return onlyShape({
    ...libraryShape(`the task ${name}`, TASK, { ...members, perform: () => functionShape(instance) }),
    file,
  });
}

/** Undefined unless the member is a task. */
export function shapesOfTask(
  inference: Inference,
  scope: Scope,
  name: string,
  member: MemberFacts,
): Shapes | undefined {
  const maker = [...(member.decorators ?? []), member.value]
    .map(startOfChain)
    .find((start) => start && (MAKES_TASK.test(start.id) || COMPILED_TASK.test(start.id)));
  if (!maker) return undefined;
  const body = [...maker.args, member.value].find((each) => each.kind === 'function');
  const result = body && ((): Shapes => shapesAwaited(inference.ofExpression(scope, body.result)));
  const remembered = result && (() => rememberShapes(inference.graph, member, idOfScope(scope), result));
  return taskShape(name, scope.module.file, COMPILED_TASK.test(maker.id) ? undefined : remembered);
}

export const isTaskShape = ({ builtIn }: Shape): boolean => builtIn === TASK;
