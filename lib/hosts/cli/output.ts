export const EXIT = { clean: 0, findings: 1, cannotRun: 2 } as const;

export interface Outcome {
  /** What `--json` prints. */
  data: unknown;
  /** What is printed otherwise. */
  lines: string[];
  /** Set where the lines have colours or line breaks of our own, and so were made printable part by part. */
  isEscaped?: boolean;
  /** In place of the lines, for another program to read. Only a terminal gets it escaped. */
  verbatim?: string;
  hasFindings?: boolean;
}

export const indent = (lines: readonly string[], whenEmpty = 'none'): string[] =>
  (lines.length > 0 ? lines : [whenEmpty]).map((line) => `  ${line}`);

const QUIET_MS = 400;
const REDRAW_MS = 100;

/** Goes through items, with a count on the terminal once that takes long. */
export function* withProgress<Item>(doing: string, items: readonly Item[]): Generator<Item> {
  const { stderr } = process;
  let due = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    for (const [index, item] of items.entries()) {
      if (stderr.isTTY && performance.now() > due) {
        // The cursor goes back, so that a notice overwrites the count.
        stderr.write(`\x1b[K${doing} ${index} of ${items.length} files\r`);
        [due, isShown] = [performance.now() + REDRAW_MS, true];
      }
      yield item;
    }
  } finally {
    if (isShown) stderr.write('\x1b[K');
  }
}
