// Turns the ids and the data of a report into its message.
import { own } from '../support/collections.ts';
import { UsageError } from '../support/errors.ts';
import type { FindingKind } from '../support/finding-kinds.ts';
import type { ReportById, Rule, Wording } from './define.ts';

/** `{name}` is a placeholder, and `{{name}}` is Handlebars. So `{{{name}}}` is a placeholder in curlies. */
const PLACEHOLDER = /\{\{\{(\w+)\}\}\}|\{\{[^{}]*\}\}|\{(\w+)\}/g;

export function formatMessage(rule: Rule, wording: Wording | { message: string }): string {
  if ('message' in wording) return wording.message;
  const { messageId, noteId, adviceId, meant, data = {} } = wording;
  const fill = (id: string): string => {
    const text = own(rule.messages ?? {}, id);
    if (text === undefined) throw new UsageError(`The rule ${rule.name} has no message with the id ${id}.`);
    return text.replace(PLACEHOLDER, (written, inCurlies?: string, name?: string) => {
      if (inCurlies !== undefined) return `{{${data[inCurlies]}}}`;
      return name !== undefined && Object.hasOwn(data, name) ? String(data[name] ?? '') : written;
    });
  };
  const advice = meant ? `Did you mean ${meant}?` : adviceId && fill(adviceId);
  return [fill(messageId).trim(), noteId && fill(noteId), advice].filter(Boolean).join(' ');
}

/** Decides what kind of finding a report is. What nothing uses is a bug all the same where another name was likely meant. */
export function getFindingKind(
  rule: Rule,
  report: Partial<Pick<ReportById, 'kind' | 'messageId' | 'meant'>>,
): FindingKind {
  const kind = report.kind ?? own(rule.kinds, report.messageId ?? '') ?? rule.kind ?? 'advice';
  return kind === 'dead-code' && report.meant ? 'bug' : kind;
}
