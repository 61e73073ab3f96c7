// What the host's threads and our own say to each other. Each listens on a channel of its own.
import { getSharedValue } from '../../../support/threads.ts';
import type { FileAnswer, FileQuestion } from './answers.ts';

export const WORKER = 'crosscheck worker';
/** All that ask hear on it that the worker is ready, or has ended. */
export const ASKERS = 'crosscheck askers';
export const getChannelOfThread = (id: number): string => `crosscheck thread ${id}`;

export type ToWorker = { kind: 'ask'; from: number; id: number; question: FileQuestion } | { kind: 'end' };

/** With no answer, the one who asked has to work it out. */
export interface FromWorker {
  id: number;
  answer?: FileAnswer;
}

/** The state is 0 while it starts. */
export const [READY, ENDED] = [1, 2];

export const workerState = new Int32Array(getSharedValue('state of the worker', () => new SharedArrayBuffer(4)));
