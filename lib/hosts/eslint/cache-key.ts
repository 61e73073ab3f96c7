// `eslint --cache` keeps a file's findings while the file and its config stay the same. Ours depend on other files too.
import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Disk } from '../../project/disk.ts';
import { Project } from '../../project/project.ts';
import { locate } from '../../state/index.ts';
import { BUILT, getOwnManifest } from '../../support/own-package.ts';
import { toAbsolute, relative } from '../../support/paths.ts';
import { listUsualInputs } from './inputs.ts';
import { LearntInputs } from './learnt-inputs.ts';

let learnt: LearntInputs | undefined;

/** Hashes a project by content and not by time, so that `--cache-strategy content` holds in a fresh checkout. */
function getDigestOfProjectAround(folder: string): string {
  const disk = new Disk();
  const { root } = locate(folder, folder);
  const project = new Project({ root, workingDir: folder, disk, notify: () => undefined });
  // With no project to go by, nothing may be kept.
  if (project.localPackages().length === 0) return randomUUID();
  const usual = listUsualInputs(project);
  if (learnt) learnt.save();
  else process.once('exit', () => learnt?.save());
  learnt = new LearntInputs(root, usual);
  const { files, folders } = learnt.read();

  const hash = createHash('sha1').update(readFileSync(BUILT.id));
  const add = (path: string, content: unknown): void => void hash.update(`${relative(root, path)}\0${content}\0`);
  for (const path of usual.names) add(path, '');
  for (const file of [...usual.files, ...files]) add(file, disk.isFile(file) && disk.skim(file));
  for (const each of folders) add(each, disk.list(each).join('/'));
  return hash.digest('hex');
}

let digest: string | undefined;

function getCurrentDigest(): string {
  // ESLint asks once for each distinct config, in a burst. A later run in this process must look again.
  if (digest === undefined) setImmediate(() => (digest = undefined)).unref();
  return (digest ??= getDigestOfProjectAround(toAbsolute('.')));
}

/**
 * The key of ESLint's cache has each plugin's `version`, or else its `meta.version`. That is read only when a config
 * is serialised, so a run with no cache, as in an editor, pays nothing.
 */
export const withCacheKey = <Plugin extends object>(plugin: Plugin): Plugin =>
  Object.defineProperty(plugin, 'version', { get: () => `${getOwnManifest().version}+${getCurrentDigest()}` });
