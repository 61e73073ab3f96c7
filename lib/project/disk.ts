import fs from 'node:fs';
import { addTo, getOrCompute, unique } from '../support/collections.ts';
import { tryOrUndefined } from '../support/errors.ts';
import { basename, dirname, join, toAbsolute, walkUpwards } from '../support/paths.ts';
import type { Problem } from '../support/problems.ts';
import { pause } from '../support/threads.ts';
import { dependOnAtom, isBeingTraced } from '../support/traces.ts';
import {
  getAtomOfFile,
  getAtomOfListing,
  getAtomOfStem,
  getStem,
  isTracedEntry,
  isTracedFile,
  isTracedFolder,
} from './atoms.ts';
import { findSharedText } from './in-flight.ts';
import { createReadProblem, isSkimmed, readText, skimText, withoutBom, type FileText } from './text.ts';

type Kind = 'file' | 'directory';
type EntryKind = Kind | 'link';

export interface Listing {
  stamp: string;
  entries: Map<string, EntryKind>;
  /** Why the folder, which is there, could not be listed. */
  problem?: Problem;
  /** The stems of the names that were asked about. A change to any other name cannot matter. */
  asked: Set<string>;
  /** All names were asked about, but for those of hidden files. */
  isListed: boolean;
  isTraced: boolean;
}

/** Whether an answer may change if an entry of a folder appears or vanishes. */
export function isEntryObserved(listing: Pick<Listing, 'asked' | 'isListed'>, name: string, kind: EntryKind): boolean {
  return (listing.isListed && (!name.startsWith('.') || kind === 'directory')) || listing.asked.has(getStem(name));
}

interface StampedText {
  stamp: string;
  content: FileText;
}

/** All that a disk has answered. */
interface Observations {
  listings: ReadonlyMap<string, Listing>;
  files: ReadonlyMap<string, StampedText>;
  /** What each link that was followed led to. */
  links: ReadonlyMap<string, string>;
}

/** Identifies the file or folder that a path leads to, following links. */
export function getFileIdentity(path: string): string {
  const stats = tryStat(path);
  return stats ? `${stats.dev} ${stats.ino} ${toKind(stats)}` : ABSENT;
}

export interface Changes {
  /** Files whose text is no longer what was read. */
  edited: string[];
  /** Whether something that was looked for has appeared or vanished. */
  hasMoved: boolean;
}

/** File times are coarse, so a second write this soon after the first may leave the same time behind. */
const UNSETTLED_MS = 100;
const UNSETTLED = 'unsettled';
export const ABSENT = 'absent';
const INSTALLED_MS = 30_000;

export const tryStat = (path: string): fs.Stats | undefined =>
  tryOrUndefined(() => fs.statSync(path, { throwIfNoEntry: false }));

/** Sums up the stats of a file in a text that changes when the file does. */
export function getStamp(stats: fs.Stats | undefined): string {
  if (!stats) return ABSENT;
  if (Math.abs(Date.now() - stats.ctimeMs) < UNSETTLED_MS) return UNSETTLED;
  return `${stats.ino} ${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}`;
}

function toKind(entry: fs.Stats | fs.Dirent | undefined): Kind | undefined {
  if (entry?.isFile()) return 'file';
  return entry?.isDirectory() ? 'directory' : undefined;
}

export function readFolder(directory: string): Pick<Listing, 'entries' | 'problem'> {
  const entries: Listing['entries'] = new Map();
  try {
    for (const entry of fs.readdirSync(`${directory}/`, { withFileTypes: true })) {
      const kind = entry.isSymbolicLink() ? 'link' : toKind(entry);
      if (kind) entries.set(entry.name, kind);
    }
    return { entries, problem: undefined };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return { entries, problem: code === 'ENOENT' || code === 'ENOTDIR' ? undefined : createReadProblem(code) };
  }
}

