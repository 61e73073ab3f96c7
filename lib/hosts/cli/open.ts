import { languageOf } from '../../extract/index.ts';
import { localFiles } from '../../graph/files.ts';
import type { LiveProject } from '../../graph/live.ts';
import { openProject } from '../api/project.ts';
import { withProgress } from './output.ts';

/** The project around the working folder. Reading it all here is what lets a query show progress. */
export function openWholeProject(): LiveProject {
  const live = openProject('.');
  const { graph } = live;
  for (const file of withProgress('Reading', localFiles(graph).filter(languageOf))) graph.store.moduleAt(file);
  return live;
}
