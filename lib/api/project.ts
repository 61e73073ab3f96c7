// A notice names the rules that are off, and it knows only those that have been loaded.
import '../../rules/index.ts';
import { createProjectMap, type ProjectMap } from '../graph/catalog/index.ts';
import { getRealPath } from '../project/disk.ts';
import { openProject } from '../state/index.ts';
import { toAbsolute, isInside, join, relative } from '../support/paths.ts';

export interface Project extends ProjectMap {
  /** Takes a file from `text`, or else from the disk again. Nothing is written. */
  updateFile(path: string, text?: string): void;
  /** Takes a file out of the map. Nothing is deleted. */
  removeFile(path: string): void;
}

/** Finds the project that a folder is in, with all of its workspace. Files are read when a question needs them. */
export function loadProject(directory = '.'): Project {
  const live = openProject(directory);
  const folder = toAbsolute(directory);
  const overlay = (path: string, text: string | null | undefined): void => {
    const file = toAbsolute(folder, path);
    const real = isInside(folder, file)
      ? join(live.graph.project.workingDir, relative(folder, file))
      : getRealPath(file);
    live.apply(live.disk.overlay(real, text));
  };
  return { ...createProjectMap(() => live.graph), updateFile: overlay, removeFile: (path) => overlay(path, null) };
}
