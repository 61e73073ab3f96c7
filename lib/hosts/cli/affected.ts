import { existsSync } from 'node:fs';
import { text as textOfStream } from 'node:stream/consumers';
import { listTemplatesAffectedBy } from '../../graph/catalog/index.ts';
import { getRealPath } from '../../project/disk.ts';
import { listSourceFilesBelow } from '../../project/walk.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { toAbsolute, isInside } from '../../support/paths.ts';
import { openWholeProject } from './open.ts';
import type { Outcome } from './output.ts';
import { Repository, findRepositoryRoot, withoutGitQuotes } from './repository.ts';

export interface AffectedOptions {
  preset?: string[];
  base?: string;
  staged?: boolean;
  stdin?: boolean;
  null?: boolean;
}

async function readStandardInput(): Promise<string[]> {
  const input = await textOfStream(process.stdin);
  return input.split(input.includes('\0') ? '\0' : /\r?\n/);
}

/** People write a path from the working folder, and git prints it from the root of the repository. */
function getPathMeantBy(name: string, workingDir: string, root: string, wasThere: (path: string) => boolean): string {
  const meanings = unique([name, withoutGitQuotes(name)]).flatMap((path) => [
    toAbsolute(workingDir, path),
    toAbsolute(root, path),
  ]);
  const fromRoot = toAbsolute(root, withoutGitQuotes(name));
  return (
    meanings.find((path) => existsSync(path) || wasThere(path)) ??
    (isInside(workingDir, fromRoot) ? fromRoot : toAbsolute(workingDir, withoutGitQuotes(name)))
  );
}

function listAffectedFiles(names: string[], { preset = ['strict'], base, staged, stdin }: AffectedOptions): string[] {
  const workingDir = getRealPath(toAbsolute('.'));
  const root = findRepositoryRoot(workingDir);
  const repository = root === undefined ? undefined : new Repository(root);
  if (staged && !repository) throw new UsageError('--staged: this folder is not in a git repository.');
  const commit = repository?.findCommit(base ?? 'HEAD');
  if (base !== undefined && !commit) throw new UsageError(`--base: git knows no commit ${base} here.`);
  const takesAll = base !== undefined && !staged && !stdin && names.length === 0;
  const changedFiles =
    takesAll && repository && commit ? [...repository.listChangedSince(commit), ...repository.listUntracked()] : [];
  const fromGit = (staged && repository?.listStagedSince(commit)) || changedFiles;
  if (names.length === 0 && fromGit.length === 0) return [];

  const live = openWholeProject();
  const committed = new Set(commit ? repository?.listFilesAt(commit) : []);
  const listCommittedIn = (folder: string): string[] => [...committed].filter((file) => isInside(folder, file));
  const listFiles = (name: string): string[] => {
    const wasThere = (path: string): boolean => committed.has(path) || listCommittedIn(path).length > 0;
    const path = getPathMeantBy(name, workingDir, root ?? workingDir, wasThere);
    const inside = live.disk.isFile(path) ? [] : [...listSourceFilesBelow(live.disk, path), ...listCommittedIn(path)];
    return inside.length > 0 || live.disk.isDirectory(path) ? inside : [path];
  };
  const files = unique([...names.flatMap(listFiles), ...fromGit]);
  const ask = (): string[] => listTemplatesAffectedBy(live.graph, files, preset.includes('strict'));
  const found = ask();
  const gone = new Set(files.filter((file) => !live.disk.isFile(file)));
  if (repository && commit) {
    // A call that the change removed shows only in the files as they were.
    const edited = new Set(repository.listChangedSince(commit));
    const changed = files.filter((file) => (committed.has(file) ? edited.has(file) : !gone.has(file)));
    for (const file of changed)
      live.apply(
        live.disk.overlay(file, (committed.has(file) ? repository.readFileAt(commit, file) : undefined) ?? null),
      );
    if (changed.length > 0) found.push(...ask());
  }
  return unique(found)
    .filter((file) => !gone.has(file))
    .map((file) => live.graph.project.displayPath(file))
    .sort();
}

export async function runAffected(paths: string[], options: AffectedOptions): Promise<Outcome> {
  const names = [...paths, ...(options.stdin ? await readStandardInput() : [])].filter(Boolean);
  const data = listAffectedFiles(names, options);
  return { data, lines: data, verbatim: options.null ? data.map((file) => `${file}\0`).join('') : undefined };
}
