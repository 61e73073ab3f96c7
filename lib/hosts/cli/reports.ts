// The findings of `check`, for people to read.
import { styleText } from 'node:util';
import type { FileFinding } from '../../rule/index.ts';
import { escapeControls } from '../../support/printable.ts';
import { pluralize } from '../../support/wording.ts';

const styled = (style: Parameters<typeof styleText>[0], text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

export function formatPretty(findings: FileFinding[], files: number, fixedFiles: number): string[] {
  const lines = findings.flatMap(({ file, line, column, severity, message, rule }, index) => [
    ...(file === findings[index - 1]?.file ? [] : [styled('underline', escapeControls(file))]),
    `  ${styled('dim', `${line}:${column}`)}  ${severity === 'error' ? styled('red', 'error') : styled('yellow', 'warning')}  ${escapeControls(message)}  ${styled('dim', escapeControls(rule))}`,
    ...(file === findings[index + 1]?.file ? [] : ['']),
  ]);
  const fixable = findings.filter(({ isFixable }) => isFixable).length;
  const summary = [
    `Checked ${pluralize(files, 'file')}: ${findings.length > 0 ? pluralize(findings.length, 'finding') : 'no findings'}.`,
    fixedFiles > 0 && `Fixed ${pluralize(fixedFiles, 'file')}.`,
    fixable > 0 && `--fix can fix ${fixable}.`,
  ];
  return [...lines, summary.filter(Boolean).join(' ')];
}
