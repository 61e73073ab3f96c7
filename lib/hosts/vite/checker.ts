// The thread that checks, as the plugin sees it.
import { Worker } from 'node:worker_threads';
import { getFirstLine } from '../../support/errors.ts';
import { BUILT } from '../../support/own-package.ts';
import { escapeControls } from '../../support/printable.ts';
import type { ViteAnswer, ViteJob } from './protocol.ts';

export class ViteChecker {
  readonly #job: ViteJob;
  #worker: Worker | undefined;

  constructor(job: ViteJob) {
    this.#job = job;
  }

  /** One at a time. A thread that dies gives a fault, and the next call starts another. */
  check(): Promise<ViteAnswer> {
    const worker = (this.#worker ??= new Worker(BUILT.checkThread, { workerData: this.#job, execArgv: [] }));
    worker.ref();
    return new Promise((resolve) => {
      const settle = (answer: ViteAnswer): void => {
        worker.off('message', settle).off('error', fail).off('exit', end).unref();
        resolve(answer);
      };
      const fail = (error: unknown): void => {
        if (this.#worker === worker) this.#worker = undefined;
        const fault = escapeControls(`The check stopped: ${getFirstLine(error)}`);
        settle({ findings: [], folders: [], pluginFiles: [], fault });
      };
      const end = (code: number): void => fail(`its thread exited with code ${code}`);
      worker.on('message', settle).on('error', fail).on('exit', end).postMessage('check');
      // Between checks, only a timer of a plugin can throw. The next check then starts afresh.
      if (worker.listenerCount('error') === 1) worker.on('error', () => this.#worker === worker && this.stop());
    });
  }

  async stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}
