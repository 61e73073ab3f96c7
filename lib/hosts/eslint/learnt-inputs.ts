// A rule may read any file: a team's loader, a stylesheet that git ignores, a `tsconfig` outside the project. So what a
// run has read beyond the usual inputs is noted, and goes into the key of ESLint's cache from the next run on.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { listProjectsInUse } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { toAbsolute, dirname, join, relative } from '../../support/paths.ts';
import type { UsualInputs } from './inputs.ts';

interface Paths {
  files: string[];
  folders: string[];
}

/** The records of the package managers stand for what is installed. */
const isInstalled = (path: string): boolean => /\/node_modules(\/|$)/.test(path);

const mapPaths = ({ files, folders }: Paths, change: (path: string) => string): Paths => ({
  files: files.map(change),
  folders: folders.map(change),
});

export class LearntInputs {
  readonly #root: string;
  readonly #usual: UsualInputs;
  readonly #file: string;

  constructor(root: string, usual: UsualInputs) {
    this.#root = root;
    this.#usual = usual;
    // Beside the folder of our own cache, which loses its oldest entries.
    this.#file = join(root, 'node_modules/.cache/crosscheck-eslint.json');
  }

  /** Gives what earlier runs have noted, and what this process has read so far. */
  read(): Paths {
    const noted = this.#readNoted();
    const observed = listProjectsInUse().map(({ disk }) => disk.observations);
    const files = observed.flatMap((each) => [...each.files.keys()]);
    // Most folders that are looked for are not there, and the folder above shows when one appears.
    const folders = observed.flatMap(({ listings }) =>
      [...listings].flatMap(([folder, { entries, isListed }]) => (isListed || entries.size > 0 ? folder : [])),
    );
    const merge = (known: string[], seen: string[], usual: Set<string>): string[] =>
      unique([...known, ...seen.filter((path) => !usual.has(path) && !isInstalled(path))]).sort();
    return {
      files: merge(noted.files, files, this.#usual.files),
      folders: merge(noted.folders, folders, this.#usual.folders),
    };
  }

  /** Notes what this process has read, if any of it is new. */
  save(): void {
    const paths = this.read();
    if (JSON.stringify(paths) === JSON.stringify(this.#readNoted())) return;
    const temporary = `${this.#file}.${randomUUID()}`;
    try {
      // A project with no `node_modules` gets none.
      if (!fs.existsSync(dirname(this.#file))) fs.mkdirSync(dirname(this.#file));
      fs.writeFileSync(temporary, JSON.stringify(mapPaths(paths, (path) => relative(this.#root, path))), {
        flag: 'wx',
      });
      fs.renameSync(temporary, this.#file);
    } catch {
      // The key still has the usual inputs.
      if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
    }
  }

  #readNoted(): Paths {
    try {
      return mapPaths(JSON.parse(fs.readFileSync(this.#file, 'utf8')) as Paths, (path) => toAbsolute(this.#root, path));
    } catch {
      return { files: [], folders: [] };
    }
  }
}
