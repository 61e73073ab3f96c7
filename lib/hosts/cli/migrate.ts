// Plans the move to template tags, then prints it as a diff or applies it whole.
import { Obstacle } from '../../codemods/migrate/obstacle.ts';
import { planMigration } from '../../codemods/migrate/plan.ts';
import type { Graph } from '../../state/index.ts';
import { groupBy } from '../../support/collections.ts';
import { Lines } from '../../support/lines.ts';
import { pluralize } from '../../support/wording.ts';
import { formatDiff } from './diff.ts';
import { openWholeProject } from './open.ts';
import { withProgress, type Outcome } from './output.ts';
import { listChosenFiles } from './paths.ts';
import { writeIfCommitted, type WriteOptions } from './write.ts';

interface LeftFile {
  file: string;
  /** Where the cause is, which may be another file. */
  at: { file: string; line: number };
  line: number;
  reason: string;
  remedy: string;
  /** The cause is the set-up of its package. */
  isSetUp: boolean;
}

function describeLeft({ project }: Graph, file: string, { file: cause, offset, reason, remedy }: Obstacle): LeftFile {
  const { line } = new Lines(project.disk.read(cause).text ?? '').getPosition(offset ?? 0);
  const at = { file: project.displayPath(cause), line };
  return {
    file: project.displayPath(file),
    line: cause === file ? line : 1,
    at,
    reason,
    remedy,
    isSetUp: offset === undefined,
  };
}

/** Gives a line for each file that stays, and one for all that a package's set-up holds back. */
function formatLeft(left: LeftFile[]): string[] {
  const getKey = (each: LeftFile): unknown => (each.isSetUp ? `${each.at.file} ${each.reason}` : each);
  return [...groupBy(left, getKey).values()].map((group) => {
    const { file, line, at, reason, remedy, isSetUp } = group[0]!;
    const what = group.length > 1 ? `${pluralize(group.length, 'file')}, such as ${file}:${line}` : `${file}:${line}`;
    const where = at.file === file ? '' : ` (${at.file}${isSetUp ? '' : `:${at.line}`})`;
    return `Left ${what}: ${reason}${where}. ${remedy}.`;
  });
}

export async function migrate(paths: string[], { write = false, force }: WriteOptions): Promise<Outcome> {
  const live = openWholeProject();
  const { graph } = live;
  const { project } = graph;
  const { converted, changes, notes, ...plan } = planMigration(
    graph,
    await listChosenFiles(graph, paths),
    withProgress,
  );
  const left = [...plan.left].map(([file, obstacle]) => describeLeft(graph, file, obstacle));
  const diff = formatDiff(project, changes);
  if (write) writeIfCommitted(live, 'migrate', changes, force);
  // Standard output is the diff alone, so that it can be piped.
  for (const line of formatLeft(left)) project.notify(line);
  for (const note of notes) project.notify(note);
  const count = `${converted.length} of ${pluralize(converted.length + left.length, 'file')}`;
  if (converted.length === 0) project.notify(left.length > 0 ? 'Nothing can be converted.' : 'Nothing to convert.');
  else
    project.notify(
      write ? `Converted ${count}. Format them, and run your tests.` : `Would convert ${count}. Apply it with --write.`,
    );
  const shown = converted.map(({ from, to }) => ({
    from: from.map((file) => project.displayPath(file)),
    to: project.displayPath(to),
  }));
  return { data: { isWritten: write, converted: shown, left, diff }, lines: [], verbatim: diff };
}
