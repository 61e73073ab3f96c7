// What would be lost with a stylesheet that no template owns.
import { isStylesheet } from '../../extract/index.ts';
import { mayBeStylesheet } from '../../extract/script/styles.ts';
import type { Package } from '../../project/package.ts';
import {
  announce,
  prove,
  unknown,
  type Doubt,
  type Graph,
  type Module,
  type Proof,
  type Unknown,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { buildModulesOf, resolveStylesheet } from '../resolve/index.ts';
import { cssModulesOffIn, isModuleFile } from './css-modules/layout.ts';
import { lookupsIn } from './css-modules/lookups.ts';
import { hasEffectUnasked } from './css-modules/tool.ts';
import { brokenOwnersOf, strayKeysFor } from './css-modules/users.ts';
import { inlineSheetsOf, SHEET_ENDINGS, type Sheet } from './sheets.ts';
import { doubtAboutImportsOf, unreadSourcesNear } from './strays.ts';
import { doubtAboutScripts } from './tool.ts';

export function sheetsTakenInBy(graph: Graph, { file, facts }: Sheet): string[] {
  return [...facts.imports, ...facts.composed.flatMap(({ from }) => from ?? [])].flatMap(
    (source) => resolveStylesheet(graph, file, source, SHEET_ENDINGS) ?? [],
  );
}

/** By an import in any spelling, by a path in a string, by `from=`, or from an inline style. */
export function sheetsNamedBy(graph: Graph, { file, facts, templates }: Module): string[] {
  const sources = [
    ...[...facts.imports, ...facts.styleImports].map(({ source }) => source).filter(mayBeStylesheet),
    ...facts.strings.filter(isStylesheet),
  ];
  return [
    ...sources.flatMap((source) => resolveStylesheet(graph, file, source, SHEET_ENDINGS) ?? []),
    ...templates.flatMap((template) => [
      ...lookupsIn(graph, template).flatMap((lookup) => lookup.file ?? []),
      ...inlineSheetsOf(graph, template).flatMap((sheet) => sheetsTakenInBy(graph, sheet)),
    ]),
  ];
}

function doubtAboutBuildOf(graph: Graph, pkg: Package, file: string): Doubt {
  const modules = buildModulesOf(graph, pkg);
  // `headerModules` and the like start with the app's name, and leave out the extension.
  const names = (text: string): boolean =>
    text.includes('/') &&
    (file.endsWith(text) || resolveStylesheet(graph, join(pkg.root, 'package.json'), text, SHEET_ENDINGS) === file);
  if (modules.some(({ facts }) => facts.strings.some(names))) return unknown('the build names the stylesheet');
  if (hasEffectUnasked(graph, file)) return unknown('the stylesheet is bundled, and has global rules');
  return doubtAboutScripts(modules) || announce(graph, cssModulesOffIn(graph, pkg));
}

export type NoUserProof = Proof<'build' | 'other projects' | 'imports' | 'lookups' | 'unread files'>;

/** That a stylesheet has no user beyond those that are seen. */
export function proveNoHiddenUser(graph: Graph, file: string): NoUserProof | Unknown {
  const { project } = graph;
  const pkg = project.packageOf(file);
  if (!pkg) return unknown('the file is in no package');
  return prove({
    'other projects': () => pkg.kind !== 'app' && project.isPublished(pkg) && unknown('the package is published'),
    build: () => doubtAboutBuildOf(graph, pkg, file),
    imports: () => doubtAboutImportsOf(graph, file),
    lookups: () =>
      doubtAboutScripts(brokenOwnersOf(graph, file)) ||
      (isModuleFile(graph, file) &&
        strayKeysFor(graph, file).length > 0 &&
        unknown('the module of a local-class is not known')),
    'unread files': () => {
      const unread = unreadSourcesNear(graph, pkg);
      for (const each of unread) project.notifySkipped(each.file, each.problem);
      return unread.length > 0 && unknown('a file cannot be read or parsed');
    },
  });
}
