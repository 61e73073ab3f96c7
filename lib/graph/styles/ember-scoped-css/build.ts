// Which files ember-scoped-css processes, and how the installed version behaves.
import { findModulesWithText, findReferences } from '../../../checker/references/index.ts';
import { findStringValues, listStringValues } from '../../../extract/expression.ts';
import { declares, isV1Addon, type Package } from '../../../project/package.ts';
import { query, type CheckTopic, type DisabledCheck, type Graph } from '../../../state/index.ts';
import { once } from '../../../support/collections.ts';
import { isInside, join, relative, withoutExtension } from '../../../support/paths.ts';
import { isToolFrom } from '../versions.ts';

export interface ScopedCssBuild {
  version: string;
  /** It is not installed, and the versions that its range allows differ in what they scope. */
  isUnsure: boolean;
  hasInlineStyles: boolean;
  /** Undefined where the version is not known well enough. */
  hasRouteRoot: boolean | undefined;
  scopesAttributes: boolean;
  /** Whether it renames just the literals that end up as class names, quoted or not. */
  followsHelpers: boolean;
  /** Whether it takes the `2n` of `:nth-child(2n)` for a tag. This and the next three are said only where they are sure. */
  breaksNthChild: boolean;
  breaksNthOfType: boolean;
  /** Whether `scopedClass('a b')` in a script renames neither name. */
  skipsNameLists: boolean;
  /** Whether it throws away a scoped style that is not the first `<style>` of its template. */
  dropsLaterStyles: boolean;
  /** Whether PostCSS may rewrite `:dir()`, which it does before the scoping under webpack. */
  lowersDir: boolean;
  /** Whether PostCSS may put imported files in place, so that their classes are scoped too. */
  inlinesImports: boolean;
  /** Undefined where the build has some that are not literals. */
  listAdditionalRoots(): string[] | undefined;
}

/** The option may be set in any script that the build loads, also in one at the top of a workspace. */
function listAdditionalRoots(graph: Graph, pkg: Package): string[] | undefined {
  const { project } = graph;
  const isInJson = ['babel.config.json', '.babelrc', '.babelrc.json']
    .map((name) => join(pkg.root, name))
    .some((file) => project.disk.isFile(file) && project.disk.read(file).text?.includes('additionalRoots'));
  const modules = findModulesWithText(graph, 'additionalRoots').filter((module) => {
    if (findReferences(graph, module, 'additionalRoots').length === 0) return false;
    const owner = project.findPackage(module.file);
    return !owner || owner === pkg || !declares(owner, 'ember-source') || isInside(owner.root, pkg.root);
  });
  const options = modules.map(({ facts }) => facts.buildOptions.filter(({ key }) => key === 'additionalRoots'));
  const values = options.flat().map(({ value }) => value);
  const areLiteral = values.every((value) => value.kind === 'array' && findStringValues(value));
  const areOwn = modules.every(({ file }) => project.findPackage(file) === pkg);
  return !isInJson && areOwn && areLiteral && options.every(({ length }) => length > 0)
    ? values.flatMap((value) => listStringValues(value))
    : undefined;
}

export const getScopedCssBuild = query((graph, pkg: Package): ScopedCssBuild | undefined => {
  const { project } = graph;
  const findCompatVersion = (): string | undefined =>
    project.findVersion(pkg, 'ember-scoped-css-compat') &&
    (project.dependency(pkg, 'ember-scoped-css')?.manifest.version ?? '0.24.x');
  const version = project.findVersion(pkg, 'ember-scoped-css') ?? findCompatVersion();
  if (version === undefined) return undefined;
  const isFrom = (first: string): boolean | undefined => isToolFrom(version, first);
  const has = (name: string): boolean => declares(pkg, name);
  return {
    version,
    isUnsure: isFrom('1.0.0') === undefined || isFrom('3.0.0') === undefined,
    hasInlineStyles: isFrom('1.0.0') !== false,
    hasRouteRoot: isFrom('2.1.0'),
    scopesAttributes: isFrom('3.0.0') === true,
    followsHelpers: isFrom('3.4.0') === true,
    breaksNthChild: isFrom('3.5.1') === false,
    breaksNthOfType: isFrom('1.0.0') === false,
    skipsNameLists: isFrom('2.0.4') === true && isFrom('3.3.0') === false,
    dropsLaterStyles: isFrom('3.5.1') === false,
    lowersDir: has('postcss-preset-env') || has('postcss-dir-pseudo-class'),
    inlinesImports: has('postcss-import'),
    listAdditionalRoots: once(() => listAdditionalRoots(graph, pkg)),
  };
});