function readFile(file: string): StampedText {
  for (;;) {
    const stats = tryStat(file);
    const stamp = getStamp(stats);
    const content = stats ? readText(file, stats) : { problem: createReadProblem('ENOENT') };
    // Asked after the read: a text is shared before its file is written, so with none the read was whole.
    const earlierText = findSharedText(file);
    if (earlierText) return { stamp: UNSETTLED, content: { text: earlierText } };
    // An error such as EBUSY or EMFILE passes, and leaves the stamp as it was.
    if (stats?.isFile() && content.problem?.kind === 'unreadable') return { stamp: UNSETTLED, content };
    // Any writer empties a file and then fills it, and most take no time between.
    const isMidWrite =
      content.text === '' && (stamp === UNSETTLED || stats?.size !== 0) && getStamp(tryStat(file)) === UNSETTLED;
    if (!isMidWrite) return { stamp, content };
    pause(5);
  }
}

/**
 * The only way to read the file system. It caches each answer, so it can later say which have gone stale. Names are
 * case-sensitive on every platform, as they are in a build.
 */
export class Disk {
  readonly #listings = new Map<string, Listing>();
  readonly #files = new Map<string, StampedText>();
  readonly #realPaths = new Map<string, string>();
  readonly #links = new Map<string, string>();

  readonly #overlays = new Map<string, string | null>();
  /** For each folder above a file that an overlay gives a text, the names in it that lead to such files. */
  #overlaidNames: Map<string, string[]> | undefined;
  readonly #onText: ((file: string, text: string) => void) | undefined;
  #installedSeenAt = performance.now();

  /** Calls `onText` with each text that it reads from the disk. */
  constructor(onText?: (file: string, text: string) => void) {
    this.#onText = onText;
  }

