// Findings as Vite shows them.
import { PLUGIN_NAME } from '../../../configs/presets.ts';
import type { FileFinding } from '../../rule/index.ts';
import { escapeControls } from '../../support/printable.ts';
import type { FramedFinding, ViteAnswer } from './protocol.ts';

const MAX_LISTED = 10;

export interface OverlayError {
  message: string;
  stack: string;
  plugin: string;
  id?: string;
  frame?: string;
  loc?: { file: string; line: number; column: number };
}

export const describeFinding = ({ file, line, column, message, rule }: FramedFinding): string =>
  escapeControls(`${file}:${line}:${column}  ${message}  ${rule}`);

export const withSeverity = ({ findings }: ViteAnswer, wanted: FileFinding['severity']): FramedFinding[] =>
  findings.filter(({ severity }) => severity === wanted);

/** The overlay shows one error in full. That is the first in the file that was saved last, if that has one. */
export function findOverlayError(answer: ViteAnswer, lastSaved: string | undefined): OverlayError | undefined {
  const base = { plugin: PLUGIN_NAME, stack: '' };
  if (answer.fault !== undefined) return { ...base, message: answer.fault };
  const errors = withSeverity(answer, 'error');
  const shown = errors.find(({ path }) => path === lastSaved) ?? errors[0];
  if (!shown) return undefined;
  const others = errors.filter((each) => each !== shown).map(describeFinding);
  const more = others.length > MAX_LISTED ? [`and ${others.length - MAX_LISTED} more`] : [];
  const { path, line, column, frame } = shown;
  return {
    ...base,
    message: escapeControls(`${shown.message} (${shown.rule})`),
    stack: [...others.slice(0, MAX_LISTED), ...more].join('\n'),
    id: path,
    frame,
    loc: { file: path, line, column },
  };
}
