// `check --since`: leaves out the findings that were there where the branch began. The old files come from git.
import { overlayAll } from '../../codemods/result.ts';
import { getLanguage } from '../../extract/index.ts';
import { withoutBom } from '../../project/text.ts';
import { LiveProject } from '../../state/index.ts';
import { groupBy, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { isInside } from '../../support/paths.ts';
import { getFindingKey, listFindingsOfJob, type Linted } from './findings.ts';
import type { Job } from './fix.ts';
import { findRepositoryRoot, Repository } from './repository.ts';

export interface Base {
  repository: Repository;
  commit: string;
}

/** Gets the commit at which the working tree's branch left `name`. Throws a `UsageError` if git knows none. */
export function requireBase(name: string, workingDir: string): Base {
  const root = findRepositoryRoot(workingDir);
  if (root === undefined) throw new UsageError('--since: this folder is not in a git repository.');
  const repository = new Repository(root);
  const named = repository.findCommit(name);
  if (!named) throw new UsageError(`--since: git knows no commit ${name} here. Fetch it first.`);
  const commit = repository.findMergeBase(named);
  if (!commit)
    throw new UsageError(
      `--since: ${name} and HEAD have no commit in common. In a shallow clone, fetch more of the history.`,
    );
  return { repository, commit };
}

/** Of other files it matters only whether they exist. */
const READ_FILE = /\.(hbs|[cmg]?[jt]s|s?css|sass|less|json|ya?ml|toml|svg|html|mdx?)$|\/\.[^/.]+$/;

/** Puts the old files in place of the changed ones, in memory. Returns the old name of each file that has moved. */
function restoreBase(live: LiveProject, { repository, commit }: Base): Map<string, string> {
  const { disk } = live;
  const committed = new Set(repository.listFilesAt(commit));
  const untracked = repository.listUntracked();
  const changed = unique([...repository.listChangedSince(commit), ...untracked]).filter(
    (file) => isInside(live.root, file) && !file.includes('/node_modules/'),
  );
  const readOld = (file: string): string => (READ_FILE.test(file) ? (repository.readFileAt(commit, file) ?? '') : '');
  const old = new Map(changed.map((file) => [file, committed.has(file) ? readOld(file) : null]));
  const moves = repository.listMovesSince(commit);
  // Git sees a move only once it is staged.
  const normalize = (text: string | null | undefined): string | undefined =>
    text ? withoutBom(text).replaceAll('\r\n', '\n') : undefined;
  const deleted = new Map(changed.filter((file) => !disk.isFile(file)).map((file) => [normalize(old.get(file)), file]));
  for (const file of untracked.filter((each) => old.has(each) && getLanguage(each))) {
    const text = normalize(disk.read(file).text);
    const from = text && deleted.get(text);
    if (from) moves.set(file, from);
  }
  overlayAll(live, old);
  return moves;
}

/** Lists the findings that each file had at the base, by their keys. It leaves the projects in that old state. */
export function listOldFindings(results: Linted[], base: Base): Map<Job, string[]> {
  const withFindings = results.filter(({ findings }) => findings.length > 0).map(({ job }) => job);
  return new Map(
    [...groupBy(withFindings, ({ live }) => live)].flatMap(([live, jobs]) => {
      const moves = restoreBase(live, base);
      return jobs.map((job): [Job, string[]] => {
        const file = moves.get(job.file) ?? job.file;
        const found = live.disk.isFile(file) ? listFindingsOfJob({ ...job, file }) : undefined;
        return [job, found?.map(getFindingKey) ?? []];
      });
    }),
  );
}
