// Moves and rewrites a set of files, all of them or none.
import fs from 'node:fs';
import { firstLineOf, UsageError } from '../support/errors.ts';
import { dirname, isInside, upwardsFrom } from '../support/paths.ts';
import { temporaryBeside } from './write.ts';

export interface FileChange {
  from: string;
  to: string;
  /** Its new content, if that changes. */
  bytes?: Buffer;
}

class Transaction {
  readonly #undoes: (() => void)[] = [];
  readonly #replaced: string[] = [];

  apply({ from, to, bytes }: FileChange): void {
    if (bytes) this.#rewrite(fs.realpathSync(from), bytes);
    if (from === to) return;
    // By way of a third name, since a file system may not tell two names apart by case.
    const aside = temporaryBeside(from);
    this.#rename(from, aside);
    const made = fs.mkdirSync(dirname(to), { recursive: true });
    if (made) this.#undoes.push(() => fs.rmSync(made, { recursive: true }));
    if (fs.lstatSync(to, { throwIfNoEntry: false })) throw new Error('a file is in the way');
    this.#rename(aside, to);
  }

  commit(): void {
    for (const file of this.#replaced) fs.rmSync(file, { force: true });
  }

  rollBack(): void {
    for (const undo of this.#undoes.toReversed()) undo();
  }

  #rewrite(file: string, bytes: Buffer): void {
    const [fresh, old] = [temporaryBeside(file), temporaryBeside(file)];
    fs.accessSync(file, fs.constants.W_OK);
    fs.writeFileSync(fresh, '', { flag: 'wx' });
    this.#undoes.push(() => fs.rmSync(fresh, { force: true }));
    fs.writeFileSync(fresh, bytes);
    fs.chmodSync(fresh, fs.statSync(file).mode);
    this.#rename(file, old);
    this.#rename(fresh, file);
    this.#replaced.push(old);
  }

  #rename(from: string, to: string): void {
    fs.renameSync(from, to);
    this.#undoes.push(() => fs.renameSync(to, from));
  }
}

/** The folders that a move has left empty, short of the one that both paths are in. */
function removeEmptied({ from, to }: FileChange): void {
  for (const folder of upwardsFrom(dirname(from))) {
    if (isInside(folder, to) || !fs.existsSync(folder) || fs.readdirSync(folder).length > 0) return;
    fs.rmdirSync(folder);
  }
}

export function applyChanges(changes: readonly FileChange[], displayPath: (file: string) => string): void {
  const transaction = new Transaction();
  // A handler holds a signal back until this synchronous work is done.
  const holdBack = (): void => undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, holdBack);
  for (const change of changes) {
    try {
      transaction.apply(change);
    } catch (error) {
      transaction.rollBack();
      throw new UsageError(
        `Cannot write ${displayPath(change.to)}: ${(error as NodeJS.ErrnoException).code ?? firstLineOf(error)}. Nothing was changed.`,
      );
    }
  }
  transaction.commit();
  changes.forEach(removeEmptied);
}
