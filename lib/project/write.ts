// Replaces files so that a reader sees the old text or the new one, and never loses a byte that we could not read.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from '../support/paths.ts';
import type { Problem } from '../support/problems.ts';
import { withoutBom } from './text.ts';

export const temporaryBeside = (file: string): string =>
  join(dirname(file), `.${basename(file)}.${randomBytes(6).toString('hex')}.tmp`);

/** The bytes that turn a file from one text into another, or why that would damage it. */
export function bytesFor(file: string, before: string, after: string): Buffer | Problem {
  const bytes = fs.readFileSync(file);
  const text = bytes.toString('utf8');
  if (!bytes.equals(Buffer.from(text)))
    return { kind: 'not-text', reason: 'it is not UTF-8 (perhaps UTF-16 or Latin-1); save it as UTF-8' };
  if (withoutBom(text) !== before) return { kind: 'changed', reason: 'it changed in the meantime' };
  return Buffer.from(text.slice(0, text.length - before.length) + after);
}

/** Writes through a link, and keeps the mode. */
export function replaceAtomically(file: string, bytes: Buffer): void {
  const target = fs.realpathSync(file);
  const temporary = temporaryBeside(target);
  fs.accessSync(target, fs.constants.W_OK);
  try {
    fs.writeFileSync(temporary, bytes, { flush: true });
    fs.chmodSync(temporary, fs.statSync(target).mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
