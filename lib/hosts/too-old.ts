// The package installs beside any version of a host, so an entry point says itself when its host is too old.
// For ember-template-lint, `entry/template-lint/index.js` does.
import { Disk, getRealPath } from '../project/disk.ts';
import { tryOrUndefined, UsageError } from '../support/errors.ts';
import { toAbsolute, dirname, join, walkUpwards } from '../support/paths.ts';
import { isAtLeast } from '../support/versions.ts';

const OLDEST = {
  // The first that gives a rule `context.sourceCode` and `context.filename`.
  eslint: '8.40.0',
  // The first that takes a hook with an `order`.
  vite: '3.1.0',
  // The first that parses `.hbs`.
  'ember-eslint-parser': '0.10.0',
};

type Host = keyof typeof OLDEST;

/** Makes the error for a host that is too old. `found` says which one is there, as in "this is 7.32.0". */
export const createTooOldError = (host: Host, found: string): UsageError =>
  new UsageError(
    `crosscheck needs ${host} ${OLDEST[host]} or later, and ${found}. Install ${host}@latest, or run \`ember-crosscheck check\`, which needs no other tool.`,
  );

/** Reads the manifest of the package whose script this process runs. */
function readManifestOfCommand(): { name?: unknown; version?: unknown } {
  const [, script] = process.argv;
  if (!script) return {};
  const disk = new Disk();
  for (const folder of walkUpwards(dirname(getRealPath(toAbsolute(script))))) {
    const { text } = disk.read(join(folder, 'package.json'));
    if (text !== undefined) return { ...tryOrUndefined(() => JSON.parse(text)) };
  }
  return {};
}

/**
 * Throws if this process is the command of a host that is too old. The copy that is installed beside us would not do:
 * in a workspace, another may be running.
 */
export function refuseOldCommand(host: Host): void {
  const { name, version } = readManifestOfCommand();
  if (name !== host || typeof version !== 'string') return;
  // Comparing versions loads a library, which most runs have no need of.
  if (parseInt(version) > parseInt(OLDEST[host])) return;
  if (isAtLeast(version, OLDEST[host]) === false) throw createTooOldError(host, `this is ${version}`);
}
