// What would be lost with a stylesheet that no template owns.
import { isStylesheet } from '../../extract/index.ts';
import { mayBeStylesheet } from '../../extract/script/styles.ts';
import type { Package } from '../../project/package.ts';
import {
  announce,
  prove,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
  type Proof,
  type Unknown,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { listBuildScripts, resolveStylesheet } from '../../checker/resolve/index.ts';
import { listDisabledCssModuleChecks, isModuleFile } from './css-modules/layout.ts';
import { listClassLookups } from './css-modules/lookups.ts';
import { hasEffectUnasked } from './css-modules/tool.ts';
import { listBrokenOwners, listUnresolvedKeysFor } from './css-modules/users.ts';
import { listInlineSheets, listSheetSources, SHEET_ENDINGS, type Sheet } from './sheets.ts';
import { mayBeImportedUnseen, listUnreadSourcesNear } from './unresolved-imports.ts';
import { checkScriptsParse } from './tool.ts';

export const listSheetsTakenInBy = (graph: Graph, sheet: Sheet): string[] =>
  listSheetSources(sheet).flatMap((source) => resolveStylesheet(graph, sheet.file, source, SHEET_ENDINGS) ?? []);

/** Lists the sheets that a module names: by any import, by a path in a string, by `from=`, or in an inline style. */
export function listSheetsNamedBy(graph: Graph, { file, facts, templates }: Module): string[] {
  const sources = [
    ...[...facts.imports, ...facts.styleImports].map(({ source }) => source).filter(mayBeStylesheet),
    ...facts.strings.filter(isStylesheet),
  ];
  return [
    ...sources.flatMap((source) => resolveStylesheet(graph, file, source, SHEET_ENDINGS) ?? []),
    ...templates.flatMap((template) => [
      ...listClassLookups(graph, template).flatMap((lookup) => lookup.file ?? []),
      ...listInlineSheets(graph, template).flatMap((sheet) => listSheetsTakenInBy(graph, sheet)),
    ]),
  ];
}

function buildMayUse(graph: Graph, pkg: Package, file: string): UnknownReason {
  const modules = listBuildScripts(graph, pkg);
  // `headerModules` and the like start with the app's name, and leave out the extension.
  const names = (text: string): boolean =>
    text.includes('/') &&
    (file.endsWith(text) || resolveStylesheet(graph, join(pkg.root, 'package.json'), text, SHEET_ENDINGS) === file);
  if (modules.some(({ facts }) => facts.strings.some(names))) return unknown('the build names the stylesheet');
  if (hasEffectUnasked(graph, file)) return unknown('the stylesheet is bundled, and has global rules');
  return checkScriptsParse(modules) || announce(graph, listDisabledCssModuleChecks(graph, pkg));
}

export type NoUserProof = Proof<'build' | 'other projects' | 'imports' | 'lookups' | 'unread files'>;

/** Proves that a stylesheet has no user beyond those that are seen. */
export function proveNoHiddenUser(graph: Graph, file: string): NoUserProof | Unknown {
  const { project } = graph;
  const pkg = project.findPackage(file);
  if (!pkg) return unknown('the file is in no package');
  return prove({
    'other projects': () => pkg.kind !== 'app' && project.isPublished(pkg) && unknown('the package is published'),
    build: () => buildMayUse(graph, pkg, file),
    imports: () => mayBeImportedUnseen(graph, file),
    lookups: () =>
      checkScriptsParse(listBrokenOwners(graph, file)) ||
      (isModuleFile(graph, file) &&
        listUnresolvedKeysFor(graph, file).length > 0 &&
        unknown('the module of a local-class is not known')),
    'unread files': () => {
      const unread = listUnreadSourcesNear(graph, pkg);
      for (const each of unread) project.notifySkipped(each.file, each.problem);
      return unread.length > 0 && unknown('a file cannot be read or parsed');
    },
  });
}
