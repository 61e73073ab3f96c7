// The files that a URL in a template may mean.
import { reparse } from '../../checker/references/index.ts';
import { listBuildScripts, type Resolver } from '../../checker/resolve/index.ts';
import { getStringValue } from '../../extract/expression.ts';
import type { WrittenOption } from '../../extract/script/build-options.ts';
import type { AttrNode, ElementNode } from '../../extract/template/nodes.ts';
import { findLibrary } from '../../libraries/index.ts';
import {
  findFileWithStem,
  isLocalFile,
  prove,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Unknown,
} from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import { tryOrUndefined } from '../../support/errors.ts';
import { basename, dirname, isInside, join, relative } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import {
  findPublishedAddon,
  getAppFolder,
  isGeneratedPath,
  listAddonScriptsSpelling,
  listAddonsInBuild,
  listAppsRendering,
  listOptionsSet,
  mayLackAddon,
} from './builds.ts';

/** A build or a server makes scripts, styles and pages, but seldom these. */
export const MEDIA_FILE = /\.(svg|png|jpe?g|gif|webp|avif|ico|bmp|mp[34]|webm|og[gv]|wav|vtt|pdf)$/i;

const URL_ATTRIBUTES: Record<string, string[]> = {
  a: ['href'],
  audio: ['src'],
  embed: ['src'],
  image: ['href', 'xlink:href'],
  img: ['src'],
  link: ['href'],
  object: ['data'],
  source: ['src'],
  track: ['src'],
  use: ['href', 'xlink:href'],
  video: ['src', 'poster'],
};

export const listUrlAttributes = ({ tag, attributes }: ElementNode): AttrNode[] =>
  attributes.filter(({ name }) => own(URL_ATTRIBUTES, tag)?.includes(name));

type Lack =
  | { lacks: 'file'; folder: string; name: string; known: string[]; inOtherCase?: string }
  | { lacks: 'symbol'; file: string; name: string };

export type MissingFile = { kind: 'missing'; proof: Proof<'apps' | 'addons' | 'builds' | 'generated'> } & Lack;

const decodeUrlPart = (text: string): string => tryOrUndefined(() => decodeURIComponent(text)) ?? text;

/** The path below `public/` that a URL means in an app. */
function findPublicPath(graph: Graph, app: Resolver, path: string): string | undefined {
  const config = findFileWithStem(graph, join(getAppFolder(app), 'config/environment'), ['.js', '.cjs']);
  const roots = listOptionsSet(graph, config ? [graph.store.getModule(config)] : [], 'rootURL').map(
    ({ value }) => getStringValue(value) ?? '/',
  );
  const root = (roots.length > 0 ? roots : ['/'])
    .filter((each) => each.endsWith('/') && path.startsWith(each))
    .sort()
    .at(-1);
  return root === undefined ? undefined : path.slice(root.length);
}

/** An addon's files are served below its name, unless its build moves them, which is most often to the top. */
function listCopies(graph: Graph, app: Resolver, path: string): string[] {
  const { disk } = graph.project;
  const own = join(getAppFolder(app), 'public', path);
  if (disk.isFile(own)) return [own];
  return listAddonsInBuild(graph, app)
    .map(({ root, name }) => join(root, 'public', path.startsWith(`${name}/`) ? path.slice(name.length) : path))
    .filter((file) => disk.isFile(file));
}

/** The entry that a path leads to if case is ignored. */
function findInAnyCase({ project }: Graph, folder: string, path: string): string | undefined {
  return path.split('/').reduce<string | undefined>((above, name) => {
    const names = above === undefined ? [] : project.disk.list(above);
    const match = names.includes(name) ? name : names.find((each) => each.toLowerCase() === name.toLowerCase());
    return above === undefined || match === undefined ? undefined : join(above, match);
  }, folder);
}

