// What a template tag must import to get what the resolver gives a loose name.
import { findInheritedMember, listComponentsOfMatch } from '../../checker/components/index.ts';
import { findModulesWithText } from '../../checker/references/index.ts';
import {
  findImportedFile,
  getEmberFeatures,
  isAddonKeyword,
  listAppTreeFiles,
  listExportNames,
  listResolvers,
  mayBeTransformed,
  resolveDefinition,
  resolveExport,
  resolveLoose,
  type Definition,
  type NameKind,
  type ResolvedName,
} from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listKeywordSources } from '../../libraries/index.ts';
import { getDeclaredRange, isAddon, type Package } from '../../project/package.ts';
import { projectQuery, type Graph, type Module } from '../../state/index.ts';
import { convertCase } from '../../support/cases.ts';
import { getOnlyItem, own, unique } from '../../support/collections.ts';
import { isInside, join } from '../../support/paths.ts';
import { parseImportId, type Import } from '../import-list.ts';
import { takesRelativeImports } from '../import-style.ts';
import { createObstacle, type Place } from './obstacle.ts';
import { listMigrations } from './set-up.ts';

export interface NameImport {
  kind: NameKind;
  /** The loose name. */
  name: string;
  /** A file of the project, whose name may yet change, or else an export of a package. */
  from: { file: string } | Import;
  /** The file that defines it, where that can be told. */
  definedIn?: string;
  /** A template that an import gets only once it has been converted. */
  separateTemplate?: string;
}

export function getDefiningFile(definition: Definition): string | undefined {
  if (definition.kind === 'template') return definition.template.module.file;
  return definition.kind === 'class' || definition.kind === 'value' ? definition.module.file : undefined;
}

/** Finds the file that registers a name in the container, as a test does with a stub. */
const getRegistrars = projectQuery(
  (graph): Map<string, string> =>
    new Map(
      findModulesWithText(graph, 'register').flatMap(({ file, facts }) =>
        facts.registrations
          .filter(({ isPrefix }) => !isPrefix)
          .map(({ type, name }) => [`${type}:${name}`, file] as const),
      ),
    ),
);

const resolveImported = (graph: Graph, module: Module, { source, name }: Import): Definition =>
  resolveDefinition(graph, module, { kind: 'import', source, name });

/** Finds where one of Ember's own names, or one that an addon's build adds, is imported from. */
function importKeyword(graph: Graph, place: Place, kind: NameKind, name: string): NameImport | undefined {
  const { module } = place.template;
  const pkg = graph.project.findPackage(module.file);
  if (getEmberFeatures(graph, pkg).strict.has(name)) return undefined;
  const exported = convertCase(name, kind === 'component' ? 'PascalCase' : 'camelCase') ?? name;
  const candidates = isAddonKeyword(graph, module, name)
    ? listMigrations(graph, module.file).flatMap(({ imports, name: addon }) => {
        const id = own(imports, name);
        return id?.startsWith(addon) ? parseImportId(id) : [];
      })
    : listKeywordSources(exported).map((source) => ({ source, name: exported }));
  const from = candidates.find((each) => resolveImported(graph, module, each).kind !== 'missing');
  if (!from)
    throw createObstacle(
      place,
      `${name} cannot be imported, in the version that is installed`,
      'Upgrade, or do without it',
    );
  return { kind, name, from };
}

/** Finds the export of a package's main module that is the same thing, and is named like it. */
function findInMainModule(
  graph: Graph,
  module: Module,
  addon: Package,
  name: string,
  definition: Definition,
): Import | undefined {
  const main = findImportedFile(graph, module.file, addon.name);
  const letters = name.replace(/\W/g, '');
  const exported =
    main &&
    getLanguage(main) &&
    listExportNames(graph, graph.store.getModule(main)).find((each) => each.toLowerCase() === letters);
  if (!exported) return undefined;
  const other = resolveImported(graph, module, { source: addon.name, name: exported });
  const isSame =
    other === definition || (other.kind === 'value' && definition.kind === 'value' && other.value === definition.value);
  return isSame ? { source: addon.name, name: exported } : undefined;
}

