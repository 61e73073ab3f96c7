// The answers that a project's earlier runs left, less those that a change has made stale.
import { getAtomOfFile, getAtomOfListing, getAtomOfStem, getStem } from '../../project/atoms.ts';
import type { Disk } from '../../project/disk.ts';
import { compareWithDisk, createEmptySnapshot, findSnapshot, type Snapshot } from '../../project/snapshot.ts';
import { getOrCompute, keepLatest } from '../../support/collections.ts';
import { basename, dirname } from '../../support/paths.ts';
import {
  ANY_FILE,
  dependOnAtom,
  findLastTrace,
  isInTrace,
  listAtoms,
  listNoticesAmong,
  runTraced,
} from '../../support/traces.ts';
import type { Caching, Graph } from '../graph.ts';
import { postponeIfDue } from './deadline.ts';
import { FileIndex, findKeyInAtom } from './indexes.ts';
import { readRecord, writeRecord, type Entry, type IndexRows, type ResultRecord } from './record.ts';

/** Each preset and each set of options has entries of its own. */
const ENTRIES_A_FILE = 8;
const FEW_EDITS = 50;

export class ResultCache implements Caching {
  readonly #disk: Disk;
  readonly #place: { path: string; owner: string } | undefined;
  readonly #startedAt = Date.now();
  readonly #snapshot: Snapshot = createEmptySnapshot();
  readonly #edited: ReadonlySet<string> = new Set();
  readonly #moved: readonly string[] = [];
  readonly #changedAtoms: ReadonlySet<string>;
  /** From the record, and not yet known to hold. */
  readonly #earlier: Omit<ResultRecord, 'snapshot'> = { entries: new Map(), indexes: new Map() };
  readonly #entries = new Map<string, Entry>();
  readonly #indexes = new Map<string, FileIndex>();
  #isWorthSaving = false;
  /** Whether nothing was left that could be used. */
  readonly isEmpty: boolean = true;

  /** With no place, it lasts only for this run. */
  constructor(disk: Disk, place?: { path: string; owner: string }) {
    this.#disk = disk;
    this.#place = place;
    const record = place && readRecord(place.path, place.owner);
    const comparison = record && compareWithDisk(record.snapshot, disk);
    if (record && comparison) {
      this.#snapshot = record.snapshot;
      this.#earlier = record;
      this.#edited = comparison.edited;
      this.#moved = comparison.moved;
      this.#isWorthSaving = comparison.canSettle || this.#changes > 0;
      this.isEmpty = false;
    }
    this.#changedAtoms = new Set([
      ANY_FILE,
      ...[...this.#edited].map(getAtomOfFile),
      ...this.#moved.flatMap((path) => [
        getAtomOfListing(dirname(path)),
        getAtomOfStem(dirname(path), getStem(basename(path))),
      ]),
    ]);
  }

  get #changes(): number {
    return this.#edited.size + this.#moved.length;
  }

  /** The value must be JSON, and `compute` must depend on nothing but the key and the project. */
  recall<Value>(graph: Graph, key: string, compute: () => Value): Value {
    const isInner = isInTrace();
    let entry = this.#entries.get(key) ?? this.#earlier.entries.get(key);
    if (!entry || (!this.#entries.has(key) && !this.#holds(graph, entry.atoms))) {
      const value = runTraced(compute);
      this.#entries.set(key, (entry = { value, atoms: listAtoms(findLastTrace()) }));
      this.#isWorthSaving = true;
      if (isInner) postponeIfDue();
    }
    this.#entries.set(key, entry);
    entry.atoms.forEach(dependOnAtom);
    for (const notice of listNoticesAmong(entry.atoms)) graph.project.notify(notice);
    return entry.value as Value;
  }

  filesWith(graph: Graph, index: string, key: string): readonly string[] {
    return this.#indexNamed(graph, index).filesWith(graph, key);
  }

  #indexNamed(graph: Graph, name: string): FileIndex {
    return getOrCompute(this.#indexes, name, () => {
      const rows = this.#earlier.indexes.get(name);
      this.#isWorthSaving ||= !rows;
      const stale = (known: IndexRows, files: Iterable<string>): Set<string> =>
        new Set([
          ...this.#edited,
          ...this.#listAddedAmong(files),
          ...[...known].flatMap(([file, { atoms }]) => (this.#holds(graph, atoms) ? [] : file)),
        ]);
      return new FileIndex(name, rows && { rows, stale });
    });
  }

  #listAddedAmong(files: Iterable<string>): string[] {
    if (this.#moved.length === 0) return [];
    return [...files].filter((file) =>
      this.#moved.some((path) => file.startsWith(path) && (file === path || file[path.length] === '/')),
    );
  }

  #holds(graph: Graph, atoms: readonly string[]): boolean {
    if (this.#changes === 0) return true;
    if (atoms.some((atom) => this.#changedAtoms.has(atom))) return false;
    return atoms.every((atom) => {
      const [name, key] = findKeyInAtom(atom) ?? [];
      if (name === undefined || key === undefined) return true;
      if (!this.#earlier.indexes.has(name)) return false;
      const index = this.#indexNamed(graph, name);
      index.update(graph);
      return !index.hasChanged(key);
    });
  }

  /** As `#holds`, but it works nothing out. What would take that is given up. */
  #isKnownToHold(atoms: readonly string[]): boolean {
    return (
      this.#changes === 0 ||
      atoms.every((atom) => {
        const [name, key] = findKeyInAtom(atom) ?? [];
        const index = name === undefined ? undefined : this.#indexes.get(name);
        return key === undefined ? !this.#changedAtoms.has(atom) : index?.isDone === true && !index.hasChanged(key);
      })
    );
  }

  /** Whether it wrote anything. */
  save(graph: Graph): boolean {
    if (!this.#place || !this.#isWorthSaving) return false;
    this.#isWorthSaving = false;
    // A run on a few files must not cost the others their entries, and these rest on the indexes.
    if (this.#changes > 0 && this.#changes <= FEW_EDITS)
      for (const name of this.#earlier.indexes.keys()) this.#indexNamed(graph, name).update(graph);
    const snapshot = findSnapshot(this.#disk, this.#startedAt, this.#snapshot, this.#edited);
    if (!snapshot) return false;
    const kept = [...this.#earlier.entries].filter(
      ([key, { atoms }]) => !this.#entries.has(key) && this.#isKnownToHold(atoms),
    );
    const entries = new Map([...kept, ...this.#entries]);
    keepLatest(entries, Math.max(this.#entries.size, ENTRIES_A_FILE * Object.keys(snapshot.files).length));
    const indexes = new Map(this.#changes === 0 ? this.#earlier.indexes : []);
    for (const [name, index] of this.#indexes) if (index.isDone) indexes.set(name, index.rows);
    writeRecord(this.#place.path, this.#place.owner, { snapshot, entries, indexes });
    return true;
  }
}
