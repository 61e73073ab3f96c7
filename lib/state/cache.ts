// Facts on disk, one entry a file. An entry is used only if its seal matches the text, so none can be stale.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { deserialize, serialize } from 'node:v8';
import { once } from '../support/collections.ts';
import { BUILT, getOwnManifest } from '../support/own-package.ts';
import { toAbsolute, join } from '../support/paths.ts';
import { startTracing } from '../support/traces.ts';

const SEAL_BYTES = 20;
const SPARE_ENTRIES = 1000;
/** Stands in for the size of the project, in a host that never learns it. */
const MOST_FILES = 25_000;
const OVERWRITE = fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_TRUNC | fs.constants.O_NOFOLLOW;
/** An `.hbs` file, and a script this short, such as a re-export, is parsed sooner than its entry is read. */
const SHORT_SCRIPT = 200;

/** Stands for all the code that makes facts and findings. The version would not do, since an install from git keeps it. */
export const getCodeStamp = once((): string => {
  const hash = createHash('sha1').update(process.versions.v8);
  hash.update(fs.readFileSync(BUILT.id));
  const lookIn = createRequire(import.meta.url).resolve.paths;
  for (const library of Object.keys(getOwnManifest().dependencies)) {
    const manifest = lookIn(library)
      ?.map((each) => join(toAbsolute(each), library, 'package.json'))
      .find((file) => fs.existsSync(file));
    hash.update(manifest ? fs.readFileSync(manifest) : '');
  }
  return hash.digest('hex');
});

let isOffByFlag = false;

/** Holds for the projects that are opened from now on. */
export function switchCacheOff(): void {
  isOffByFlag = true;
}

export const isCacheOff = (): boolean => isOffByFlag || /^(off|0|false|no)$/i.test(process.env.CROSSCHECK_CACHE ?? '');

export class FactCache {
  readonly #folder: string;
  readonly #isOn: boolean;
  /** Gives the entry that another thread has made, or else tells it that this one will. */
  takeEntry: ((file: string) => Buffer | undefined) | undefined;
  #isWritable: boolean | undefined;

  /** A project with no `node_modules` gets none. */
  constructor(projectRoot: string) {
    this.#folder = join(projectRoot, 'node_modules/.cache/crosscheck');
    this.#isOn = !isCacheOff() && fs.existsSync(join(projectRoot, 'node_modules'));
  }

  /** Where the findings are kept that were worded for a working folder. Undefined if the cache is off. */
  placeOfRecord(owner: string): { path: string; owner: string } | undefined {
    return this.#isOn ? { path: this.#getEntry(owner, 'findings'), owner } : undefined;
  }

  /** Leaves the newest entries, up to twice as many as the project has files. Each entry can be made again. */
  trim(files: number): void {
    try {
      const names = this.#isOn ? fs.readdirSync(this.#folder) : [];
      const limit = SPARE_ENTRIES + 2 * files;
      if (names.length <= limit) return;
      const byAge = names
        .map((name) => join(this.#folder, name))
        .map((path) => ({ path, time: fs.lstatSync(path).mtimeMs }))
        .sort((left, right) => right.time - left.time);
      for (const { path } of byAge.slice(limit - SPARE_ENTRIES / 2)) fs.rmSync(path, { force: true });
    } catch {
      // Another process may be at it too.
    }
  }

  /** Whether a file has an entry, be it stale or not. */
  has(file: string, language: string): boolean {
    return this.#isOn && fs.existsSync(this.#getEntry(file, language));
  }

  #getEntry(file: string, language: string): string {
    return `${this.#folder}/${createHash('sha1').update(`${language} ${file}`).digest('hex')}`;
  }

  /** Facts depend on the text and its language alone, never on settings or on other files. */
  getFacts<Facts>(file: string, language: string, text: string, extract: () => Facts): Facts {
    if (isTooShortToCache(language, text)) return extract();
    const stored = this.takeEntry?.(file) ?? (this.#isOn ? readIfThere(this.#getEntry(file, language)) : undefined);
    const payload = stored?.subarray(SEAL_BYTES);
    if (payload && stored?.subarray(0, SEAL_BYTES).equals(getSealOfFacts(language, text, payload)))
      return deserialize(payload) as Facts;
    const facts = extract();
    if (this.#isOn && this.#isWritable !== false) this.store(file, language, text, facts);
    return facts;
  }

  /** Gives the entry, which is written too if the cache is on. */
  store(file: string, language: string, text: string, facts: unknown): Buffer | undefined {
    let entry: Buffer | undefined;
    try {
      // Not JSON, which would lose `undefined` and the sharing of values.
      const payload = serialize(facts);
      entry = Buffer.concat([getSealOfFacts(language, text, payload), payload]);
      if (!this.#isOn) return entry;
      if (this.#isWritable === undefined) {
        fs.mkdirSync(this.#folder, { recursive: true });
        this.trim(MOST_FILES);
        this.#isWritable = true;
      }
      // Written in place. What a reader sees of an unfinished write, or of two at once, fails the seal.
      fs.writeFileSync(this.#getEntry(file, language), entry, { flag: OVERWRITE as unknown as string });
    } catch {
      // The cache is only ever a saving.
      this.#isWritable = false;
    }
    return entry;
  }
}

export const isTooShortToCache = (language: string, text: string): boolean =>
  language === 'hbs' || (language === 'js' && text.length < SHORT_SCRIPT);

const getSealOfFacts = (language: string, text: string, payload: Buffer): Buffer =>
  createHash('sha1').update(`${getCodeStamp()} ${language} ${text.length} `).update(text).update(payload).digest();

export function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Has the projects that are opened from now on keep their findings for the next run, unless the cache is off. */
export function keepResults(): void {
  if (!isCacheOff()) startTracing();
}
