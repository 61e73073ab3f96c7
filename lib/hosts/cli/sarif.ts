// The findings of `check` in the part of SARIF 2.1.0 that GitHub's code scanning reads.
import { readFileSync } from 'node:fs';
import { getRuleId } from '../../../configs/presets.ts';
import type { ActiveRule, FileFinding } from '../../rule/index.ts';
import { unique } from '../../support/collections.ts';
import { getDocsPage, getOwnManifest } from '../../support/own-package.ts';
import { createRepositoryPathMapper } from './repository.ts';

interface Help {
  summary: string;
  /** The name of a page of the manual. */
  page?: string;
}

const MAX_DESCRIPTION_LENGTH = 1024;
const PARSE_ERROR_SUMMARY = 'A template that does not parse, and so is not checked';

/** Escapes any message string. A single brace would start a placeholder (3.11.5). */
const escapeBraces = (text: string): string => text.replace(/[{}]/g, '$&$&');

/**
 * Escapes plain text, in which `[a](b)` would be a link (3.11.6). Other brackets stay as they are, since not every
 * viewer takes the backslash away.
 */
function escapePlainText(text: string): string {
  const isAmbiguous = /\]\(|\\[[\]\\]/.test(text);
  return escapeBraces(isAmbiguous ? text.replace(/[[\]\\]/g, '\\$&') : text);
}

/** Escapes a description, and cuts it to GitHub's limit between two characters of the original. */
function escapeDescription(text: string): string {
  let kept = text.slice(0, MAX_DESCRIPTION_LENGTH);
  while (escapePlainText(kept).length > MAX_DESCRIPTION_LENGTH) kept = kept.slice(0, -1);
  return escapePlainText(kept);
}

/** Gives the address of a page in the published package. A report is read on other machines than the one that made it. */
function locatePublishedPage(page: string): string {
  const { name, version } = getOwnManifest();
  return `https://unpkg.com/${name}@${version}/docs/${page}.md`;
}

function getDescriptor(id: string, { summary, page }: Help): object {
  // The page goes in whole, since a reader of the alert cannot open our files. Nor would its links lead anywhere.
  const help = page
    ? readFileSync(getDocsPage(page), 'utf8').replace(/\[([^\]\n]+)\]\([\w./-]*(?:#[\w-]+)?\)/g, '$1')
    : summary;
  const [, introduction = summary] = page ? help.split(/\r?\n\r?\n/) : [];
  return {
    id,
    shortDescription: { text: escapeDescription(summary) },
    fullDescription: { text: escapeDescription(introduction) },
    help: { text: escapePlainText(help), markdown: escapeBraces(help) },
    helpUri: id === 'parse-error' ? `${locatePublishedPage('cli')}#check` : page && locatePublishedPage(page),
  };
}

export function formatSarif(findings: FileFinding[], active: readonly ActiveRule[]): object {
  const ids = unique(findings.map(({ rule }) => rule));
  const getHelp = (id: string): Help => {
    const rule = active.find((each) => each.id === id)?.rule;
    if (!rule) return { summary: PARSE_ERROR_SUMMARY };
    const isOurs = id === getRuleId(rule);
    return { summary: rule.description ?? id, page: isOurs ? `rules/${rule.name}` : undefined };
  };
  const getPath = createRepositoryPathMapper();
  const getUri = (file: string): string => getPath(file).split('/').map(encodeURIComponent).join('/');
  const results = findings.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity === 'error' ? 'error' : 'warning',
    message: { text: escapePlainText(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: getUri(file) },
          region: { startLine: line, startColumn: column + 1, endLine, endColumn: endColumn + 1 },
        },
      },
    ],
  }));
  const descriptors = ids.map((id) => getDescriptor(id, getHelp(id)));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ember-crosscheck', version: getOwnManifest().version, rules: descriptors } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
