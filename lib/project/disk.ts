import fs from 'node:fs';
import { getOrCompute, unique } from '../support/collections.ts';
import { toAbsolute, basename, dirname, isInside, join, relative, walkUpwards } from '../support/paths.ts';
import type { Problem } from '../support/problems.ts';
import { pause } from '../support/threads.ts';
import { dependOnAtom, isBeingTraced } from '../support/traces.ts';
import { findSharedText } from './in-flight.ts';
import { createReadProblem, readText, skimText, withoutBom, type FileText } from './text.ts';

type Kind = 'file' | 'directory';

export interface Listing {
  stamp: string;
  entries: Map<string, Kind | 'link'>;
  /** Why the folder, which is there, could not be listed. */
  problem?: Problem;
  /** The stems of the names that were asked about. A change to any other name cannot matter. */
  asked: Set<string>;
  /** All names were asked about, but for those of hidden files. */
  isListed: boolean;
}

/** Whether an answer may change if an entry of a folder appears or vanishes. */
export function mattersIn(listing: Pick<Listing, 'asked' | 'isListed'>, name: string, kind: Kind | 'link'): boolean {
  return (listing.isListed && (!name.startsWith('.') || kind === 'directory')) || listing.asked.has(getStemOf(name));
}

/** All that a disk has answered. */
export interface Observations {
  listings: ReadonlyMap<string, Listing>;
  files: ReadonlyMap<string, { stamp: string; content: FileText }>;
  /** What each link that was followed led to. */
  links: ReadonlyMap<string, string>;
}

/** The files that people edit all day. An answer names each of these that it read, and depends on all else as a whole. */
export const isTracedFile = (file: string): boolean =>
  /\.(hbs|[cmg]?[jt]s|s?css|mdx?)$|\/translations\/.*\.(json|ya?ml)$/.test(file) && !file.includes('/node_modules/');

export const getAtomOfFile = (file: string): string => `file ${file}`;

