// The host empties a file that it has fixed, and fills it only on a later turn of its busy event loop. A read in
// between gives nothing or a part. So under `--fix`, all threads go by the texts that the files had at the start.
import { SharedTexts } from '../support/shared-texts.ts';

let texts: SharedTexts | undefined;

/** Turns sharing on. The main thread must call this before it starts the others, and then each of those must. */
export function startSharingTexts(): void {
  texts ??= new SharedTexts('texts of files');
}

export const shareText = (file: string, text: string): void => texts?.set(file, text);

export const findSharedText = (file: string): string | undefined => texts?.get(file);
