// An addon may find a classic component's styles by the name that the resolver was asked for. An import has no such
// name, so the class must state it.
import { getComponentKind, listComponentsOfMatch, listSubclasses } from '../../checker/components/index.ts';
import { getFileLocation, getNameOfFile, isTestModule, type ResolvedName } from '../../checker/resolve/index.ts';
import { listImportLinks } from '../../checker/usage/index.ts';
import { findFileWithStem, type Graph, type Module } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { dirname, withoutExtension } from '../../support/paths.ts';
import { isAtLeast } from '../../support/versions.ts';
import { getEditor } from '../script-editor.ts';
import { resolveImported } from './addon-imports.ts';
import { canRewrite, findBody, type NewMember } from './class-members.ts';
import { listImporters } from './importers.ts';
import { createObstacle, type Place } from './obstacle.ts';
import { listMigrations } from './set-up.ts';

/** The member by which a class states its name. */
export interface StyleName extends NewMember {
  script: Module;
}

const STYLE_EXTENSIONS = ['.css', '.scss', '.sass', '.less', '.styl'];

/** A stylesheet of any name in a pod counts, and so does one in a folder of `styles`, whose name is an option. */
function hasStylesheet(graph: Graph, file: string, name: string): boolean {
  const { disk } = graph.project;
  const isInPod = dirname(file).endsWith(`/${name}`);
  if (isInPod && disk.list(dirname(file)).some((each) => STYLE_EXTENSIONS.some((ending) => each.endsWith(ending))))
    return true;
  const styles = `${getFileLocation(graph, file)?.root ?? ''}/styles`;
  const stems = [withoutExtension(file), ...disk.list(styles).map((folder) => `${styles}/${folder}/${name}`)];
  return stems.some((stem) => findFileWithStem(graph, stem, STYLE_EXTENSIONS));
}

/** Finds the script of a component's class, if nothing gets that class by another name or by none. */
function findScriptToName(graph: Graph, match: ResolvedName): Module | undefined {
  const definition = getOnlyItem(listComponentsOfMatch(graph, match))?.class;
  const script = definition?.module;
  if (!definition || !script || !graph.project.isChecked(script.file) || !canRewrite(script)) return undefined;
  const importsClass = (importer: Module): boolean =>
    listImportLinks(importer.facts)
      .map((link) => resolveImported(graph, importer, link))
      .some((each) => each === definition || (each.kind === 'namespace' && each.module === script));
  const isShared =
    listSubclasses(graph, definition).length > 0 ||
    listImporters(graph, script.file).some((importer) => !isTestModule(graph, importer) && importsClass(importer));
  return !isShared && getNameOfFile(graph, script.file) === match.name && findBody(getEditor(graph, script))
    ? script
    : undefined;
}

/** Undefined where an imported component needs nothing to keep its styles. Throws an obstacle where it would lose them. */
export function findStyleName(graph: Graph, place: Place, match: ResolvedName): StyleName | undefined {
  const { kind, name, modules } = match;
  const { stylesByName, name: addon = '' } =
    listMigrations(graph, place.template.module.file).find((each) => each.stylesByName) ?? {};
  if (!stylesByName || kind !== 'component' || !modules.some((file) => hasStylesheet(graph, file, name)))
    return undefined;
  const needsName = listComponentsOfMatch(graph, match).some(
    (each) =>
      !each ||
      (!['glimmer', 'template-only'].includes(getComponentKind(graph, each).kind) &&
        !each.class?.facts.members[stylesByName.property]),
  );
  if (!needsName) return undefined;
  const script = findScriptToName(graph, match);
  const pkg = script && graph.project.findPackage(script.file);
  if (!script || !pkg || !isAtLeast(graph.project.findVersion(pkg, addon), stylesByName.from))
    throw createObstacle(
      place,
      `${addon} would not find the styles of an imported ${name}`,
      'Move those to another tool',
    );
  return { script, key: stylesByName.property, value: `'${name}'` };
}
