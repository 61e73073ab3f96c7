// What a command is about to do to a file. A change carries the bytes that it was worked out from, so that a file
// which has been saved since is never overwritten.
import fs from 'node:fs';
import { getErrorCode } from '../support/errors.ts';
import type { Problem } from '../support/problems.ts';
import { createReadProblem, decode } from './text.ts';

export interface FileEdit {
  kind: 'edit';
  file: string;
  before: Buffer;
  after: Buffer;
}

export interface FileRemoval {
  kind: 'remove';
  file: string;
  before: Buffer;
}

/** A link that stays is listed as a move to its own path, so that it follows the file that it points at. */
interface FileMove {
  kind: 'move';
  file: string;
  to: string;
}

export type FileChange = FileEdit | FileRemoval | FileMove;

export const CHANGED: Problem = { kind: 'changed', reason: 'it changed in the meantime' };
const NOT_UTF8: Problem = { kind: 'not-text', reason: 'it is not UTF-8 (perhaps UTF-16 or Latin-1); save it as UTF-8' };

/** Reads the bytes of a file, provided that they still hold `text`. */
function readUnchanged(file: string, text: string): Buffer | Problem {
  try {
    const bytes = fs.readFileSync(file);
    return (decode(bytes).text ?? '') === text ? bytes : CHANGED;
  } catch (error) {
    return createReadProblem(getErrorCode(error));
  }
}

/** Creates the change from one text to another, or says why that would damage the file. A byte-order mark stays. */
export function createEdit(file: string, oldText: string, newText: string): FileEdit | Problem {
  const before = readUnchanged(file, oldText);
  if (!Buffer.isBuffer(before)) return before;
  const whole = before.toString('utf8');
  if (!before.equals(Buffer.from(whole))) return NOT_UTF8;
  const mark = whole.slice(0, whole.length - oldText.length);
  return { kind: 'edit', file, before, after: Buffer.from(mark + newText) };
}

/** Creates the removal of a file that holds `text`, or says why it must stay. */
export function createRemoval(file: string, text: string): FileRemoval | Problem {
  const before = readUnchanged(file, text);
  return Buffer.isBuffer(before) ? { kind: 'remove', file, before } : before;
}
