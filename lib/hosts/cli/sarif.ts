// The findings of `check` in the part of SARIF 2.1.0 that GitHub's code scanning reads.
import { readFileSync } from 'node:fs';
import { idOf } from '../../../configs/presets.ts';
import { realPathOf } from '../../project/disk.ts';
import type { ActiveRule, FileFinding } from '../../rule/index.ts';
import { unique } from '../../support/collections.ts';
import { docsPageOf, ownManifest } from '../../support/own-package.ts';
import { absolute, join, relative } from '../../support/paths.ts';
import { repositoryRootOf } from './repository.ts';

interface Help {
  summary: string;
  page?: URL;
}

const MAX_DESCRIPTION_LENGTH = 1024;
const PARSE_ERROR = 'A template that does not parse, and so is not checked';

function descriptorOf(id: string, { summary, page }: Help): object {
  // The page goes in whole, since a reader of the alert cannot open our files. Nor would its links lead anywhere.
  const help = page ? readFileSync(page, 'utf8').replace(/\[([^\]\n]+)\]\([\w./-]*(?:#[\w-]+)?\)/g, '$1') : summary;
  const [, introduction = summary] = page ? help.split(/\r?\n\r?\n/) : [];
  return {
    id,
    shortDescription: { text: summary.slice(0, MAX_DESCRIPTION_LENGTH) },
    fullDescription: { text: introduction.slice(0, MAX_DESCRIPTION_LENGTH) },
    help: { text: help, markdown: help },
    helpUri: id === 'parse-error' ? `${docsPageOf('cli').href}#check` : page?.href,
  };
}

export function sarifOf(findings: FileFinding[], active: readonly ActiveRule[]): object {
  const ids = unique(findings.map(({ rule }) => rule));
  const helpFor = (id: string): Help => {
    const rule = active.find((each) => each.id === id)?.rule;
    if (!rule) return { summary: PARSE_ERROR };
    const isOurs = id === idOf(rule);
    return { summary: rule.description ?? id, page: isOurs ? docsPageOf(`rules/${rule.name}`) : undefined };
  };
  const workingDir = realPathOf(absolute('.'));
  const root = repositoryRootOf(workingDir) ?? workingDir;
  const uriOf = (file: string): string =>
    relative(root, join(workingDir, file)).split('/').map(encodeURIComponent).join('/');
  const results = findings.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity === 'error' ? 'error' : 'warning',
    message: { text: message },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(file) },
          region: { startLine: line, startColumn: column + 1, endLine, endColumn: endColumn + 1 },
        },
      },
    ],
  }));
  const descriptors = ids.map((id) => descriptorOf(id, helpFor(id)));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ember-crosscheck', version: ownManifest().version, rules: descriptors } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