/** Whether some build script may write a file: it names the file, or copies a tree to a folder above it. */
function mayBeBuilt(graph: Graph, app: Resolver, path: string): boolean {
  const addons = listAddonsInBuild(graph, app);
  const scripts = [
    ...listBuildScripts(graph, app.pkg),
    ...addons.flatMap((addon) => listAddonScriptsSpelling(graph, addon, 'treeForPublic')),
  ];
  const namesFile = (module: Module): boolean =>
    module.text.includes(basename(path)) &&
    (reparse(graph, module)
      ?.listStrings()
      .some((text) => text.includes(basename(path))) ??
      true);
  const isAbove = ({ value, module }: WrittenOption & { module: Module }): boolean => {
    const written = getStringValue(value);
    if (written === undefined) return isLocalFile(graph, module.file);
    const folder = join('/', written, '.');
    return folder === '/'
      ? isLocalFile(graph, module.file) && !addons.some(({ root }) => isInside(root, module.file))
      : folder === dirname(`/${path}`) || (isLocalFile(graph, module.file) && isInside(folder, `/${path}`));
  };
  return (
    addons.some(({ name }) => findLibrary(name)?.build?.publicFiles?.includes(path)) ||
    scripts.some(namesFile) ||
    ['destDir', 'dest', 'to', 'destination', 'publicDir'].some((key) =>
      listOptionsSet(graph, scripts, key).some(isAbove),
    ) ||
    listOptionsSet(graph, scripts, 'public').some(({ above }) => above.includes('trees')) ||
    // A v2 addon lists what it serves in its manifest.
    addons.some(({ root }) => graph.project.disk.read(join(root, 'package.json')).text?.includes(`/${path}"`))
  );
}

/** Describes a file that is not below `top`. Undefined unless its folder is there and holds other media. */
function describeLackedFile(graph: Graph, top: string, path: string): Lack | undefined {
  const inOtherCase = findInAnyCase(graph, top, path);
  // Anything may be served at the top, or from a folder that `public` does not have.
  if (!inOtherCase && !path.includes('/')) return undefined;
  const folder = inOtherCase ? dirname(inOtherCase) : findInAnyCase(graph, top, dirname(path));
  if (folder === undefined) return undefined;
  const known = graph.project.disk.list(folder).filter((name) => MEDIA_FILE.test(name));
  if (known.length === 0) return undefined;
  return { lacks: 'file', folder, name: basename(path), known, inOtherCase: inOtherCase && relative(top, inOtherCase) };
}

export function lookUpUrl(
  graph: Graph,
  file: string,
  url: string,
  isSymbol: boolean,
): { kind: 'file' } | MissingFile | Unknown {
  const { disk } = graph.project;
  const [address = '', fragment] = url.split('#');
  const written = decodeUrlPart(getFirstPart(address, '?'));
  const elsewhere = unknown('the URL is not that of a file in public');
  if (!written.startsWith('/') || written.startsWith('//') || !MEDIA_FILE.test(written)) return elsewhere;
  const places = listAppsRendering(graph, file).flatMap((app) => {
    const path = findPublicPath(graph, app, join(written));
    return path === undefined ? [] : { app, path, top: join(getAppFolder(app), 'public') };
  });
  const copies = places.flatMap(({ app, path }) => listCopies(graph, app, path));
  const [copy] = copies;
  const spells = (sprite: string): boolean =>
    ['"', "'"].some((quote) => disk.skim(sprite)?.includes(quote + decodeUrlPart(fragment ?? '') + quote) ?? true);
  if (copy && (!isSymbol || !fragment || copies.some(spells))) return { kind: 'file' };
  const lack: Lack | undefined =
    copy && fragment
      ? { lacks: 'symbol', file: copy, name: fragment }
      : findFirst(places, ({ top, path }) => describeLackedFile(graph, top, path));
  if (!lack) return elsewhere;
  const proof = prove({
    apps: () => !copy && findPublishedAddon(graph, file) && unknown('any app may serve the file'),
    addons: () => places.map(({ app }) => !copy && mayLackAddon(graph, app)).find(Boolean),
    generated: () =>
      places.some(({ top, path }) => isGeneratedPath(graph, join(top, path), false)) && unknown('git ignores the file'),
    builds: () =>
      !copy && places.some(({ app, path }) => mayBeBuilt(graph, app, path)) && unknown('the build may write the file'),
  });
  return proof.kind === 'unknown' ? proof : { kind: 'missing', proof, ...lack };
}
