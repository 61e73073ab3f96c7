// The findings of `check` as the workflow commands from which GitHub Actions makes annotations.
import type { FileFinding } from '../../rule/index.ts';
import { FINDING_KINDS } from '../../support/finding-kinds.ts';
import { escapeControls } from '../../support/printable.ts';
import { createRepositoryPathMapper } from './repository.ts';

const escapeData = (text: string): string => escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));

const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub shows only the first ten annotations of a step, so the likely bugs come first. */
export function formatForGitHub(findings: FileFinding[]): string[] {
  const getPath = createRepositoryPathMapper();
  return FINDING_KINDS.flatMap((kind) => findings.filter((finding) => finding.kind === kind)).map(
    ({ file, line, column, endLine, endColumn, rule, severity, message }) => {
      // Columns count only within one line.
      const columns = line === endLine ? { col: column + 1, endColumn: endColumn + 1 } : {};
      const properties = Object.entries({ file: getPath(file), line, endLine, ...columns, title: rule }).map(
        ([key, value]) => `${key}=${escapeProperty(String(value))}`,
      );
      return `::${severity === 'error' ? 'error' : 'warning'} ${properties.join(',')}::${escapeData(message)}`;
    },
  );
}
