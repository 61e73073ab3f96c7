// The file in which a project's answers are kept from one run to the next.
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import type { Snapshot } from '../../project/snapshot.ts';
import { dirname } from '../../support/paths.ts';
import { getCodeStamp, readIfThere } from '../cache.ts';

export interface Entry {
  value: unknown;
  atoms: readonly string[];
}

/** By file: the keys that it is found under, and what else than its own text they depend on. */
export type IndexRows = Map<string, { keys: readonly string[]; atoms: readonly string[] }>;

export interface ResultRecord {
  snapshot: Snapshot;
  /** The least recently used come first. */
  entries: Map<string, Entry>;
  indexes: Map<string, IndexRows>;
}

/** Each text stands once, and is given by its number. */
interface Written {
  snapshot: Snapshot;
  texts: string[];
  entries: [key: string, value: unknown, atoms: number[]][];
  indexes: [name: string, rows: [file: number, keys: number[], atoms: number[]][]][];
}

const SEAL_LENGTH = 40;

const getSeal = (owner: string, json: string | Buffer): string =>
  createHash('sha1').update(`${getCodeStamp()} ${owner} `).update(json).digest('hex');

/** Undefined unless this very code wrote it, whole, for this owner. */
export function readRecord(path: string, owner: string): ResultRecord | undefined {
  const bytes = readIfThere(path);
  const json = bytes?.subarray(SEAL_LENGTH);
  if (!json || bytes?.toString('latin1', 0, SEAL_LENGTH) !== getSeal(owner, json)) return undefined;
  const { snapshot, texts, entries, indexes } = JSON.parse(json.toString()) as Written;
  const textOf = (number: number): string => texts[number] ?? '';
  return {
    snapshot,
    entries: new Map(entries.map(([key, value, atoms]) => [key, { value, atoms: atoms.map(textOf) }])),
    indexes: new Map(
      indexes.map(([name, rows]) => [
        name,
        new Map(
          rows.map(([file, keys, atoms]) => [textOf(file), { keys: keys.map(textOf), atoms: atoms.map(textOf) }]),
        ),
      ]),
    ),
  };
}

/** By way of another name, so that a reader or a kill meets the old record or the new one. Of two writers, the last wins. */
export function writeRecord(path: string, owner: string, { snapshot, entries, indexes }: ResultRecord): void {
  const numbers = new Map<string, number>();
  const getNumber = (text: string): number => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const written: Written = {
    snapshot,
    entries: [...entries].map(([key, { value, atoms }]) => [key, value, atoms.map(getNumber)]),
    indexes: [...indexes].map(([name, rows]) => [
      name,
      [...rows].map(([file, { keys, atoms }]) => [getNumber(file), keys.map(getNumber), atoms.map(getNumber)]),
    ]),
    texts: [...numbers.keys()],
  };
  const json = JSON.stringify(written);
  const temporary = `${path}.${randomBytes(6).toString('hex')}`;
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(temporary, getSeal(owner, json) + json, { flag: 'wx' });
    fs.renameSync(temporary, path);
  } catch {
    // The cache is only ever a saving.
    if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
  }
}
