// The findings of `check`, for people to read.
import { styleText } from 'node:util';
import type { FileFinding } from '../../rule/index.ts';
import { groupBy } from '../../support/collections.ts';
import { FINDING_KINDS, type FindingKind } from '../../support/finding-kinds.ts';
import { escapeControls } from '../../support/printable.ts';
import { pluralize } from '../../support/wording.ts';

const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

const HEADINGS: Record<FindingKind, string> = { bug: 'Likely bugs', 'dead-code': 'Dead code', advice: 'Advice' };

const formatPlaces = (findings: FileFinding[]): string[] =>
  [...groupBy(findings, ({ file }) => file)].map(([file, inFile]) =>
    paint(
      'dim',
      `    also ${escapeControls(file)}:${inFile.map(({ line, column }) => `${line}:${column}`).join(', ')}`,
    ),
  );

/** From this many on, findings with one message are shown once, with a list of their places. */
const MANY_REPEATS = 5;

function formatFindings(all: FileFinding[]): string[] {
  const getKey = ({ rule, severity, message }: FileFinding): string => `${rule} ${severity} ${message}`;
  const groups = groupBy(all, getKey);
  const listRepeats = (finding: FileFinding): FileFinding[] => {
    const alike = groups.get(getKey(finding)) ?? [];
    return alike.length >= MANY_REPEATS ? alike.slice(1) : [];
  };
  const repeats = new Set([...groups.values()].flatMap(([first]) => (first ? listRepeats(first) : [])));
  return all
    .filter((finding) => !repeats.has(finding))
    .flatMap((finding, index, shown) => {
      const { file, line, column, severity, message, rule } = finding;
      const level = severity === 'error' ? paint('red', 'error') : paint('yellow', 'warning');
      return [
        ...(file === shown[index - 1]?.file ? [] : [paint('underline', escapeControls(file))]),
        `  ${paint('dim', `${line}:${column}`)}  ${level}  ${escapeControls(message)}  ${paint('dim', escapeControls(rule))}`,
        ...formatPlaces(listRepeats(finding)),
        ...(file === shown[index + 1]?.file ? [] : ['']),
      ];
    });
}

/** More findings than this are not mended in one sitting. */
const MANY_FINDINGS = 20;

function suggestNextStep(findings: FileFinding[], bugs: number): string {
  if (bugs > 0 && bugs < findings.length) return 'Next: mend the likely bugs. --kind bug shows only those.';
  if (findings.length > MANY_FINDINGS)
    return 'Next: --update-baseline accepts these for now, so that only new findings fail.';
  const hasDeadCode = findings.some(({ kind }) => kind === 'dead-code');
  return hasDeadCode
    ? 'Next: `ember-crosscheck prune` shows the dead code that it can remove.'
    : 'Next: mend them, or accept them with --update-baseline.';
}

/** Lists the likely bugs first, and ends with a count of each kind and the next step. */
export function formatPretty(findings: FileFinding[], files: number, fixedFiles: number): string[] {
  const groups = FINDING_KINDS.map((kind) => findings.filter((finding) => finding.kind === kind));
  const [bugs = 0, dead = 0, advice = 0] = groups.map(({ length }) => length);
  const lines = FINDING_KINDS.flatMap((kind, index) =>
    groups[index]?.length ? [paint('bold', HEADINGS[kind]), '', ...formatFindings(groups[index])] : [],
  );
  const fixable = findings.filter(({ isFixable }) => isFixable).length;
  const summary = [
    `Checked ${pluralize(files, 'file')}: ${findings.length > 0 ? pluralize(findings.length, 'finding') : 'no findings'}.`,
    fixedFiles > 0 && `Fixed ${pluralize(fixedFiles, 'file')}.`,
    fixable > 0 && `--fix can fix ${fixable}.`,
  ];
  const counts = `Likely bugs: ${bugs}. Dead code: ${dead}. Advice: ${advice}.`;
  return [
    ...lines,
    summary.filter(Boolean).join(' '),
    ...(findings.length > 0 ? [counts, suggestNextStep(findings, bugs)] : []),
  ];
}
