// The steps of a transaction. Each can be undone from any point, also twice, by what the disk shows.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tryOrUndefined } from '../support/errors.ts';
import { basename, dirname, isInside, join, walkUpwards } from '../support/paths.ts';
import { isPartlyWritten, rewriteFile, writeInPlace } from './write.ts';

/** For `write`, `before` and `after` are bytes in base64. For `link`, they are what the link points at. */
export type FileStep =
  | { kind: 'write' | 'link'; file: string; before: string; after: string }
  | { kind: 'move'; file: string; to: string }
  | { kind: 'folder' | 'remove'; file: string };

export const getTemporaryPath = (file: string, id: string): string =>
  join(dirname(file), `.crosscheck-${id}-${createHash('sha1').update(basename(file)).digest('hex').slice(0, 12)}.tmp`);

export const tryLstat = (file: string): fs.Stats | undefined => tryOrUndefined(() => fs.lstatSync(file));

export const listStepPaths = (step: FileStep): string[] => (step.kind === 'move' ? [step.file, step.to] : [step.file]);

function retargetLink(link: string, target: string, temporary: string): void {
  const { uid, gid } = fs.lstatSync(link);
  fs.symlinkSync(target, temporary);
  if (process.getuid?.() === 0) fs.lchownSync(temporary, uid, gid);
  fs.renameSync(temporary, link);
}

export function takeStep(step: FileStep, id: string): void {
  const { file } = step;
  switch (step.kind) {
    case 'write':
      return rewriteFile(file, Buffer.from(step.after, 'base64'), getTemporaryPath(file, id));
    case 'link':
      return retargetLink(file, step.after, getTemporaryPath(file, id));
    case 'folder':
      return fs.mkdirSync(file);
    case 'remove':
      return fs.renameSync(file, getTemporaryPath(file, id));
    case 'move':
      if (tryLstat(step.to)) throw new Error('a file is in the way');
      return fs.renameSync(file, step.to);
  }
}

function removeIfEmpty(folder: string): boolean {
  const isEmpty = tryLstat(folder)?.isDirectory() === true && fs.readdirSync(folder).length === 0;
  if (isEmpty) fs.rmdirSync(folder);
  return isEmpty;
}

/** Something that was not undone, because the user has changed `file` since. `copy` has what it held before. */
interface KeptEdit {
  file: string;
  copy: string;
}

function moveBack(from: string, file: string): KeptEdit | undefined {
  if (!tryLstat(from)) return undefined;
  if (tryLstat(file)) return { file, copy: from };
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.renameSync(from, file);
  return undefined;
}

function writeBack(file: string, before: Buffer, after: Buffer, id: string): KeptEdit | undefined {
  if (!tryLstat(file)?.isFile()) return undefined;
  const bytes = fs.readFileSync(file);
  if (bytes.equals(before)) return undefined;
  // In place, since a full disk has no room for a second file.
  if (isPartlyWritten(bytes, before, after)) return void writeInPlace(file, before);
  const copy = `${file}.${id}.orig`;
  fs.rmSync(copy, { force: true });
  fs.writeFileSync(copy, before, { flag: 'wx', mode: fs.statSync(file).mode, flush: true });
  return { file, copy };
}

export function undoStep(step: FileStep, id: string): KeptEdit | undefined {
  const { file } = step;
  const temporary = getTemporaryPath(file, id);
  if (step.kind === 'move') return moveBack(step.to, file);
  if (step.kind === 'remove') return moveBack(temporary, file);
  if (step.kind === 'folder') return void removeIfEmpty(file);
  if (tryLstat(temporary)) fs.unlinkSync(temporary);
  if (step.kind === 'write')
    return writeBack(file, Buffer.from(step.before, 'base64'), Buffer.from(step.after, 'base64'), id);
  if (step.kind === 'link' && tryLstat(file)?.isSymbolicLink() && fs.readlinkSync(file) === step.after)
    retargetLink(file, step.before, temporary);
  return undefined;
}

/** Cleans up once every step is taken: deletes the temporary file, and folders below `root` that are left empty. */
export function finishStep({ kind, file }: FileStep, id: string, root: string): void {
  if (kind === 'remove') fs.rmSync(getTemporaryPath(file, id), { force: true });
  if (kind !== 'remove' && kind !== 'move') return;
  for (const folder of walkUpwards(dirname(file)))
    if (!isInside(root, folder) || (tryLstat(folder) && !removeIfEmpty(folder))) return;
}
