// Texts that all threads of one process see.
import { threadId } from 'node:worker_threads';
import { pause, SharedTable, getSharedValue } from './threads.ts';

/** Far more than the templates of any app. Only what is written takes memory. */
const CAPACITY = 64 * 2 ** 20;
const HEADER_BYTES = 8;

/** A map of texts in shared memory. They are appended and never moved, so a reader needs no lock. */
export class SharedTexts {
  readonly #buffer: SharedArrayBuffer;
  readonly #used: BigInt64Array;
  /** The start of each text in the upper half of its number, and its length in the lower. */
  readonly #places: SharedTable;

  constructor(name: string) {
    this.#buffer = getSharedValue(name, () => new SharedArrayBuffer(HEADER_BYTES + CAPACITY));
    this.#used = new BigInt64Array(this.#buffer, 0, 1);
    this.#places = new SharedTable(`places of ${name}`);
  }

  set(key: string, text: string): void {
    if (this.get(key) === text) return;
    const length = BigInt(Buffer.byteLength(text));
    const start = Atomics.add(this.#used, 0, length);
    if (start + length > CAPACITY) return this.#places.set(key, 0n);
    this.#getBytes(start, length).write(text);
    this.#places.set(key, (start << 32n) | length);
  }

  get(key: string): string | undefined {
    const place = this.#places.get(key);
    return place === 0n ? undefined : this.#getBytes(place >> 32n, BigInt.asUintN(32, place)).toString();
  }

  #getBytes(start: bigint, length: bigint): Buffer {
    return Buffer.from(this.#buffer, HEADER_BYTES + Number(start), Number(length));
  }
}

let results: { texts: SharedTexts; states: SharedTable } | undefined;

/**
 * Turns on `onceForAllThreads`, for a process that lints one state of a project. The main thread must call this before
 * it starts the others, and then each of those must.
 */
export function startSharingResults(): void {
  results ??= { texts: new SharedTexts('results'), states: new SharedTable('states of results') };
}

const DONE = -1n;

/** Computes a result in the first thread to ask, while the others wait, if sharing is on. It must be plain data. */
export function onceForAllThreads<Result>(key: string, compute: () => Result): Result {
  if (!results) return compute();
  const { texts, states } = results;
  const me = BigInt(threadId + 1);
  if (states.setIfUnset(key, me) !== me) {
    while (states.get(key) !== DONE) pause(10);
    const text = texts.get(key);
    return text === undefined ? compute() : (JSON.parse(text) as Result);
  }
  try {
    const result = compute();
    texts.set(key, JSON.stringify(result));
    return result;
  } finally {
    states.set(key, DONE);
  }
}
