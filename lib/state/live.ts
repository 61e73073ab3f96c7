// Keeps the graph of a project in step with the disk. There is no watcher, so nothing keeps a process alive.
import { statSync } from 'node:fs';
import { getLanguage } from '../extract/index.ts';
import { Disk, getRealPath, type Changes } from '../project/disk.ts';
import { Project } from '../project/project.ts';
import { findNearestPackageRoot, getProjectRoot } from '../project/workspace.ts';
import { getOrCompute, keepLatest } from '../support/collections.ts';
import { findConflict } from '../support/conflicts.ts';
import { UsageError } from '../support/errors.ts';
import { notifyOnce } from '../support/notices.ts';
import { toAbsolute, basename, dirname, isInside, join, relative } from '../support/paths.ts';
import { dependOnNotice, isBeingTraced } from '../support/traces.ts';
import { FactCache } from './cache.ts';
import { listSourceFiles } from './files.ts';
import type { Graph } from './graph.ts';
import { ResultCache } from './results/result-cache.ts';
import { FactStore } from './store.ts';

/** An editor sees a change within a second, and a long run spends little on looking. */
const REFRESH_MS = 850;
const MAX_OPEN_PROJECTS = 16;

let chosenSettingsFile: string | undefined;

/** Holds for the projects that this thread opens from now on. */
export function chooseSettingsFile(file: string): void {
  chosenSettingsFile = file;
}

export class LiveProject {
  readonly root: string;
  readonly disk = new Disk((file, text) => this.#announceConflict(file, text));
  readonly cache: FactCache;
  readonly #workingDir: string;
  readonly #notify: (message: string) => void;
  readonly #store: FactStore;
  readonly #resultCache: ResultCache | undefined;
  #graph: Graph;
  #refreshedAt = performance.now();

  constructor(root: string, workingDir: string, tell = notifyOnce) {
    const notify = (message: string): void => {
      dependOnNotice(message);
      tell(message);
    };
    this.root = root;
    this.cache = new FactCache(root);
    this.#workingDir = workingDir;
    this.#notify = notify;
    this.#store = new FactStore(this.disk, this.cache, (file, wording) =>
      notify(wording(this.#graph.project.displayPath(file))),
    );
    this.#graph = { project: this.#newProject(), store: this.#store };
    if (!isBeingTraced()) return;
    this.#resultCache = new ResultCache(
      this.disk,
      this.cache.placeOfRecord([root, workingDir, chosenSettingsFile].join('\0')),
    );
    this.#graph = { ...this.#graph, resultCache: this.#resultCache };
  }

  /** Whether an earlier run has left answers that can be used. */
  get isWarm(): boolean {
    return this.#resultCache?.isEmpty === false;
  }

  /** Leaves what was worked out for the next run. */
  save(): void {
    if (!this.#graph.resultCache || !this.#resultCache?.save(this.#graph) || this.isWarm) return;
    this.cache.trim(Math.max(listSourceFiles(this.#graph).length, this.disk.observations.files.size));
  }

  get graph(): Graph {
    return this.#graph;
  }

  refresh(onlyFile?: string): void {
    this.apply(this.disk.refresh(onlyFile));
    if (!onlyFile) this.#refreshedAt = performance.now();
  }

  refreshIfDue(): void {
    if (performance.now() - this.#refreshedAt > REFRESH_MS) this.refresh();
  }

  apply({ edited, hasMoved }: Changes): void {
    if (!hasMoved && edited.length === 0) return;
    for (const file of edited) this.#store.forget(file);
    const isSameLayout = !hasMoved && edited.every((file) => getLanguage(file) ?? /\.s?css$/.test(file));
    this.#graph = { project: isSameLayout ? this.#graph.project : this.#newProject(), store: this.#store };
  }

  /** Any kind of file may have one, and some still parse. Markdown may only show one. */
  #announceConflict(file: string, text: string): void {
    if (findConflict(text) === undefined || /\.mdx?$/.test(file)) return;
    const path = this.#graph.project.displayPath(file);
    this.#notify(`${path} has conflict markers. Until they are resolved, findings may be missing.`);
  }

  #newProject(): Project {
    return new Project({
      root: this.root,
      workingDir: this.#workingDir,
      disk: this.disk,
      notify: this.#notify,
      settingsFile: chosenSettingsFile,
    });
  }
}

export interface Location {
  root: string;
  /** The folder, with links resolved as far as its package. Links inside a package are part of its layout. */
  directory: string;
}

export function locate(directory: string, fallbackRoot: string): Location {
  const disk = new Disk();
  const packageRoot = findNearestPackageRoot(disk, directory);
  if (!packageRoot)
    return {
      root: getRealPath(isInside(fallbackRoot, directory) ? fallbackRoot : directory),
      directory: getRealPath(directory),
    };
  const realRoot = getRealPath(packageRoot);
  return { root: getProjectRoot(disk, realRoot), directory: join(realRoot, relative(packageRoot, directory), '.') };
}

const openProjects = new Map<string, LiveProject>();

/** The open project that a folder plainly belongs to, which spares looking for its root. */
function openProjectAround(directory: string, workingDir: string, refreshes: boolean): LiveProject | undefined {
  for (const [key, live] of openProjects) {
    if (!key.endsWith(`\0${workingDir}`) || !isInside(live.root, `${directory}/`)) continue;
    if (refreshes) live.refreshIfDue();
    const { project } = live.graph;
    const pkg = project.findPackage(`${directory}/.`);
    if (pkg && project.localPackages().includes(pkg)) return live;
  }
  return undefined;
}

/** The project of a file, shared by all rules of this thread, and the path by which it knows the file. A batch run need not refresh it. */
export function getProjectOfFile(
  path: string,
  workingDir: string,
  refreshes = true,
): { live: LiveProject; file: string } {
  const open = openProjectAround(dirname(path), workingDir, refreshes);
  if (open) return { live: open, file: path };
  const { root, directory } = locate(dirname(path), workingDir);
  const live = getOrCompute(
    openProjects,
    `${root}\0${workingDir}`,
    () => new LiveProject(root, getRealPath(workingDir)),
  );
  keepLatest(openProjects, MAX_OPEN_PROJECTS);
  if (refreshes) live.refreshIfDue();
  return { live, file: join(directory, basename(path)) };
}

export const listProjectsInUse = (): LiveProject[] => [...openProjects.values()];

/** A project of its own, which changes only when it is told to. */
export function openProject(directory: string): LiveProject {
  const folder = toAbsolute(directory);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`${directory} is not a folder.`);
  const live = new LiveProject(locate(folder, folder).root, getRealPath(folder));
  const { project } = live.graph;
  if (project.localPackages().length === 0) throw new UsageError(`There is no package.json in ${folder} or above it.`);
  project.getSettings(`${project.workingDir}/package.json`);
  return live;
}
