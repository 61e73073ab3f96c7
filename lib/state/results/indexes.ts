// Questions about all files at once. Who asks depends on the answer, and not on each file that it was made from.
import { getAtomOfFile } from '../../project/atoms.ts';
import { addTo, unique } from '../../support/collections.ts';
import { dependOnAtom, findLastTrace, listAtoms, listNoticesAmong, runTraced } from '../../support/traces.ts';
import type { Graph } from '../graph.ts';
import { query } from '../query.ts';
import { postponeIfDue } from './deadline.ts';
import type { IndexRows } from './record.ts';

export interface IndexKind {
  /** Must depend on which files there are, and not on their texts. */
  listFiles(graph: Graph, argument: string): readonly string[];
  listKeys(graph: Graph, file: string, argument: string): readonly string[];
}

/** Whoever asks an index is given the notices of all its rows. */
const NOTICES = '\0';

const kinds = new Map<string, IndexKind>();

export const getNameOfIndex = (kind: string, argument: string): string => `${kind}\0${argument}`;

const getAtomOfKey = (name: string, key: string): string => `key ${name}\0\0${key}`;

/** The name of the index and the key in such an atom. */
export function findKeyInAtom(atom: string): [name: string, key: string] | undefined {
  const end = atom.startsWith('key ') ? atom.lastIndexOf('\0\0') : -1;
  return end === -1 ? undefined : [atom.slice('key '.length, end), atom.slice(end + 2)];
}

export const registerIndex = (name: string, kind: IndexKind): void => void kinds.set(name, kind);

const getFilesInIndex = query((graph, name: string): ReadonlyMap<string, number> => {
  const [kind = '', argument = ''] = name.split('\0');
  return getRanks(graph, kinds.get(kind)?.listFiles(graph, argument) ?? []);
});

const getRanks = query((_graph, files: readonly string[]) => new Map(files.map((file, rank) => [file, rank])));

/** Lists the files whose rows must be made again, or for the first time. */
type ListStale = (rows: IndexRows, files: Iterable<string>) => Iterable<string>;

export class FileIndex {
  readonly rows: IndexRows;
  /** The keys that some file has gained or lost. */
  readonly changed = new Set<string>();
  readonly #name: string;
  /** The files whose rows have yet to be made, the last first. */
  #waiting: string[] | undefined;
  readonly #stale: ListStale | undefined;
  #byKey: Map<string, string[]> | undefined;
  #notices: string[] = [];

  /** Given the rows of an earlier run, it makes only those again that `stale` names. */
  constructor(name: string, earlier?: { rows: IndexRows; stale: ListStale }) {
    this.#name = name;
    this.rows = earlier?.rows ?? new Map();
    this.#stale = earlier?.stale;
  }

  get isDone(): boolean {
    return this.#waiting?.length === 0;
  }

  update(graph: Graph): void {
    if (this.isDone) return;
    const [kindName = '', argument = ''] = this.#name.split('\0');
    const files = this.#getFiles(graph);
    for (const file of this.#waiting ? [] : this.rows.keys()) if (!files.has(file)) this.#setRow(file, [], []);
    this.#waiting ??= [...(this.#stale?.(this.rows, files.keys()) ?? files.keys())]
      .filter((file) => files.has(file))
      .reverse();
    for (let file = this.#waiting.at(-1); file !== undefined; file = this.#waiting.at(-1)) {
      const own = file;
      const keys = runTraced(() => kinds.get(kindName)?.listKeys(graph, own, argument) ?? []);
      const trace = findLastTrace();
      const isOwnOnly = trace === undefined || (trace.atom !== undefined && trace.atom === getAtomOfFile(own));
      this.#setRow(own, keys, isOwnOnly ? [] : listAtoms(trace));
      this.#waiting.pop();
      if (this.#waiting.length % 8 === 7) postponeIfDue();
    }
  }

  /** Who asks depends on a key, and so not on which other files there are. */
  #getFiles(graph: Graph): ReadonlyMap<string, number> {
    const files = runTraced(() => getFilesInIndex(graph, this.#name));
    findLastTrace()?.notices.forEach(dependOnAtom);
    return files;
  }

  #setRow(file: string, keys: readonly string[], atoms: readonly string[]): void {
    if (this.#stale) {
      const [before, after] = [new Set(this.rows.get(file)?.keys), new Set(keys)];
      for (const key of [...before, ...after]) if (before.has(key) !== after.has(key)) this.changed.add(key);
      if (String(listNoticesAmong(this.rows.get(file)?.atoms ?? [])) !== String(listNoticesAmong(atoms)))
        this.changed.add(NOTICES);
    }
    if (keys.length + atoms.length > 0) this.rows.set(file, { keys: unique(keys), atoms });
    else this.rows.delete(file);
  }

  /** In the order of the files. */
  filesWith(graph: Graph, key: string): readonly string[] {
    this.update(graph);
    if (!this.#byKey) {
      const ranks = this.#getFiles(graph);
      const rows = [...this.rows].sort(([left], [right]) => (ranks.get(left) ?? 0) - (ranks.get(right) ?? 0));
      const byKey = (this.#byKey = new Map<string, string[]>());
      for (const [file, { keys }] of rows) for (const each of keys) addTo(byKey, each, file);
      this.#notices = unique(rows.flatMap(([, { atoms }]) => listNoticesAmong(atoms)));
    }
    dependOnAtom(getAtomOfKey(this.#name, key));
    for (const notice of this.#notices) graph.project.notify(notice);
    return this.#byKey.get(key) ?? [];
  }

  hasChanged(key: string): boolean {
    return this.changed.has(key) || this.changed.has(NOTICES);
  }
}
