// Which files ember-scoped-css processes, and how the installed version behaves.
import { stringValuesOf } from '../../../extract/facts.ts';
import { isV1Addon, type Package } from '../../../project/package.ts';
import { isInside, relative, withoutExtension } from '../../../support/paths.ts';
import { isAtLeast } from '../../../support/versions.ts';
import type { Graph } from '../../graph.ts';
import { query } from '../../query.ts';
import { buildModulesOf } from '../tool.ts';

export interface Build {
  version: string;
  hasInlineStyles: boolean;
  hasRouteRoot: boolean;
  scopesAttributes: boolean;
  /** Whether it renames just the literals that end up as class names, quoted or not. */
  followsHelpers: boolean;
  /** Whether it takes the `2n` of `:nth-child(2n)` for a tag. Only said of the versions where that was seen. */
  breaksNthChild: boolean;
  /** Undefined where the build has some that are not literals. */
  additionalRoots: string[] | undefined;
}

export const buildOf = query((graph, pkg: Package): Build | undefined => {
  const { project } = graph;
  const viaCompat = (): string | undefined =>
    project.versionOf(pkg, 'ember-scoped-css-compat') &&
    (project.dependency(pkg, 'ember-scoped-css')?.manifest.version ?? '0.24');
  const version = project.versionOf(pkg, 'ember-scoped-css') ?? viaCompat();
  if (version === undefined) return undefined;
  const from = (first: string): boolean => isAtLeast(version, first) ?? true;
  const options = buildModulesOf(graph, pkg)
    .flatMap(({ facts }) => facts.buildOptions)
    .filter(({ path }) => path.at(-1) === 'additionalRoots');
  const areLiteral = options.every(
    ({ value }) => value.kind === 'array' && stringValuesOf(value).length === value.items.length,
  );
  return {
    version,
    hasInlineStyles: from('1.0'),
    hasRouteRoot: from('2.1'),
    scopesAttributes: from('3.0'),
    followsHelpers: from('3.4'),
    breaksNthChild: !from('1.0'),
    additionalRoots: areLiteral ? options.flatMap(({ value }) => stringValuesOf(value)) : undefined,
  };
});

export function buildFor(graph: Graph, file: string): Build | undefined {
  const pkg = graph.project.packageOf(file);
  return pkg && buildOf(graph, pkg);
}

/** Undefined where that cannot be told. */
export function isProcessed(graph: Graph, file: string): boolean | undefined {
  const pkg = graph.project.packageOf(file);
  const build = pkg && buildOf(graph, pkg);
  if (!build) return false;
  const path = `/${relative(pkg.root, file)}`;
  // What it does in a v1 addon's own tree depends on the app that builds it.
  if (isV1Addon(pkg) && isInside(pkg.sourceRoot, file)) return undefined;
  if (path.startsWith('/tests/')) return false;
  const isBelow = (root: string): boolean => path.includes(`/${root.replace(/^\.?\/|\/$/g, '')}/`);
  if (['components', 'templates', ...(build.hasRouteRoot ? ['routes'] : [])].some(isBelow)) return true;
  return graph.project.settingsFor(file).css.isInRoots?.(file) ?? build.additionalRoots?.some(isBelow);
}

/** Where the tool looks for a file's stylesheet. It takes any name that ends in `template` for a pod's. */
export function stylesheetPathOf(graph: Graph, file: string): string {
  const isPod = !`/${relative(graph.project.packageOf(file)!.root, file)}`.includes('/components/');
  const pattern = buildFor(graph, file)?.hasInlineStyles ? /template\.(hbs|js|gjs|gts)$/ : /template\.(hbs|js)$/;
  return isPod && pattern.test(file) ? file.replace(pattern, 'styles.css') : `${withoutExtension(file)}.css`;
}
