import fs from 'node:fs';
import { tryOrUndefined } from '../support/errors.ts';
import type { Problem } from '../support/problems.ts';

/** A file's text without its byte-order mark, or why there is none. */
export type FileText = ({ text: string; problem?: undefined } | { text?: undefined; problem: Problem }) & {
  encoding?: 'UTF-16';
};

export const MAX_FILE_BYTES = 2 * 1024 * 1024;
export const TOO_LARGE: Problem = { kind: 'too-large', reason: 'it is larger than the limit of 2 MiB' };
export const NOT_TEXT: Problem = {
  kind: 'not-text',
  reason: 'it is binary, or UTF-16 with no byte-order mark; save it as UTF-8',
};
export const NOT_A_FILE: Problem = { kind: 'unreadable', reason: 'it is not a regular file' };

export const createReadProblem = (code: string | undefined): Problem => ({
  kind: 'unreadable',
  reason: 'it cannot be read',
  detail: code,
});

export const withoutBom = (text: string): string => (text.startsWith('\uFEFF') ? text.slice(1) : text);

export function decode(bytes: Buffer): FileText {
  if (bytes[0] === 0xff && bytes[1] === 0xfe)
    return { text: new TextDecoder('utf-16le').decode(bytes), encoding: 'UTF-16' };
  if (bytes[0] === 0xfe && bytes[1] === 0xff)
    return { text: new TextDecoder('utf-16be').decode(bytes), encoding: 'UTF-16' };
  if (bytes.includes(0)) return { problem: NOT_TEXT };
  return { text: withoutBom(bytes.toString('utf8')) };
}

export function readText(file: string, stats: fs.Stats): FileText {
  // A FIFO or a device may never come to an end.
  if (!stats.isFile()) return { problem: NOT_A_FILE };
  if (stats.size > MAX_FILE_BYTES) return { problem: TOO_LARGE };
  try {
    return decode(fs.readFileSync(file));
  } catch (error) {
    return { problem: createReadProblem((error as NodeJS.ErrnoException).code) };
  }
}

const MAX_SKIMMED_BYTES = 32 * 1024 * 1024;

/** Whether a file is too large or too odd to parse. Such a file is only skimmed, so its text is not kept. */
export const isSkimmed = ({ problem }: FileText): boolean =>
  problem?.kind === 'too-large' || problem?.kind === 'not-text';

/** Reads a file for a search of its words. Drops zero bytes, so that UTF-16 shows its ASCII words too. */
export const skimText = (file: string): string | undefined =>
  tryOrUndefined(() =>
    fs.statSync(file).size > MAX_SKIMMED_BYTES ? undefined : fs.readFileSync(file, 'latin1').replaceAll('\0', ''),
  );