  get observations(): Observations {
    return { listings: this.#listings, files: this.#files, links: this.#links };
  }

  isFile(path: string): boolean {
    return this.#getKind(path) === 'file';
  }

  /** Whether a folder has an entry of this name, without following it if it is a link. */
  has(path: string): boolean {
    return this.#getEntry(path) !== undefined || this.#getKind(path) !== undefined;
  }

  /** Whether a file that is about to be read exists. Unlike `isFile`, lists no folder of an installed package. */
  isReadable(file: string): boolean {
    if (!file.includes('/node_modules/') || this.#overlays.has(file)) return this.isFile(file);
    return getOrCompute(this.#files, file, () => this.#readFile(file)).stamp !== ABSENT;
  }

  isDirectory(path: string): boolean {
    return this.#getKind(path) === 'directory';
  }

  /** Lists the names in a folder, sorted, less the hidden ones. */
  list(directory: string): string[] {
    const listing = this.#getWholeListing(directory);
    const overlaid = this.#listOverlaid(directory) ?? [];
    return unique([...listing.entries.keys(), ...overlaid])
      .filter((name) => !name.startsWith('.'))
      .sort();
  }

  /** Gets the kind of an entry that a listing gave. Whoever has that listing already depends on each of its entries. */
  getListedKind(directory: string, name: string): EntryKind | undefined {
    const onDisk = this.#listings.get(directory)?.entries.get(name);
    return onDisk === 'link' || this.#overlays.size === 0 ? onDisk : this.#getKind(`${directory}/${name}`);
  }

  listHiddenFolders(directory: string): string[] {
    return [...this.#getWholeListing(directory).entries]
      .flatMap(([name, kind]) => (name.startsWith('.') && kind === 'directory' ? name : []))
      .sort();
  }

  /** Says why a folder cannot be listed, if it cannot. Such a folder seems empty. */
  getListingProblem(directory: string): Problem | undefined {
    return this.#getListing(directory).problem;
  }

  isLink(path: string): boolean {
    return this.#getEntry(path) === 'link';
  }

  realPath(path: string): string {
    return getOrCompute(this.#realPaths, path, () => {
      this.#noteLink(path);
      return getRealPath(path);
    });
  }

  /** Gives a file a text that the disk does not have. Null removes the file, and undefined goes back to the disk. */
  overlay(file: string, text: string | null | undefined): Changes {
    const wasThere = this.#isFileOrOverlay(file);
    const { hasMoved } = this.refresh(file);
    if (text === undefined) this.#overlays.delete(file);
    else this.#overlays.set(file, text && withoutBom(text));
    this.#overlaidNames = undefined;
    return { edited: [file], hasMoved: hasMoved || wasThere !== this.#isFileOrOverlay(file) };
  }

  read(file: string): FileText {
    const text = this.#overlays.get(file);
    if (text !== undefined)
      return text === null ? { problem: { kind: 'removed', reason: 'it has been removed' } } : { text };
    return getOrCompute(this.#files, file, () => this.#readFile(file)).content;
  }

  /** Reads a file for a search of its words, even if it is too large or too odd to parse. */
  skim(file: string): string | undefined {
    const content = this.read(file);
    return isSkimmed(content) ? skimText(file) : content.text;
  }

  /** Looks again at everything that was read, or at one file and its folder. */
  refresh(onlyFile?: string): Changes {
    const changes: Changes = { edited: [], hasMoved: false };
    const includesInstalled = !onlyFile && this.#isInstallDue();
    const listDue = (paths: Iterable<string>): string[] =>
      [...paths].filter((path) => includesInstalled || !path.includes('/node_modules/'));
    for (const directory of onlyFile ? walkUpwards(dirname(onlyFile)) : listDue(this.#listings.keys())) {
      if (this.#refreshListing(directory)) changes.hasMoved = true;
    }
    for (const file of onlyFile ? [onlyFile] : listDue(this.#files.keys())) {
      if (this.#refreshFile(file)) changes.edited.push(file);
    }
    // pnpm upgrades a package by pointing its link at another folder, and leaves the old folder in place.
    const isRetargeted = (path: string): boolean => getRealPath(path) !== this.#realPaths.get(path);
    changes.hasMoved ||= !onlyFile && listDue(this.#realPaths.keys()).some(isRetargeted);
    if (changes.hasMoved) this.#realPaths.clear();
    return changes;
  }

  /**
   * Whether to look at installed packages again. They are most of what was read, and change only with an install, which
   * touches `node_modules`.
   */
  #isInstallDue(): boolean {
    const isTouched = ([directory, { stamp }]: [string, Listing]): boolean =>
      /\/node_modules(\/@[^/]+)?$/.test(directory) &&
      directory.indexOf('/node_modules') === directory.lastIndexOf('/node_modules') &&
      stamp !== getStamp(tryStat(directory));
    const isDue = performance.now() - this.#installedSeenAt > INSTALLED_MS || [...this.#listings].some(isTouched);
    if (isDue) this.#installedSeenAt = performance.now();
    return isDue;
  }

  /** Lists a folder again, and returns whether an entry that was looked for has appeared or vanished. */
  #refreshListing(directory: string): boolean {
    const listing = this.#listings.get(directory);
    if (!listing) return false;
    const stamp = getStamp(tryStat(directory));
    if (stamp === listing.stamp && stamp !== UNSETTLED) return false;
    const [before, after] = [{ ...listing }, readFolder(directory)];
    Object.assign(listing, after, { stamp: after.problem ? UNSETTLED : stamp });
    if (before.problem?.detail !== after.problem?.detail) return true;
    return [...before.entries, ...after.entries].some(
      ([name, kind]) => before.entries.get(name) !== after.entries.get(name) && isEntryObserved(listing, name, kind),
    );
  }

  /** Reads a file again if its stamp has changed, and returns whether its text may have. */
  #refreshFile(file: string): boolean {
    const known = this.#files.get(file);
    if (!known) return false;
    const stats = tryStat(file);
    if (!stats && known.stamp !== ABSENT) {
      this.#files.delete(file);
      return true;
    }
    if (known.stamp !== UNSETTLED && known.stamp === getStamp(stats)) return false;
    const { stamp, content } = this.#readFile(file);
    known.stamp = stamp;
    const isSame = content.text === known.content.text && content.problem?.kind === known.content.problem?.kind;
    // What is only skimmed is not kept, and so cannot be compared.
    if (isSame && !isSkimmed(content)) return false;
    known.content = content;
    return true;
  }

  #readFile(file: string): StampedText {
    if (isTracedFile(file)) dependOnAtom(getAtomOfFile(file));
    const read = readFile(file);
    if (read.content.text) this.#onText?.(file, read.content.text);
    return read;
  }

  #getListing(directory: string): Listing {
    return getOrCompute(this.#listings, directory, () => {
      const stats = tryStat(directory);
      const { entries, problem } = stats ? readFolder(directory) : { entries: new Map(), problem: undefined };
      return {
        stamp: problem ? UNSETTLED : getStamp(stats),
        entries,
        problem,
        asked: new Set(),
        isListed: false,
        isTraced: isBeingTraced() && isTracedFolder(directory),
      };
    });
  }

  #getWholeListing(directory: string): Listing {
    const listing = this.#getListing(directory);
    listing.isListed = true;
    if (listing.isTraced) dependOnAtom(getAtomOfListing(directory));
    return listing;
  }

  /** As `isFile`, with no look at the folders of the overlays, which would be listed again after each change. */
  #isFileOrOverlay(file: string): boolean {
    return this.#overlays.has(file) ? this.#overlays.get(file) !== null : this.#getKindOnDisk(file) === 'file';
  }

  #listOverlaid(directory: string): string[] | undefined {
    if (this.#overlays.size === 0) return undefined;
    if (!this.#overlaidNames) {
      this.#overlaidNames = new Map();
      for (const [file, text] of this.#overlays)
        for (const path of text === null ? [] : walkUpwards(file))
          addTo(this.#overlaidNames, dirname(path), basename(path));
    }
    return this.#overlaidNames.get(directory);
  }

  #getKind(path: string): Kind | undefined {
    const text = this.#overlays.get(path);
    if (text !== undefined) return text === null ? undefined : 'file';
    return this.#listOverlaid(path) ? 'directory' : this.#getKindOnDisk(path);
  }

  #getKindOnDisk(path: string): Kind | undefined {
    const kind = this.#getEntry(path);
    if (kind !== 'link') return kind;
    this.#noteLink(path);
    return toKind(tryStat(path));
  }

  #noteLink(path: string): void {
    if (isBeingTraced() && !this.#links.has(path)) this.#links.set(path, getFileIdentity(path));
  }

  #getEntry(path: string): EntryKind | undefined {
    const slash = path.lastIndexOf('/');
    const [directory, name] = [path.slice(0, slash) || '/', path.slice(slash + 1)];
    // Most probes are for folders that do not exist. The folder above knows that, and notices if it changes.
    const isInProbe =
      !this.#listings.has(directory) && this.#listings.has(directory.slice(0, directory.lastIndexOf('/')));
    if (isInProbe && !this.#getEntry(directory)) return undefined;
    const listing = this.#getListing(directory);
    if (!listing.isListed || name.startsWith('.')) listing.asked.add(getStem(name));
    if (listing.isTraced && isTracedEntry(name)) dependOnAtom(getAtomOfStem(directory, getStem(name)));
    return listing.entries.get(name);
  }
}

/** Resolves links in as much of the path as exists. */
export function getRealPath(path: string): string {
  try {
    return toAbsolute(fs.realpathSync.native(path));
  } catch {
    const parent = dirname(path);
    return parent === path || !parent.includes('/') ? path : resolveFolderLinks(path);
  }
}

/** Resolves links in the folders of a path, but not in its last name. */
export const resolveFolderLinks = (path: string): string => join(getRealPath(dirname(path)), basename(path));
