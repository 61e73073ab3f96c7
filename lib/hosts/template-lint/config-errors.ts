import { existsSync } from 'node:fs';
import { getOrCompute } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { claim, release } from '../../support/notices.ts';
import { join } from '../../support/paths.ts';
import type { HostOptions } from './host-types.ts';

/** After so long a pause the run is over, and in an editor the next file should show the error too. */
const NEW_RUN_MS = 10_000;

const lastSeen = new Map<string, number>();
const saidFor = new WeakMap<object, Set<string>>();

/** The host makes an error of each throw. Every rule meets the same mistake in every template, so one of them throws. */
export function throwOnce(error: unknown, options: HostOptions): void {
  if (!(error instanceof UsageError)) throw error;
  const topic = `${options.workingDir}\0${error.message}`;
  if (performance.now() - (lastSeen.get(topic) ?? Infinity) > NEW_RUN_MS) release(topic);
  lastSeen.set(topic, performance.now());
  const said = getOrCompute(saidFor, options.fileConfig ?? options, () => new Set());
  const file = options.filePath ?? '';
  if (options.shouldFix || said.has(topic) || !claim(topic, file)) return;
  said.add(topic);
  throw error;
}

const configFiles = new Map<string, string>();

/** The host does not say which file it read. */
export function getConfigFile(workingDir: string): string {
  const names = ['js', 'mjs', 'cjs'].map((extension) => `.template-lintrc.${extension}`);
  return getOrCompute(
    configFiles,
    workingDir,
    () => names.find((name) => existsSync(join(workingDir, name))) ?? '.template-lintrc.js',
  );
}