const ALL_TOPICS: CheckTopic[] = ['unused selector', 'undefined class', 'class renaming'];

export const listDisabledScopedCssChecks = query((graph, pkg: Package): DisabledCheck[] => {
  const build = getScopedCssBuild(graph, pkg);
  const causes: DisabledCheck[] = [];
  if (build && (build.isUnsure || isToolFrom(build.version, '3.4.0') === undefined))
    causes.push({
      pkg,
      topics: build.isUnsure ? ALL_TOPICS : ['class renaming'],
      cause: `ember-scoped-css is not installed, and the versions that "${build.version}" allows build differently`,
      remedy: 'Install the dependencies.',
      reason: 'the version of ember-scoped-css is not known',
    });
  if (build && isV1Addon(pkg) && !graph.project.getSettings(join(pkg.root, 'package.json')).css.isInRoots)
    causes.push({
      pkg,
      topics: ALL_TOPICS,
      cause: "whether ember-scoped-css processes a v1 addon's own files depends on the app that builds it",
      remedy: 'If it does, list their folders in roots under [css] in crosscheck.toml.',
      reason: 'ember-scoped-css may not process a v1 addon',
    });
  return causes;
});

export function getScopedCssBuildOfFile(graph: Graph, file: string): ScopedCssBuild | undefined {
  const pkg = graph.project.findPackage(file);
  return pkg && getScopedCssBuild(graph, pkg);
}

/** Whether ember-scoped-css processes a file. Undefined where that cannot be told. */
export function isProcessed(graph: Graph, file: string): boolean | undefined {
  const pkg = graph.project.findPackage(file);
  const build = pkg && getScopedCssBuild(graph, pkg);
  if (!build) return false;
  const path = `/${relative(pkg.root, file)}`;
  if (build.isUnsure) return undefined;
  const isSet = graph.project.getSettings(file).css.isInRoots?.(file);
  if (isSet) return true;
  // What it does in a v1 addon's own tree depends on the app that builds it.
  if (isV1Addon(pkg) && isInside(pkg.sourceRoot, file)) return undefined;
  // Outside these two it takes the path for a module's name, and may look for the stylesheet in the wrong place.
  if (!/^\/(app|src)\//.test(path)) return undefined;
  if (path.split('/')[2] === 'tests') return false;
  const isBelow = (root: string): boolean => path.includes(`/${root.replace(/^\.?\/|\/$/g, '')}/`);
  const defaults = ['components', 'templates', ...(build.hasRouteRoot ? ['routes'] : [])];
  // The tool looks at the whole path, so all of a package in `packages/components` counts.
  if (defaults.some((root) => getPathInProject(graph, file).includes(`/${root}/`))) return true;
  if (build.hasRouteRoot === undefined && file.includes('/routes/')) return undefined;
  if (isSet === false) return false;
  const roots = build.listAdditionalRoots()?.filter(isBelow);
  // 0.24 finds `pods/` below `app`, and 3.5 does not. Where between them that changes is not known.
  const isSure = (root: string): boolean =>
    !build.hasInlineStyles || !root.endsWith('/') || isInside(join(pkg.root, root.slice(0, -1)), file);
  if (roots?.some(isSure)) return true;
  return roots?.length === 0 && !defaults.some((root) => file.includes(`/${root}/`)) ? false : undefined;
}

const getPathInProject = ({ project }: Graph, file: string): string => `/${relative(project.root, file)}`;

/** Where the tool looks for a file's stylesheet. It takes any name that ends in `template` for a pod's. */
export function getStylesheetPath(graph: Graph, file: string): string {
  const isPod = !getPathInProject(graph, file).includes('/components/');
  const pattern = getScopedCssBuildOfFile(graph, file)?.hasInlineStyles
    ? /template\.(hbs|js|gjs|gts)$/
    : /template\.(hbs|js)$/;
  return isPod && pattern.test(file) ? file.replace(pattern, 'styles.css') : `${withoutExtension(file)}.css`;
}
