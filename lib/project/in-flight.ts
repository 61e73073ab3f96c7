// The host empties a file that it has fixed, and fills it only on a later turn of its busy event loop. Meanwhile,
// other threads need the text that it had.
import { sharedVariable } from '../support/threads.ts';

/** Well above the ten files that a thread has in flight. */
const KEPT_FILES = 64;

const variableFor = (file: string): string => sharedVariable('TEXT', file);

const shared = new Set<string>();

export function shareText(file: string, text: string): void {
  process.env[variableFor(file)] = text;
  shared.add(file);
  if (shared.size <= KEPT_FILES) return;
  const [oldest] = shared;
  shared.delete(oldest!);
  delete process.env[variableFor(oldest!)];
}

export const sharedTextOf = (file: string): string | undefined => process.env[variableFor(file)];
