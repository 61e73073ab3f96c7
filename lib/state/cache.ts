// Facts on disk, one entry a file. An entry is used only if its seal matches the text, so none can be stale.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';

import { deserialize, serialize } from 'node:v8';
import { once } from '../support/collections.ts';
import { BUILT } from '../support/own-package.ts';
import { absolute, join } from '../support/paths.ts';

const PARSERS = ['@glimmer/syntax', 'content-tag', 'oxc-parser', 'postcss', 'postcss-scss', 'postcss-selector-parser'];
const SEAL_BYTES = 20;
const OVERWRITE = fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_TRUNC | fs.constants.O_NOFOLLOW;
/** A script this short, such as a re-export, is parsed sooner than its entry is read. */
const SHORT_SCRIPT = 200;

/** Stands for all the code that makes facts. The version would not do, since an install from git keeps it. */
const codeStamp = once((): string => {
  const hash = createHash('sha1').update(process.versions.v8);
  hash.update(fs.readFileSync(BUILT.id));
  const lookIn = createRequire(import.meta.url).resolve.paths;
  for (const parser of PARSERS) {
    const manifest = lookIn(parser)
      ?.map((each) => join(absolute(each), parser, 'package.json'))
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

const isSwitchedOff = (): boolean => isOffByFlag || /^(off|0|false|no)$/i.test(process.env.CROSSCHECK_CACHE ?? '');

export class FactCache {
  readonly #folder: string;
  readonly #isOn: boolean;
  /** Whether it is on, and did not exist at the start. */
  readonly isCold: boolean;
  #isWritable: boolean | undefined;

  /** A project with no `node_modules` gets none. */
  constructor(projectRoot: string) {
    this.#folder = join(projectRoot, 'node_modules/.cache/crosscheck');
    this.#isOn = !isSwitchedOff() && fs.existsSync(join(projectRoot, 'node_modules'));
    this.isCold = this.#isOn && !fs.existsSync(this.#folder);
  }

  /** Whether a file has an entry, be it stale or not. */
  has(file: string, language: string): boolean {
    return fs.existsSync(this.#entryOf(file, language));
  }

  #entryOf(file: string, language: string): string {
    return `${this.#folder}/${createHash('sha1').update(`${language} ${file}`).digest('hex')}`;
  }

  /** Facts depend on the text and its language alone, never on settings or on other files. */
  factsOf<Facts>(file: string, language: string, text: string, extract: () => Facts): Facts {
    if (!this.#isOn || (language === 'js' && text.length < SHORT_SCRIPT)) return extract();
    const entry = this.#entryOf(file, language);
    const sealOf = (payload: Buffer): Buffer =>
      createHash('sha1').update(`${codeStamp()} ${language} ${text.length} `).update(text).update(payload).digest();
    const stored = readIfThere(entry);
    if (stored?.subarray(0, SEAL_BYTES).equals(sealOf(stored.subarray(SEAL_BYTES))))
      return deserialize(stored.subarray(SEAL_BYTES)) as Facts;
    const facts = extract();
    // Not JSON, which would lose `undefined` and the sharing of values.
    if (this.#isWritable !== false) this.#write(entry, () => serialize(facts), sealOf);
    return facts;
  }

  #write(entry: string, payloadOf: () => Buffer, sealOf: (payload: Buffer) => Buffer): void {
    try {
      this.#isWritable ??= (fs.mkdirSync(this.#folder, { recursive: true }), true);
      const payload = payloadOf();
      // Written in place. What a reader sees of an unfinished write, or of two at once, fails the seal.
      fs.writeFileSync(entry, Buffer.concat([sealOf(payload), payload]), { flag: OVERWRITE as unknown as string });
    } catch {
      // The cache is only ever a saving.
      this.#isWritable = false;
    }
  }
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}
