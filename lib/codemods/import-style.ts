// How one file of a project spells an import of another.
import { findImportedFile, listResolvers, takesRelativeImports } from '../checker/resolve/index.ts';
import { getLanguage } from '../extract/index.ts';
import { isAddon, isAddonCode, type Package } from '../project/package.ts';
import { findFileWithStem, query, TREE_EXTENSIONS, type Graph } from '../state/index.ts';
import { dirname, isInside, relative, withoutExtension } from '../support/paths.ts';

/** Finds how most template tags of a package import its other files. */
const getPreferredStyle = query((graph, pkg: Package): 'by name' | 'relative' | 'relative with extension' => {
  const sources = graph.project
    .listFiles(pkg)
    .filter((file) => /\.g[jt]s$/.test(file) && isInside(pkg.sourceRoot, file))
    .flatMap((file) =>
      graph.store.getModule(file).facts.imports.flatMap(({ source }) => {
        const target = findImportedFile(graph, file, source);
        return target && getLanguage(target) && isInside(pkg.sourceRoot, target) ? source : [];
      }),
    );
  const paths = sources.filter((source) => source.startsWith('.'));
  if (paths.length < sources.length / 2 && !isAddon(pkg)) return 'by name';
  return paths.filter((source) => getLanguage(source)).length < paths.length / 2
    ? 'relative'
    : 'relative with extension';
});

/** Leaves out `/index`, unless a file beside the folder would be taken in its place. */
function getShortStem(graph: Graph, file: string): string {
  const stem = withoutExtension(file);
  const folder = stem.replace(/\/index$/, '');
  return findFileWithStem(graph, folder, TREE_EXTENSIONS) ? stem : folder;
}

function toRelative(from: string, path: string): string {
  const way = relative(dirname(from), path);
  return way.startsWith('../') ? way : `./${way}`;
}

/** Gives the name that a build knows a file by, such as `my-app/components/card`. */
function findModuleName(graph: Graph, file: string): string | undefined {
  const pkg = graph.project.findPackage(file);
  const resolver = listResolvers(graph, file).find(({ root }) => isInside(root, file));
  const stem = getShortStem(graph, file);
  if (pkg && isAddonCode(pkg, file)) return `${pkg.name}/${relative(pkg.sourceRoot, stem)}`;
  return resolver && `${resolver.modulePrefix}/${relative(resolver.root, stem)}`;
}

/** Gives the source by which `from` imports a file of the project. Both are named as they will be after the codemod. */
export function getImportSource(graph: Graph, from: string, file: string): string {
  const pkg = graph.project.findPackage(file);
  const name = findModuleName(graph, file);
  const mayBeRelative =
    pkg !== undefined && pkg === graph.project.findPackage(from) && takesRelativeImports(graph, pkg);
  if (!mayBeRelative) return name ?? toRelative(from, withoutExtension(file));
  const style = getPreferredStyle(graph, pkg);
  const isFromOutside = !isInside(pkg.sourceRoot, from) && pkg.manifest.exports !== undefined && !isAddon(pkg);
  if (name !== undefined && (style === 'by name' || isFromOutside)) return name;
  // The build makes a script of a lone template.
  if (file.endsWith('.hbs')) return toRelative(from, withoutExtension(file) + (isAddon(pkg) ? '.js' : ''));
  return toRelative(from, style === 'relative' ? withoutExtension(file) : file);
}
