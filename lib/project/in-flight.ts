// The host empties a file that it has fixed, and fills it only on a later turn of its busy event loop. A read in
// between gives nothing or a part. So under `--fix`, all threads go by the texts that the files had at the start.
import { SharedTable, sharedValue } from '../support/threads.ts';

/** Far more than the templates of any app. Only what is written takes memory. */
const CAPACITY = 64 * 2 ** 20;
const HEADER_BYTES = 8;

/** Texts are appended and never moved, so a reader needs no lock. */
class SharedTexts {
  readonly #memory = sharedValue('texts', () => new SharedArrayBuffer(HEADER_BYTES + CAPACITY));
  readonly #used = new BigInt64Array(this.#memory, 0, 1);
  /** The start of each file's text in the upper half of its number, and its length in the lower. */
  readonly #places = new SharedTable('text places');

  set(file: string, text: string): void {
    if (this.get(file) === text) return;
    const length = BigInt(Buffer.byteLength(text));
    const start = Atomics.add(this.#used, 0, length);
    if (start + length > CAPACITY) return this.#places.set(file, 0n);
    this.#bytesAt(start, length).write(text);
    this.#places.set(file, (start << 32n) | length);
  }

  get(file: string): string | undefined {
    const place = this.#places.get(file);
    return place === 0n ? undefined : this.#bytesAt(place >> 32n, BigInt.asUintN(32, place)).toString();
  }

  #bytesAt(start: bigint, length: bigint): Buffer {
    return Buffer.from(this.#memory, HEADER_BYTES + Number(start), Number(length));
  }
}

let texts: SharedTexts | undefined;

/** The main thread must call this before it starts the others, and then each of those must. */
export function startSharingTexts(): void {
  texts ??= new SharedTexts();
}

export const shareText = (file: string, text: string): void => texts?.set(file, text);

export const sharedTextOf = (file: string): string | undefined => texts?.get(file);
