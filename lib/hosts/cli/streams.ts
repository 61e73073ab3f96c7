// Writes to standard output, which may be a terminal, a closed pipe or a full disk.
import { fstatSync, writeFileSync } from 'node:fs';
import { getFirstLine } from '../../support/errors.ts';
import { escapeControls, escapeControlsInLines } from '../../support/printable.ts';
import { EXIT, type Outcome } from './output.ts';

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` has seen enough, and the exit code still says what was found.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: Cannot write the output: ${getFirstLine(error)}\n`);
  process.once('exit', () => (process.exitCode = EXIT.cannotRun));
}

export function guardStreams(): void {
  process.stdout.on('error', onOutputError);
  // There is nowhere left to say that a notice was lost.
  process.stderr.on('error', () => undefined);
}

function getTextToPrint({ data, lines, isEscaped, verbatim }: Outcome, isJson: boolean): string {
  if (isJson) return `${escapeControlsInLines(JSON.stringify(data, null, 2))}\n`;
  if (verbatim !== undefined) return process.stdout.isTTY ? escapeControlsInLines(verbatim) : verbatim;
  return (isEscaped ? lines : lines.map(escapeControls)).map((line) => `${line}\n`).join('');
}

export function printOutcome(outcome: Outcome, isJson: boolean): void {
  const text = getTextToPrint(outcome, isJson);
  if (text === '') return;
  try {
    // Node's stream for a file takes no notice when only a part fits on the disk.
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    onOutputError(error as NodeJS.ErrnoException);
  }
}
