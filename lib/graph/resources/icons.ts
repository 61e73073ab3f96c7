// Icons that a library makes from folders of SVG files.
import { listBuildScripts, type Resolver } from '../../checker/resolve/index.ts';
import type { ScriptExpression } from '../../extract/expression.ts';
import { listFilesBelow } from '../../project/walk.ts';
import {
  announce,
  describeTrustRemedy,
  isTrustedIn,
  prove,
  unknown,
  type DisabledCheck,
  type Graph,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside, join, relative } from '../../support/paths.ts';
import { isIdInMarkup } from '../rendering/index.ts';
import { findPublishedAddon, isGeneratedPath, listAppsRendering, listOptionsSet, mayLackAddon } from './builds.ts';

export interface IconSet {
  /** The file of each name. */
  icons: Map<string, string>;
  folders: string[];
  /** The script whose options cannot be read. */
  unreadable?: string;
}

export interface IconLibrary {
  /** The name of its package. */
  library: string;
  getIconSet(graph: Graph, app: Resolver): IconSet;
  /** A name as `icons` spells it. Undefined if it is not for this set to answer. */
  getId(name: string, set: IconSet): string | undefined;
}

export const listSvgFiles = ({ project }: Graph, folder: string): string[] =>
  listFilesBelow(project.disk, folder).filter((file) => file.endsWith('.svg'));

export const isPlainObject = (value: ScriptExpression): boolean => value.kind === 'object' && !value.rest;

/** Whether a folder's icons are not there to be listed: its path is built, or a script or an install has yet to fill it. */
export const isUnlistable = (graph: Graph, folder: string | undefined): boolean =>
  folder === undefined ||
  isGeneratedPath(graph, folder, true) ||
  (folder.includes('/node_modules/') && !graph.project.disk.isDirectory(folder));

/** A script beside the build file that has a library's options, which the build file then takes in some way. */
export function findOptionsElsewhere(
  graph: Graph,
  { pkg }: Resolver,
  key: string,
  spelt: string[],
): string | undefined {
  const own = listBuildScripts(graph, pkg);
  const others = graph.project
    .listFiles(pkg)
    .filter(
      (file) => /\.[cm]?js$/.test(file) && !/^(app|addon|src|tests|vendor|lib\/[^/]+)\//.test(relative(pkg.root, file)),
    )
    .filter(
      (file) =>
        file !== join(pkg.root, 'index.js') &&
        spelt.every((word) => graph.project.disk.read(file).text?.includes(word)),
    )
    .map((file) => graph.store.getModule(file))
    .filter((module) => !own.includes(module));
  return (own.find(({ facts }) => facts.problem) ?? listOptionsSet(graph, others, key)[0]?.module)?.file;
}

/** Lists what keeps the icons of one library from being checked in an app. */
export function listDisabledIconChecks(graph: Graph, library: IconLibrary, app: Resolver): DisabledCheck[] {
  const { pkg } = app;
  const { unreadable } = library.getIconSet(graph, app);
  if (unreadable === undefined || isTrustedIn(graph, pkg, unreadable)) return [];
  return [
    {
      pkg,
      topics: ['icon'],
      library: library.library,
      cause: `${graph.project.displayPath(unreadable)} does not say plainly which icons there are`,
      remedy: `If it adds no icons to those in plain folders, ${describeTrustRemedy(graph, pkg, unreadable)}.`,
      reason: 'the options of an icon library cannot be read',
    },
  ];
}

export interface MissingIcon {
  kind: 'missing';
  proof: Proof<'apps' | 'addons' | 'options' | 'page'>;
  folders: string[];
  known: string[];
}

export function lookUpIcon(
  graph: Graph,
  template: Template,
  library: IconLibrary,
  name: string,
): { kind: 'icon' } | MissingIcon | Unknown {
  const { file } = template.module;
  const apps = listAppsRendering(graph, file);
  const sets = apps.map((app) => library.getIconSet(graph, app));
  const ids = sets.map((set) => library.getId(name, set));
  if (sets.some(({ icons }, index) => icons.has(ids[index] ?? ''))) return { kind: 'icon' };
  const addon = findPublishedAddon(graph, file);
  const files = sets.flatMap(({ icons }) => [...icons.values()]);
  const proof = prove({
    options: () =>
      announce(
        graph,
        apps.flatMap((app) => listDisabledIconChecks(graph, library, app)),
      ),
    apps: () =>
      (ids.includes(undefined) || !files.some((each) => !addon || isInside(join(addon.root, 'public'), each))) &&
      unknown('the icon may come from elsewhere'),
    addons: () => apps.map((app) => mayLackAddon(graph, app)).find(Boolean),
    page: () =>
      name.startsWith('#') && isIdInMarkup(graph, name.slice(1)) && unknown('the page has a symbol of that name'),
  });
  if (proof.kind === 'unknown') return proof;
  const folders = unique(sets.flatMap((set) => set.folders)).filter((folder) =>
    files.some((each) => isInside(folder, each)),
  );
  return { kind: 'missing', proof, folders, known: unique(sets.flatMap(({ icons }) => [...icons.keys()])) };
}
