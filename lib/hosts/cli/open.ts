// A notice names the rules that are off, and it knows only those that have been loaded.
import '../../../rules/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listLocalFiles, openProject, switchCacheOff, type LiveProject } from '../../state/index.ts';
import { withProgress } from './output.ts';

/** Opens the project around the working folder. It reads every file at once, so that it can show progress. */
export function openWholeProject(): LiveProject {
  const live = openProject('.');
  const { graph } = live;
  for (const file of withProgress('Reading', listLocalFiles(graph).filter(getLanguage))) graph.store.load(file);
  return live;
}

export { switchCacheOff };
