// Changes what a file holds, and nothing else about it.
import fs from 'node:fs';
import { getErrorCode, getFirstLine, UsageError } from '../support/errors.ts';

export function writeInPlace(file: string, bytes: Buffer): void {
  // Not emptied first, so that a write which is cut short does not look like a user's edit.
  const descriptor = fs.openSync(file, 'r+');
  try {
    fs.writeFileSync(descriptor, bytes);
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether `writeInPlace` can leave these bytes, on its way from either content to the other. */
export const isPartlyWritten = (bytes: Buffer, before: Buffer, after: Buffer): boolean =>
  bytes.length >= Math.min(before.length, after.length) &&
  bytes.every((byte, at) => byte === before[at] || byte === after[at]);

/** Replaces the bytes of a file: atomically, unless a new file could not have its hard links or its owner. */
export function rewriteFile(file: string, bytes: Buffer, temporary: string): void {
  const { nlink, uid, gid, mode } = fs.statSync(file);
  if (nlink > 1) return writeInPlace(file, bytes);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: 0o600, flush: true });
    fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (!['EPERM', 'EACCES', 'EBUSY', 'EINVAL', 'ENOTSUP'].includes(getErrorCode(error))) throw error;
    fs.rmSync(temporary, { force: true });
    writeInPlace(file, bytes);
  }
}

/** Makes the names in a folder outlast a loss of power, where the system can. */
export function flushFolder(folder: string): void {
  try {
    const descriptor = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    // Windows cannot open a folder.
  }
}

/** Writes a file that does not exist yet, whole or not at all. */
export function createFile(file: string, text: string): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(temporary, text, { flush: true });
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw new UsageError(`Cannot write ${file}: ${getFirstLine(error)}.`);
  }
}
