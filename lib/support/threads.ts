// What the threads of one process share. The host starts its workers after its main thread has loaded the plugin,
// and a worker inherits the environment data of the thread that starts it.
import { createHash } from 'node:crypto';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { getOrCompute } from './collections.ts';

/** Gets the value that an earlier thread, or another copy of this code, has made, or else makes it. */
export function getSharedValue<Value extends boolean | string | SharedArrayBuffer>(
  name: string,
  make: () => Value,
): Value {
  const key = `crosscheck ${name}`;
  const value = (getEnvironmentData(key) as Value | undefined) ?? make();
  setEnvironmentData(key, value);
  return value;
}

/** Hashes a text to a number other than 0, which stands for an empty cell. */
export const hashText = (text: string): bigint => createHash('sha1').update(text).digest().readBigInt64LE() | 1n;

/** Memory that is never touched costs nothing, so this can be generous. */
const SLOTS = 2 ** 16;
const MAX_PROBES = 64;

/** A number for each key, which all threads see and change atomically. A key starts at 0. */
export class SharedTable {
  /** Each slot is the hash of a key, then its number. */
  readonly #cells: BigInt64Array;
  /** For the keys that find no free slot, which each thread then keeps to itself. */
  readonly #overflow = new Map<bigint, BigInt64Array>();

  constructor(name: string) {
    this.#cells = new BigInt64Array(getSharedValue(name, () => new SharedArrayBuffer(SLOTS * 16)));
  }

  get(key: string): bigint {
    return Atomics.load(this.#getCell(key), 0);
  }

  set(key: string, value: bigint): void {
    Atomics.store(this.#getCell(key), 0, value);
  }

  /** Sets a key that is still 0, and returns the number that it has afterwards. */
  setIfUnset(key: string, value: bigint): bigint {
    return Atomics.compareExchange(this.#getCell(key), 0, 0n, value) || value;
  }

  #getCell(key: string): BigInt64Array {
    const hash = hashText(key);
    const first = Number(BigInt.asUintN(32, hash >> 1n));
    for (let probe = 0; probe < MAX_PROBES; probe += 1) {
      const at = ((first + probe) % SLOTS) * 2;
      if ((Atomics.compareExchange(this.#cells, at, 0n, hash) || hash) === hash)
        return this.#cells.subarray(at + 1, at + 2);
    }
    return getOrCompute(this.#overflow, hash, () => new BigInt64Array(1));
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
