// All that a run has seen of the disk, in a form by which a later run can tell what has changed.
import { createHash } from 'node:crypto';
import { isTracedEntry, isTracedFile, isTracedFolder } from './atoms.ts';
import {
  ABSENT,
  getFileIdentity,
  getStamp,
  isEntryObserved,
  readFolder,
  tryStat,
  type Disk,
  type Listing,
} from './disk.ts';
import { isSkimmed, type FileText } from './text.ts';

export interface Snapshot {
  /** The digest of a traced folder is the list of its entries. */
  listings: Record<string, [stamp: string, digest: string, isListed: boolean, asked: string[]]>;
  /** The digest is empty where any new stamp counts as a change. */
  files: Record<string, [stamp: string, digest: string]>;
  links: Record<string, string>;
}

export const createEmptySnapshot = (): Snapshot => ({ listings: {}, files: {}, links: {} });

/** Some file systems keep times to two seconds, so a younger stamp may outlast a second write. */
const COARSEST_MS = 2000;
const NO_STAMP = '';

const getDigest = (text: string): string => createHash('sha1').update(text).digest('base64url');

/** Returns a stamp only if it is old enough for a later run to rely on. */
function getDurableStamp(stamp: string, seenFrom: number): string {
  const changedAt = Number(stamp.split(' ', 2)[1]);
  return stamp === ABSENT || changedAt < seenFrom - COARSEST_MS ? stamp : NO_STAMP;
}

/** Hashes what was read of a file. Empty for a skimmed file, whose text is not kept and so cannot be compared. */
function digestText(content: FileText): string {
  if (isSkimmed(content)) return '';
  const { text, problem, encoding } = content;
  return getDigest(text === undefined ? `${problem.reason} ${problem.detail}` : `${encoding} ${text}`);
}

function digestEntries(folder: string, listing: Omit<Listing, 'stamp' | 'isTraced'>): string {
  const text = [...listing.entries]
    .flatMap(([name, kind]) => (isEntryObserved(listing, name, kind) ? `${kind} ${name}` : []))
    .concat(listing.problem?.reason ?? [])
    .sort()
    .join('/');
  return isTracedFolder(folder) ? text : getDigest(text);
}

/** Lists the entries that a folder has gained or lost. Undefined if answers do not depend on each of those by itself. */
function findMovedEntries(folder: string, before: string, after: string): string[] | undefined {
  const [old, now] = [new Set(before.split('/')), new Set(after.split('/'))];
  const moved = [...old, ...now].filter((entry) => entry !== '' && old.has(entry) !== now.has(entry));
  const names = moved.map((entry) => /^(?:file|directory) (.*)/s.exec(entry)?.[1] ?? '');
  return isTracedFolder(folder) && names.every(isTracedEntry) ? names.map((name) => `${folder}/${name}`) : undefined;
}

interface Comparison {
  /** The traced files whose text has changed. */
  edited: Set<string>;
  /** The files and folders that traced folders have gained or lost. */
  moved: string[];
  /** Some stamps can be brought up to date, which spares the next run a look inside. */
  canSettle: boolean;
}

/**
 * Finds the traced files that were edited, added or removed since a snapshot. Returns undefined if anything else has changed. A file
 * whose stamp differs is read through `disk`.
 */
export function compareWithDisk(snapshot: Snapshot, disk: Disk): Comparison | undefined {
  const found: Comparison = { edited: new Set(), moved: [], canSettle: false };
  const now = Date.now();
  for (const [directory, known] of Object.entries(snapshot.listings)) {
    const [stamp, digest, isListed, asked] = known;
    const current = getStamp(tryStat(directory));
    if (current === stamp) continue;
    known[1] = digestEntries(directory, { ...readFolder(directory), isListed, asked: new Set(asked) });
    const moved = known[1] === digest ? [] : findMovedEntries(directory, digest, known[1]);
    if (!moved) return undefined;
    found.moved.push(...moved);
    known[0] = getDurableStamp(current, now);
    found.canSettle ||= stamp === NO_STAMP && known[0] !== NO_STAMP;
  }
  for (const [link, identity] of Object.entries(snapshot.links))
    if (getFileIdentity(link) !== identity) return undefined;
  for (const [file, [stamp, digest]] of Object.entries(snapshot.files)) {
    const current = getStamp(tryStat(file));
    if (current === stamp) continue;
    if (digest !== '' && digestText(disk.read(file)) === digest)
      found.canSettle ||= getDurableStamp(current, now) !== NO_STAMP;
    else if (isTracedFile(file)) found.edited.add(file);
    else return undefined;
  }
  return found;
}

/**
 * Adds what a disk has seen since `seenFrom` to an earlier snapshot, of which `edited` is known to differ. Undefined
 * if anything else does, as when a file was saved during the run.
 */
export function findSnapshot(
  disk: Disk,
  seenFrom: number,
  earlier: Snapshot,
  edited: ReadonlySet<string>,
): Snapshot | undefined {
  // So that it is not taken for edited again.
  for (const file of edited) disk.read(file);
  const { listings, files, links } = disk.observations;
  const snapshot = { listings: { ...earlier.listings }, files: { ...earlier.files }, links: { ...earlier.links } };
  for (const [directory, { stamp, entries, problem, asked, isListed }] of listings) {
    const [knownStamp, digest, wasListed = false, wasAsked = []] = earlier.listings[directory] ?? [];
    const isSame = stamp === knownStamp;
    if (digest !== undefined && !isSame) {
      const current = digestEntries(directory, { entries, problem, isListed: wasListed, asked: new Set(wasAsked) });
      if (current !== digest) return undefined;
    }
    const all = { entries, problem, isListed: isListed || wasListed, asked: new Set([...wasAsked, ...asked]) };
    if (isSame && all.isListed === wasListed && all.asked.size === wasAsked.length) continue;
    const stems = [...all.asked].filter((stem) => !all.isListed || stem.startsWith('.'));
    snapshot.listings[directory] = [
      getDurableStamp(stamp, seenFrom),
      digestEntries(directory, all),
      all.isListed,
      stems,
    ];
  }
  for (const [link, identity] of links) if ((snapshot.links[link] ??= identity) !== identity) return undefined;
  for (const [file, { stamp, content }] of files) {
    const known = earlier.files[file];
    if (stamp === known?.[0]) continue;
    const kept = getDurableStamp(stamp, seenFrom);
    const digest = kept === NO_STAMP || !file.includes('/node_modules/') || known ? digestText(content) : '';
    if (known && known[1] !== digest && !edited.has(file)) return undefined;
    snapshot.files[file] = [kept, digest];
  }
  return snapshot;
}
