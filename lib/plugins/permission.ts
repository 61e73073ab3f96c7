// A plugin is code that we run, so it is taken only from the project's own settings.
import type { Project } from '../project/project.ts';
import { SETTINGS_FILE, type PluginEntry, type Settings } from '../project/settings.ts';
import { UsageError } from '../support/errors.ts';
import { isInside, join, walkUpwards } from '../support/paths.ts';
import { mayRunProjectCode } from '../support/project-code.ts';

/** Settings above the project count only within its repository. Anyone may have written those further up. */
function isOwn({ root, disk }: Project, { directory }: Settings): boolean {
  if (directory.split('/').includes('node_modules')) return false;
  const top = [...walkUpwards(root)].find((each) => disk.has(join(each, '.git'))) ?? root;
  return directory === top || isInside(top, directory);
}

export function mayRunPluginsOf(project: Project, settings: Settings): boolean {
  if (!mayRunProjectCode()) return false;
  if (project.settingsFile !== undefined || isOwn(project, settings)) return true;
  project.notify(
    `The plugins of ${getSettingsPath(project, settings)} are not run, since that file is not the project's own.`,
  );
  return false;
}

export const getSettingsPath = (project: Project, { file, directory }: Settings): string =>
  project.displayPath(file ?? join(directory, SETTINGS_FILE));

export const createPluginError = (
  project: Project,
  settings: Settings,
  { id }: PluginEntry,
  fault: string,
): UsageError => new UsageError(`The plugin ${id} (${getSettingsPath(project, settings)}) ${fault}`);
