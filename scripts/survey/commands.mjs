// The parts of a survey that the real command gives.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { UsageError } from '#built/lib/support/errors.js';

const BIN = fileURLToPath(import.meta.resolve('#built/lib/bundle/bin.js'));

const jsonOf = (folder, args) =>
  new Promise((resolve, reject) => {
    const argv = [BIN, ...args, '--json', '--no-cache', '--cwd', folder];
    // Findings make the command exit with 1, so it is the lack of output that shows a failure.
    execFile(process.execPath, argv, { maxBuffer: Infinity }, (error, stdout, stderr) =>
      stdout ? resolve(stdout) : reject(new UsageError(stderr.trim() || error?.message)),
    );
  }).then(JSON.parse);

/** The count of each rule that found something, the largest first. */
export async function findingsByRule(folder, preset) {
  const counts = new Map();
  for (const { rule } of await jsonOf(folder, ['check', '--preset', preset]))
    counts.set(rule, (counts.get(rule) ?? 0) + 1);
  return Object.fromEntries([...counts].sort(([, left], [, right]) => right - left));
}

/** Null if `doctor` does not say, which is not to say that none is off. */
export const rulesOffIn = async (folder) => (await jsonOf(folder, ['doctor'])).rulesOff ?? null;
