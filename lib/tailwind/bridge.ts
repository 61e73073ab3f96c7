// Calls a worker thread and waits for its answer, because rules cannot await.
import { MessageChannel, receiveMessageOnPort, Worker, workerData, type MessagePort } from 'node:worker_threads';
import { getFirstLine } from '../support/errors.ts';

export type Reply<Answer> =
  | { answer: Answer; problem?: undefined }
  /** With `isFatal`, the thread is gone, and the same call would end the same way. */
  | { answer?: undefined; problem: string; isFatal?: boolean };

interface Link {
  port: MessagePort;
  /** Its one item turns from 0 to 1 when a reply is on the port. */
  signal: Int32Array;
}

const TIME_LIMIT_MS = 30_000;
const MAX_THREADS = 4;

/** The bridges that have a thread, the least recently used first. */
const running = new Set<{ stop(): void }>();

export class Bridge<Request, Answer> {
  readonly #script: URL;
  readonly #timeLimit: number;
  #thread: (Link & { worker: Worker }) | undefined;

  constructor(script: URL, timeLimit = TIME_LIMIT_MS) {
    this.#script = script;
    this.#timeLimit = timeLimit;
  }

  /** Starts the thread if there is none, so a request must not count on an earlier one. */
  call(request: Request): Reply<Answer> {
    running.delete(this);
    if (running.size >= MAX_THREADS) running.values().next().value!.stop();
    running.add(this);
    const reply = this.#exchange(request);
    if (reply.problem !== undefined && reply.isFatal) this.stop();
    return reply;
  }

  stop(): void {
    running.delete(this);
    this.#thread?.port.close();
    void this.#thread?.worker.terminate();
    this.#thread = undefined;
  }

  #exchange(request: Request): Reply<Answer> {
    try {
      const { port, signal } = (this.#thread ??= this.#start());
      Atomics.store(signal, 0, 0);
      port.postMessage(request);
      Atomics.wait(signal, 0, 0, this.#timeLimit);
      const reply = receiveMessageOnPort(port)?.message as Reply<Answer> | undefined;
      return reply ?? { problem: `no answer within ${this.#timeLimit / 1000} s`, isFatal: true };
    } catch (error) {
      return { problem: getFirstLine(error), isFatal: true };
    }
  }

  #start(): Link & { worker: Worker } {
    const { port1: port, port2 } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(this.#script, {
      workerData: { port: port2, signal } satisfies Link,
      transferList: [port2],
      // Some of the host's flags, such as `--input-type`, would keep the script from loading.
      execArgv: [],
    });
    // The caller learns of a failure from the reply, or from the lack of one.
    worker.on('error', () => {});
    worker.unref();
    port.unref();
    return { worker, port, signal };
  }
}

/** The other end, for the script of the thread. */
export function serve<Request, Answer>(answerTo: (request: Request) => Promise<Answer>): void {
  const { port, signal } = workerData as Link;
  const send = (reply: Reply<Answer>): void => {
    port.postMessage(reply);
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  // What a config prints would spoil a formatter's output. Capturing it instead would keep the process alive.
  process.stdout.write = process.stderr.write = () => true;
  process.on('exit', () => send({ problem: 'it ended its thread', isFatal: true }));
  port.on('message', (request: Request) => {
    answerTo(request).then(
      (answer) => send({ answer }),
      (error: unknown) => send({ problem: getFirstLine(error) }),
    );
  });
}
