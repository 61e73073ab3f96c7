// Answers the host's threads, and between their questions works ahead through the folders that the host was given.
import { BroadcastChannel, workerData } from 'node:worker_threads';
import { getProjectOfFile, keepResults, listSourceFiles, POSTPONED, withDeadline } from '../../../state/index.ts';
import { getOrCompute } from '../../../support/collections.ts';
import { withoutNotices } from '../../../support/notices.ts';
import { isInside } from '../../../support/paths.ts';
import { answerAbout, reportUtf16Files, saveAnswers, type FileAnswer, type FileQuestion } from './answers.ts';
import { WORKER, workerState, ASKERS, getChannelOfThread, READY, type FromWorker, type ToWorker } from './protocol.ts';

type Asked = ToWorker & { kind: 'ask' };

/** A question about all files is worked off in turns of at least this length, so that it holds up only the files that need it. */
const TURN_MS = 10;

const folders = workerData as string[];
const inbox = new BroadcastChannel(WORKER);
const outboxes = new Map<number, BroadcastChannel>();
const asked: Asked[] = [];
const postponed: Asked[] = [];
let ahead: FileQuestion[] | undefined;
let isScheduled = false;

/** The host takes the files of a folder level by level. The next one comes last. */
function listQuestionsAhead(like: FileQuestion): FileQuestion[] {
  const { graph } = getProjectOfFile(like.path, like.workingDir, false).live;
  const getDepth = (file: string): number => file.split('/').length;
  return listSourceFiles(graph)
    .filter((file) => /\.(hbs|g[jt]s)$/.test(file) && folders.some((folder) => isInside(folder, file)))
    .sort((left, right) => getDepth(left) - getDepth(right))
    .reverse()
    .map((path) => ({ ...like, path }));
}

function reply(job: Asked): void {
  const { from, id, question } = job;
  let answer: FileAnswer | undefined;
  try {
    if (!ahead && folders.length > 0) reportUtf16Files(question);
    ahead ??=
      folders.length > 0 && !getProjectOfFile(question.path, question.workingDir, false).live.isWarm
        ? listQuestionsAhead(question)
        : [];
    answer = withDeadline(TURN_MS, () => answerAbout(question));
  } catch (error) {
    // Any other error comes up again where the host can show it.
    if (error === POSTPONED) return void postponed.push(job);
  }
  getOrCompute(outboxes, from, () => new BroadcastChannel(getChannelOfThread(from))).postMessage({
    id,
    answer,
  } satisfies FromWorker);
}

function workAhead(question: FileQuestion): void {
  try {
    withoutNotices(() => withDeadline(TURN_MS, () => answerAbout(question)));
  } catch (error) {
    if (error === POSTPONED) ahead?.push(question);
  }
}

function step(): void {
  isScheduled = false;
  const job = asked.shift() ?? postponed.pop();
  const next = job ? undefined : ahead?.pop();
  if (job) reply(job);
  else if (next) workAhead(next);
  else return;
  schedule();
}

function schedule(): void {
  if (!isScheduled) setImmediate(step);
  isScheduled = true;
}

inbox.onmessage = ({ data }) => {
  const message = data as ToWorker;
  if (message.kind === 'end') {
    saveAnswers();
    process.exit();
  }
  asked.push(message);
  schedule();
};

keepResults();
Atomics.store(workerState, 0, READY);
new BroadcastChannel(ASKERS).postMessage(READY);