/** Finds the public path of what an addon puts in the app's tree. */
function importFromAddon(
  graph: Graph,
  place: Place,
  pkg: Package,
  { name, kind }: ResolvedName,
  file: string,
): NameImport['from'] {
  const { project, store } = graph;
  const { module } = place.template;
  const entry = store.getModule(file);
  const exported = entry.facts.exports.default;
  const isPublic = exported?.kind === 'import' && !exported.source.startsWith('.');
  const target = isPublic ? findImportedFile(graph, file, exported.source) : undefined;
  const addon = project.findPackage(target ?? file) ?? pkg;
  const definition = resolveExport(graph, entry, 'default');
  if (addon === pkg && target) return { file: target };
  const isAddonCode = isAddon(pkg) && isInside(pkg.sourceRoot, module.file);
  const declared = isAddonCode ? { ...pkg.manifest.dependencies, ...pkg.manifest.peerDependencies } : undefined;
  const isDirect =
    (declared ? addon.name in declared : getDeclaredRange(pkg, addon.name) !== undefined) ||
    project.listInRepoHosts(addon).length > 0;
  if (isDirect && isPublic) {
    const direct = { source: exported.source, name: exported.name };
    const isReachable = getDefiningFile(resolveImported(graph, module, direct)) === getDefiningFile(definition);
    if (isReachable)
      return (kind === 'component' ? undefined : findInMainModule(graph, module, addon, name, definition)) ?? direct;
  }
  // A v2 addon of the workspace that is not built shows its source.
  if (isDirect && addon.isLocal && isInside(addon.sourceRoot, file)) return { file };
  const resolver = getOnlyItem(listResolvers(graph, module.file));
  const path =
    resolver && listAppTreeFiles(graph, project.findPackage(file) ?? pkg).find(([, each]) => each === file)?.[0];
  if (resolver && path && !isAddonCode && !takesRelativeImports(graph, pkg))
    return { source: `${resolver.modulePrefix}/${path}`, name: 'default' };
  const remedy = isDirect ? 'Convert it by hand' : `Add ${addon.name} to the dependencies of ${pkg.name}`;
  throw createObstacle(place, `${name} comes from ${addon.name}, and cannot be imported from there`, remedy);
}

function importMatch(graph: Graph, place: Place, matches: ResolvedName[]): NameImport {
  const { project, store } = graph;
  const { module } = place.template;
  const [match] = matches as [ResolvedName];
  const { kind, name } = match;
  const files = unique(matches.flatMap(({ modules, templates }) => (modules.length > 0 ? modules : templates)));
  const definitions = unique(
    files.map((each) => getDefiningFile(resolveExport(graph, store.getModule(each), 'default'))),
  );
  const [file] = files as [string];
  if (definitions.length > 1)
    throw createObstacle(
      place,
      `${name} may be any of ${files.map((each) => project.displayPath(each)).join(', ')}`,
      'Choose one, and convert it by hand',
    );
  const registrar = [`${kind}:${name}`, `template:components/${name}`]
    .map((key) => getRegistrars(graph).get(key))
    .find(Boolean);
  if (registrar)
    throw createObstacle(
      place,
      `${project.displayPath(registrar)} registers another ${name}, which an import would bypass`,
      'Remove that stub',
    );
  if (mayBeTransformed(graph, module, name))
    throw createObstacle(place, `an addon may rewrite ${name} at build time, by that name`, 'Convert it by hand');
  const pkg = project.findPackage(module.file)!;
  const isOwn = project.findPackage(file) === pkg && !(isAddon(pkg) && isInside(join(pkg.root, 'app'), file));
  const from = isOwn ? { file } : importFromAddon(graph, place, pkg, match, file);
  const [apart] = matches.flatMap(({ templates }) => templates);
  const template = apart && getDefiningFile(resolveExport(graph, store.getModule(apart), 'default'));
  // An addon may give a class its template as a `layout` too, and then an import has it.
  const isAttached = listComponentsOfMatch(graph, { ...match, templates: [] }).some(
    (component) =>
      component?.class &&
      component.template?.module.file === template &&
      findInheritedMember(graph, component.class, 'members', 'layout'),
  );
  return {
    kind,
    name,
    from,
    definedIn: definitions[0],
    separateTemplate: isAttached ? undefined : (template ?? apart),
  };
}

/** Undefined for a keyword, which needs no import. Throws an obstacle where no import is sure to give the same. */
export function findNameImport(
  graph: Graph,
  place: Place,
  kinds: NameKind[],
  name: string,
  isString = false,
): NameImport | undefined {
  const { module } = place.template;
  const found = resolveLoose(graph, module, kinds, name, isString);
  switch (found.kind) {
    case 'files':
      return importMatch(graph, place, found.matches);
    case 'keyword':
      return importKeyword(graph, place, kinds.includes('modifier') ? 'modifier' : 'helper', name);
    case 'built-in':
      if (getRegistrars(graph).has(`component:${name}`))
        throw createObstacle(place, `the app registers a ${name} of its own`, 'Convert it by hand');
      return importKeyword(graph, place, 'component', name);
    case 'missing':
      throw createObstacle(place, `there is no ${kinds.join(' or ')} named ${name}`, 'Mend or remove it');
    default:
      throw createObstacle(
        place,
        `what ${name} means cannot be told: ${found.reason}`,
        'See ember-crosscheck doctor, or convert it by hand',
      );
  }
}
