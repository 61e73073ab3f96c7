// The formats of `check`.
import { styleText } from 'node:util';
import { idOf } from '../../../configs/presets.ts';
import { rules } from '../../../rules/index.ts';
import type { FileFinding } from '../../rule/index.ts';
import { unique } from '../../support/collections.ts';
import { ownManifest } from '../../support/own-package.ts';
import { counted } from '../../support/wording.ts';

const styled = (style: Parameters<typeof styleText>[0], text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

export function prettyOf(findings: FileFinding[], files: number, fixedFiles: number): string[] {
  const lines = findings.flatMap(({ file, line, column, severity, message, rule }, index) => [
    ...(file === findings[index - 1]?.file ? [] : [styled('underline', file)]),
    `  ${styled('dim', `${line}:${column}`)}  ${severity === 'error' ? styled('red', 'error') : styled('yellow', 'warning')}  ${message}  ${styled('dim', rule)}`,
    ...(file === findings[index + 1]?.file ? [] : ['']),
  ]);
  const fixable = findings.filter(({ isFixable }) => isFixable).length;
  const summary = [
    `Checked ${counted(files, 'file')}: ${findings.length > 0 ? counted(findings.length, 'finding') : 'no findings'}.`,
    fixedFiles > 0 && `Fixed ${counted(fixedFiles, 'file')}.`,
    fixable > 0 && `--fix can fix ${fixable}.`,
  ];
  return [...lines, summary.filter(Boolean).join(' ')];
}

export function sarifOf(findings: FileFinding[]): object {
  const ids = unique(findings.map(({ rule }) => rule));
  const describe = (id: string): object => ({
    id,
    shortDescription: {
      text: rules.find((rule) => idOf(rule) === id)?.description ?? 'A template that does not parse',
    },
  });
  const results = findings.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity === 'error' ? 'error' : 'warning',
    message: { text: message },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/') },
          region: { startLine: line, startColumn: column + 1, endLine, endColumn: endColumn + 1 },
        },
      },
    ],
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ember-crosscheck', version: ownManifest().version, rules: ids.map(describe) } },
        results,
      },
    ],
  };
}