export function getIdentity(path: string): string {
  const stats = findStat(path);
  return stats ? `${stats.dev} ${stats.ino} ${findKind(stats)}` : ABSENT;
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

/** One name is asked about with many extensions. */
const getStemOf = (name: string): string => (name.indexOf('.', 1) === -1 ? name : name.slice(0, name.indexOf('.', 1)));

export function findStat(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function getStamp(stats: fs.Stats | undefined): string {
  if (!stats) return ABSENT;
  if (Math.abs(Date.now() - stats.ctimeMs) < UNSETTLED_MS) return UNSETTLED;
  return `${stats.ino} ${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}`;
}

function findKind(entry: fs.Stats | fs.Dirent | undefined): Kind | undefined {
  if (entry?.isFile()) return 'file';
  return entry?.isDirectory() ? 'directory' : undefined;
}

export function readFolder(directory: string): Pick<Listing, 'entries' | 'problem'> {
  const entries: Listing['entries'] = new Map();
  try {
    for (const entry of fs.readdirSync(`${directory}/`, { withFileTypes: true })) {
      const kind = entry.isSymbolicLink() ? 'link' : findKind(entry);
      if (kind) entries.set(entry.name, kind);
    }
    return { entries, problem: undefined };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return { entries, problem: code === 'ENOENT' || code === 'ENOTDIR' ? undefined : createReadProblem(code) };
  }
}

function readFile(file: string): { stamp: string; content: FileText } {
  for (;;) {
    const stats = findStat(file);
    const [stamp, content] = [
      getStamp(stats),
      stats ? readText(file, stats) : { problem: createReadProblem('ENOENT') },
    ];
    // Asked after the read: a text is shared before its file is written, so with none the read was whole.
    const earlierText = findSharedText(file);
    if (earlierText) return { stamp: UNSETTLED, content: { text: earlierText } };
    // An error such as EBUSY or EMFILE passes, and leaves the stamp as it was.
    if (stats?.isFile() && content.problem?.kind === 'unreadable') return { stamp: UNSETTLED, content };
    // Any writer empties a file and then fills it, and most take no time between.
    const isMidWrite =
      content.text === '' && (stamp === UNSETTLED || stats?.size !== 0) && getStamp(findStat(file)) === UNSETTLED;
    if (!isMidWrite) return { stamp, content };
    pause(5);
  }
}

/**
 * The one door to the file system. It answers each question once and remembers it, so it can later say
 * which of its answers have gone stale. Names are case-sensitive on every platform, as they are in a build.
 */
export class Disk {
  readonly #listings = new Map<string, Listing>();
  readonly #files = new Map<string, { stamp: string; content: FileText }>();
  readonly #realPaths = new Map<string, string>();
  readonly #links = new Map<string, string>();

  readonly #overlays = new Map<string, string | null>();
  readonly #onText: ((file: string, text: string) => void) | undefined;
  #installedSeenAt = performance.now();

  /** `onText` hears of each text as it comes from the disk. */
  constructor(onText?: (file: string, text: string) => void) {
    this.#onText = onText;
  }

  get observations(): Observations {
    return { listings: this.#listings, files: this.#files, links: this.#links };
  }

  isFile(path: string): boolean {
    return this.#kindOf(path) === 'file';
  }

  /** Whether a folder has an entry of this name, without following it if it is a link. */
  has(path: string): boolean {
    return this.#entryAt(path) !== undefined || this.#kindOf(path) !== undefined;
  }

  /** As `isFile`, for a file that is about to be read. In an installed package, this spares listing its folder. */
  isReadable(file: string): boolean {
    if (!file.includes('/node_modules/') || this.#overlays.has(file)) return this.isFile(file);
    return getOrCompute(this.#files, file, () => this.#readFile(file)).stamp !== ABSENT;
  }

  isDirectory(path: string): boolean {
    return this.#kindOf(path) === 'directory';
  }

  /** The names in a folder, sorted, less the hidden ones. */
  list(directory: string): string[] {
    const listing = this.#listingOf(directory);
    listing.isListed = true;
    const overlaid = [...this.#overlays.keys()].flatMap((file) =>
      isInside(directory, file) ? relative(directory, file).split('/', 1) : [],
    );
    return unique([...listing.entries.keys(), ...overlaid])
      .filter((name) => !name.startsWith('.'))
      .sort();
  }

  listHiddenFolders(directory: string): string[] {
    const listing = this.#listingOf(directory);
    listing.isListed = true;
    return [...listing.entries]
      .flatMap(([name, kind]) => (name.startsWith('.') && kind === 'directory' ? name : []))
      .sort();
  }

  /** Says why a folder cannot be listed, if it cannot. Such a folder seems empty. */
  getListingProblem(directory: string): Problem | undefined {
    return this.#listingOf(directory).problem;
  }

  isLink(path: string): boolean {
    return this.#entryAt(path) === 'link';
  }

  realPath(path: string): string {
    return getOrCompute(this.#realPaths, path, () => {
      this.#noteLink(path);
      return getRealPath(path);
    });
  }

  /** Gives a file a text that the disk does not have. Null removes the file, and undefined goes back to the disk. */
  overlay(file: string, text: string | null | undefined): Changes {
    const wasThere = this.isFile(file);
    const { hasMoved } = this.refresh(file);
    if (text === undefined) this.#overlays.delete(file);
    else this.#overlays.set(file, text && withoutBom(text));
    return { edited: [file], hasMoved: hasMoved || wasThere !== this.isFile(file) };
  }

  read(file: string): FileText {
    const text = this.#overlays.get(file);
    if (text !== undefined)
      return text === null ? { problem: { kind: 'removed', reason: 'it has been removed' } } : { text };
    return getOrCompute(this.#files, file, () => this.#readFile(file)).content;
  }

  /** What can be made out in a file that is too large or too odd to parse, for a search of its words. */
  skim(file: string): string | undefined {
    const { text, problem } = this.read(file);
    return text ?? (problem.kind === 'too-large' || problem.kind === 'not-text' ? skimText(file) : undefined);
  }

  /** Looks again at everything that was read, or at one file and its folder. */
  refresh(onlyFile?: string): Changes {
    const changes: Changes = { edited: [], hasMoved: false };
    const includesInstalled = !onlyFile && this.#isInstallDue();
    const due = (paths: Iterable<string>): string[] =>
      [...paths].filter((path) => includesInstalled || !path.includes('/node_modules/'));
    for (const directory of onlyFile ? walkUpwards(dirname(onlyFile)) : due(this.#listings.keys())) {
      if (this.#refreshListing(directory)) changes.hasMoved = true;
    }
    for (const file of onlyFile ? [onlyFile] : due(this.#files.keys())) {
      if (this.#refreshFile(file)) changes.edited.push(file);
    }
    // pnpm upgrades a package by pointing its link at another folder, and leaves the old folder in place.
    const isRetargeted = (path: string): boolean => getRealPath(path) !== this.#realPaths.get(path);
    changes.hasMoved ||= !onlyFile && due(this.#realPaths.keys()).some(isRetargeted);
    if (changes.hasMoved) this.#realPaths.clear();
    return changes;
  }

  /** Installed packages are most of what was read, and change only with an install, which touches `node_modules`. */
  #isInstallDue(): boolean {
    const isTouched = ([directory, { stamp }]: [string, Listing]): boolean =>
      /\/node_modules(\/@[^/]+)?$/.test(directory) &&
      directory.indexOf('/node_modules') === directory.lastIndexOf('/node_modules') &&
      stamp !== getStamp(findStat(directory));
    const isDue = performance.now() - this.#installedSeenAt > INSTALLED_MS || [...this.#listings].some(isTouched);
    if (isDue) this.#installedSeenAt = performance.now();
    return isDue;
  }

  #refreshListing(directory: string): boolean {
    const listing = this.#listings.get(directory);
    if (!listing) return false;
    const stamp = getStamp(findStat(directory));
    if (stamp === listing.stamp && stamp !== UNSETTLED) return false;
    const [before, after] = [{ ...listing }, readFolder(directory)];
    Object.assign(listing, after, { stamp: after.problem ? UNSETTLED : stamp });
    if (before.problem?.detail !== after.problem?.detail) return true;
    return [...before.entries, ...after.entries].some(
      ([name, kind]) => before.entries.get(name) !== after.entries.get(name) && mattersIn(listing, name, kind),
    );
  }

  #refreshFile(file: string): boolean {
    const known = this.#files.get(file);
    if (!known) return false;
    const stats = findStat(file);
    if (!stats && known.stamp !== ABSENT) {
      this.#files.delete(file);
      return true;
    }
    if (known.stamp !== UNSETTLED && known.stamp === getStamp(stats)) return false;
    const { stamp, content } = this.#readFile(file);
    known.stamp = stamp;
    const isSame = content.text === known.content.text && content.problem?.kind === known.content.problem?.kind;
    // What is only skimmed is not kept, and so cannot be compared.
    if (isSame && content.problem?.kind !== 'too-large' && content.problem?.kind !== 'not-text') return false;
    known.content = content;
    return true;
  }

  #readFile(file: string): { stamp: string; content: FileText } {
    if (isTracedFile(file)) dependOnAtom(getAtomOfFile(file));
    const read = readFile(file);
    if (read.content.text) this.#onText?.(file, read.content.text);
    return read;
  }

  #listingOf(directory: string): Listing {
    return getOrCompute(this.#listings, directory, () => {
      const stats = findStat(directory);
      const { entries, problem } = stats ? readFolder(directory) : { entries: new Map(), problem: undefined };
      return { stamp: problem ? UNSETTLED : getStamp(stats), entries, problem, asked: new Set(), isListed: false };
    });
  }

  #kindOf(path: string): Kind | undefined {
    for (const [file, text] of this.#overlays) {
      if (file === path) return text === null ? undefined : 'file';
      if (text !== null && isInside(path, file)) return 'directory';
    }
    const kind = this.#entryAt(path);
    if (kind !== 'link') return kind;
    this.#noteLink(path);
    return findKind(findStat(path));
  }

  #noteLink(path: string): void {
    if (isBeingTraced() && !this.#links.has(path)) this.#links.set(path, getIdentity(path));
  }

  #entryAt(path: string): Kind | 'link' | undefined {
    const slash = path.lastIndexOf('/');
    const [directory, name] = [path.slice(0, slash) || '/', path.slice(slash + 1)];
    // Most probes are for folders that do not exist. The folder above knows that, and notices if it changes.
    const isInProbe =
      !this.#listings.has(directory) && this.#listings.has(directory.slice(0, directory.lastIndexOf('/')));
    if (isInProbe && !this.#entryAt(directory)) return undefined;
    const listing = this.#listingOf(directory);
    if (!listing.isListed || name.startsWith('.')) listing.asked.add(getStemOf(name));
    return listing.entries.get(name);
  }
}

/** Resolves links in as much of the path as exists. */
export function getRealPath(path: string): string {
  try {
    return toAbsolute(fs.realpathSync.native(path));
  } catch {
    const parent = dirname(path);
    return parent === path || !parent.includes('/') ? path : join(getRealPath(parent), basename(path));
  }
}
