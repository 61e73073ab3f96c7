// Which file an import means, under Ember's rules as well as Node's.
import { remembered } from '../../support/collections.ts';
import { dirname, isInside, join, relative } from '../../support/paths.ts';
import { unknown, type Graph } from '../graph.ts';
import { filesInTree, TREE_EXTENSIONS } from '../names/app-tree.ts';
import { blindSpotOf } from '../names/blind-spots.ts';
import { realmsOf, type Realm } from '../names/realms.ts';
import { query } from '../query.ts';
import { resolveInPackage, resolveSubpathImport } from './packages.ts';
import { fileTarget, MISSING, probe, stemOf, type Purpose, type Target } from './probe.ts';
import { resolveAlias } from './tsconfig.ts';

const isFromEmber = (source: string): boolean => /^(@ember\/|@glimmer\/|ember$|rsvp$)/.test(source);

function resolveInTree(graph: Graph, realm: Realm, path: string, purpose: Purpose): Target {
  const stem = stemOf(path);
  const merged = (): string | undefined =>
    [stem, `${stem}/index`].flatMap((each) => filesInTree(graph, realm, each, TREE_EXTENSIONS))[0];
  // Tests and the like are imported by the app's name, but sit beside `app`.
  const beside = (): string | undefined =>
    [dirname(realm.root), realm.pkg.root].map((base) => probe(graph, join(base, path), purpose)).find(Boolean);
  const file = probe(graph, join(realm.root, path), purpose) ?? merged() ?? beside();
  if (file) return fileTarget(file);
  // A build or an unseen addon may provide the file, but hardly in a folder where the app has files of its own.
  const isGenerated = !/^(components|helpers|modifiers)\//.test(path);
  const reason = isGenerated ? 'a build may write the imported file' : blindSpotOf(graph, realm);
  const [{ disk }, folder] = [graph.project, dirname(join(realm.root, path))];
  return reason && !disk.list(folder).some((name) => disk.isFile(join(folder, name))) ? unknown(reason) : MISSING;
}

function resolveRelative(graph: Graph, from: string, source: string, purpose: Purpose): Target {
  const path = join(dirname(from), source);
  const file = probe(graph, path, purpose);
  if (file) return fileTarget(file);
  const pkg = graph.project.packageOf(from);
  if (!pkg?.isLocal) return unknown('an installed package imports a file that it does not ship');
  const targets = realmsOf(graph, from).flatMap((realm) => {
    const base = [
      realm.root,
      join(pkg.root, 'app'),
      ...(isInside(join(pkg.root, 'tests'), from) ? [pkg.root] : []),
    ].find((each) => isInside(each, path));
    return base ? resolveInTree(graph, realm, relative(base, path), purpose) : [];
  });
  return targets.find(({ kind }) => kind === 'file') ?? targets.find(({ kind }) => kind === 'unknown') ?? MISSING;
}

function resolveBare(graph: Graph, from: string, source: string, purpose: Purpose): Target {
  const pkg = graph.project.packageOf(from);
  if (!pkg) return unknown('the file is in no package');
  const realms = pkg.isLocal ? realmsOf(graph, from) : [];
  const realm = realms.find(({ modulePrefix }) => source.startsWith(`${modulePrefix}/`));
  const inTree = realm && resolveInTree(graph, realm, source.slice(realm.modulePrefix.length + 1), purpose);
  if (inTree?.kind === 'file') return inTree;
  const inPackage = source.startsWith('#')
    ? resolveSubpathImport(graph, pkg, source, purpose)
    : resolveInPackage(graph, pkg, source, purpose);
  if (inPackage?.kind === 'file') return inPackage;
  const aliased = pkg.isLocal ? resolveAlias(graph, pkg, source, purpose) : undefined;
  if (aliased?.kind === 'file') return aliased;
  return inTree ?? inPackage ?? aliased ?? unknown('an imported package is not installed');
}

const targetsFrom = query((_graph, _directory: string) => new Map<string, Target>());

export function resolveImport(graph: Graph, from: string, written: string, purpose: Purpose = 'value'): Target {
  if (isFromEmber(written)) return { kind: 'ember' };
  return remembered(targetsFrom(graph, dirname(from)), `${purpose}:${written}`, () => {
    const [source = '', suffix] = written.split('?');
    if (suffix !== undefined) return unknown('a bundler handles the import');
    return (/^\.\.?(\/|$)/.test(source) ? resolveRelative : resolveBare)(graph, from, source, purpose);
  });
}
