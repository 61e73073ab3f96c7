// In the host's command, a file's findings come from memory or from a thread of ours, while the host runs its own rules.
import { availableParallelism } from 'node:os';
import {
  BroadcastChannel,
  isMainThread,
  receiveMessageOnPort,
  threadId,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { once } from '../../../support/collections.ts';
import { getFirstLine } from '../../../support/errors.ts';
import { importOxc } from '../../../support/libraries.ts';
import { notifyOnce } from '../../../support/notices.ts';
import { BUILT } from '../../../support/own-package.ts';
import { pause, getSharedValue } from '../../../support/threads.ts';
import { keepResults } from '../../../state/index.ts';
import { isHostCommand, isLongRun, listLintedFolders } from '../command.ts';
import { answerAbout, reportUtf16Files, saveAnswers, type FileAnswer, type FileQuestion } from './answers.ts';
import {
  WORKER,
  workerState,
  ASKERS,
  getChannelOfThread,
  ENDED,
  READY,
  type FromWorker,
  type ToWorker,
} from './protocol.ts';

/** V8 lets a heap with a lower limit grow less between collections. A project that needs more is done in the host's. */
const HEAP_MB = 1024;
const BRIEF_MS = 3;

const hasWorker = getSharedValue('has a worker', () => isHostCommand && isLongRun() && availableParallelism() > 1);

function startWorker(): void {
  const worker = new Worker(BUILT.workerThread, {
    workerData: listLintedFolders(),
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: 12 },
  });
  let isEnding = false;
  worker.on('error', (error) => notifyOnce(`Its own thread stopped (${getFirstLine(error)}), so it goes on without.`));
  worker.on('exit', () => {
    Atomics.store(workerState, 0, ENDED);
    if (!isEnding) post(ASKERS, ENDED);
  });
  worker.unref();
  process.once('beforeExit', () => {
    isEnding = true;
    if (Atomics.load(workerState, 0) !== READY) return;
    worker.ref();
    post(WORKER, { kind: 'end' } satisfies ToWorker);
  });
}

function post(name: string, message: unknown): void {
  const channel = new BroadcastChannel(name);
  channel.postMessage(message);
  channel.close();
}

class Asker {
  readonly #out = new BroadcastChannel(WORKER).unref();
  readonly #in = new BroadcastChannel(getChannelOfThread(threadId)).unref();
  readonly #news = new BroadcastChannel(ASKERS).unref();
  readonly #open = new Map<number, { question: FileQuestion; isSent: boolean; settle(answer?: FileAnswer): void }>();
  #count = 0;

  constructor() {
    this.#in.onmessage = ({ data }) => this.#settle(data as FromWorker);
    this.#news.onmessage = () => this.#send();
  }

  ask(question: FileQuestion): Promise<FileAnswer | undefined> {
    return new Promise((settle) => {
      this.#open.set((this.#count += 1), { question, isSent: false, settle });
      this.#in.ref();
      this.#send();
      if (this.#open.size === 1 && this.#open.get(this.#count)?.isSent) this.#awaitBriefly();
    });
  }

  /** While a rule awaits, the host starts more files and holds all their trees. A ready answer should not cause that. */
  #awaitBriefly(): void {
    for (const end = performance.now() + BRIEF_MS; this.#open.size > 0 && performance.now() < end;) {
      const received = receiveMessageOnPort(this.#in as unknown as MessagePort);
      if (received) this.#settle(received.message as FromWorker);
      else pause(0.1);
    }
  }

  #send(): void {
    const state = Atomics.load(workerState, 0);
    for (const [id, open] of this.#open) {
      if (state === ENDED) this.#settle({ id });
      if (state !== READY || open.isSent) continue;
      open.isSent = true;
      this.#out.postMessage({ kind: 'ask', from: threadId, id, question: open.question } satisfies ToWorker);
    }
  }

  #settle({ id, answer }: FromWorker): void {
    this.#open.get(id)?.settle(answer);
    this.#open.delete(id);
    if (this.#open.size === 0) this.#in.unref();
  }
}

const getAsker = once(() => new Asker());
let isFirst = true;

async function answerHere(question: FileQuestion): Promise<FileAnswer | undefined> {
  await importOxc();
  try {
    if (isFirst && !hasWorker && listLintedFolders().length > 0) reportUtf16Files(question);
    isFirst = false;
    return answerAbout(question);
  } catch {
    // It comes up again in the rule that it belongs to.
    return undefined;
  }
}

/** Gets the findings of a file from the worker, or else from this thread. Undefined if neither can answer. */
export const askAbout = async (question: FileQuestion): Promise<FileAnswer | undefined> =>
  (hasWorker ? await getAsker().ask(question) : undefined) ?? answerHere(question);

/** Starts the result cache and, for a long run, the worker. The main thread calls it before the host starts others. */
export function startBatch(): void {
  if (!isHostCommand) return;
  keepResults();
  if (!hasWorker) process.once('exit', saveAnswers);
  else if (isMainThread) {
    try {
      startWorker();
    } catch {
      // Node's permissions may forbid threads.
      Atomics.store(workerState, 0, ENDED);
    }
  }
}
