// What a file is, going by where it is.
import { getImportId } from '../../extract/expression.ts';
import { isTestFile } from '../../project/package.ts';
import {
  findFileWithStem,
  query,
  SCRIPT_EXTENSIONS,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { isInside, join, relative, withoutExtension } from '../../support/paths.ts';
import { isOfComponentsRoute } from './component-routes.ts';
import { getNameOfPath } from './layouts.ts';
import { listResolvers } from './resolvers.ts';
import type { NameKind } from './spelling.ts';

export interface FileLocation {
  /** The `app`, `addon` or `src` folder that the file is in. */
  root: string;
  /** Below the root, without extension. */
  path: string;
  podFolder: string;
}

export const getFileLocation = query((graph, file: string): FileLocation | undefined => {
  const pkg = graph.project.findPackage(file);
  if (!pkg) return undefined;
  const resolver = listResolvers(graph, file).find(({ root }) => isInside(root, file));
  const root = resolver?.root ?? [pkg.sourceRoot, join(pkg.root, 'app')].find((each) => isInside(each, file));
  return root === undefined
    ? undefined
    : { root, path: withoutExtension(relative(root, file)), podFolder: resolver?.podFolder ?? '' };
});

/** The name that a file has by where it is, such as `ui/button`. */
export function getNameOfFile(graph: Graph, file: string, kind: NameKind = 'component'): string | undefined {
  const place = getFileLocation(graph, file);
  if (!place || isOfComponentsRoute(graph, place.root, place.path)) return undefined;
  const stem = withoutExtension(file);
  const isPodTemplate =
    stem.endsWith('/template') && findFileWithStem(graph, stem.replace(/template$/, 'component'), SCRIPT_EXTENSIONS);
  return getNameOfPath(
    place.podFolder,
    kind,
    isPodTemplate ? place.path.replace(/template$/, 'component') : place.path,
  );
}

/** Whether the router renders this file, going by where it is. */
export function isRouteTemplateFile(graph: Graph, file: string): boolean {
  const place = getFileLocation(graph, file);
  if (!place || getNameOfFile(graph, file) !== undefined) return false;
  return place.path.startsWith('templates/') || place.path.endsWith('/template');
}

export const isTestModule = query(({ project }, module: Module): boolean => {
  const { file } = module;
  const pkg = project.findPackage(file);
  if (pkg !== undefined && isTestFile(pkg, file)) return true;
  // A test may also sit beside what it tests.
  return (
    /[-_.]test\.\w+$/.test(file) &&
    Object.values(module.facts.importedNames).some((value) =>
      /^((ember-)?(qunit|mocha)|@ember\/test-helpers)#/.test(getImportId(value) ?? ''),
    )
  );
});

/** The template of a file that speaks for all of it: that of its default export, else its first. */
export function isMainTemplate(template: Template): boolean {
  const { facts, templates } = template.module;
  const exported = facts.exports.default;
  const value = exported?.kind === 'class' ? facts.classes[exported.index]?.template : exported;
  const main = templates[value?.kind === 'template' ? value.index : 0];
  return main === undefined || main === template || main === template.draft?.original;
}

export const isMockServerFile = ({ project }: Graph, file: string): boolean =>
  /\/(mirage|[\w-]*mirage-support)\//.test(file.slice(project.root.length));

/** Whether a module is a story, or part of a mock server. Its objects reach no template of the running app. */
export const isSampleModule = (graph: Graph, { file }: Module): boolean =>
  /\.stories\.\w+$/.test(file) || isMockServerFile(graph, file);

export const isTestOrSample = (graph: Graph, module: Module): boolean =>
  isTestModule(graph, module) || isSampleModule(graph, module);

/** Whether a file is an `.hbs` in an app's package, but in no folder that is built, as a template of a generator is. */
export function isUnbuiltTemplate(graph: Graph, file: string): boolean {
  const pkg = file.endsWith('.hbs') ? graph.project.findPackage(file) : undefined;
  if (pkg?.kind !== 'app' || getFileLocation(graph, file) || isTestFile(pkg, file)) return false;
  const merged = listResolvers(graph, file).flatMap((resolver) => resolver.merged);
  return !merged.some(({ folder }) => folder === undefined || isInside(folder, file));
}
