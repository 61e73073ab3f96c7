// What a template tag must import to get what the resolver gives a loose name.
import { findInheritedMember, listComponentsOfMatch } from '../../checker/components/index.ts';
import {
  getEmberFeatures,
  isAddonKeyword,
  mayBeTransformed,
  resolveExport,
  resolveLoose,
  type NameKind,
  type ResolvedName,
} from '../../checker/resolve/index.ts';
import { mayBeLeftOutOfBuild } from '../../graph/resources/index.ts';
import { listKeywordSources } from '../../libraries/index.ts';
import { isAddon } from '../../project/package.ts';
import type { Graph } from '../../state/index.ts';
import { convertCase } from '../../support/cases.ts';
import { own, unique } from '../../support/collections.ts';
import { isInside, join } from '../../support/paths.ts';
import { isAtLeast } from '../../support/versions.ts';
import { parseImportId, type Import } from '../import-list.ts';
import {
  getDefiningFile,
  importFromAddon,
  importFromAppTree,
  resolveImported,
  withoutCopies,
} from './addon-imports.ts';
import { createObstacle, type Place } from './obstacle.ts';
import { findInjection, listMigrations } from './set-up.ts';
import { isScriptOf } from './sources.ts';
import { findRegistrar } from './stubs.ts';
import { findStyleName, type StyleName } from './style-names.ts';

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
  /** What its class needs to keep its styles. */
  styleName?: StyleName;
}

/** Finds where one of Ember's own names, or one that an addon's build adds, is imported from. */
function importKeyword(graph: Graph, place: Place, kind: NameKind, name: string): NameImport | undefined {
  const { module } = place.template;
  const pkg = graph.project.findPackage(module.file);
  if (getEmberFeatures(graph, pkg).strict.has(name)) return undefined;
  const exported = convertCase(name, kind === 'component' ? 'PascalCase' : 'camelCase') ?? name;
  const candidates = isAddonKeyword(graph, module, name)
    ? listMigrations(graph, module.file).flatMap(({ imports, importsFrom, name: addon }) => {
        const id = own(imports, name);
        const isRewritten = importsFrom && !(pkg && isAtLeast(graph.project.findVersion(pkg, addon), importsFrom));
        return id?.startsWith(addon) && !isRewritten ? parseImportId(id) : [];
      })
    : listKeywordSources(exported).map((source) => ({ source, name: exported }));
  if (candidates.length === 0 && isAddonKeyword(graph, module, name))
    throw createObstacle(place, `an addon rewrites ${name} at build time, and it has no import`);
  const from = candidates.find((each) => resolveImported(graph, module, each).kind !== 'missing');
  if (!from)
    throw createObstacle(
      place,
      `${name} cannot be imported, in the version that is installed`,
      'Upgrade, or do without it',
    );
  return { kind, name, from };
}

/** Throws an obstacle where an import would give something else than the resolver does. */
function checkIsNotBypassed(graph: Graph, place: Place, match: ResolvedName): void {
  const { kind, name } = match;
  const { module } = place.template;
  const registrar = findRegistrar(graph, place.template, kind, name);
  if (registrar)
    throw createObstacle(
      place,
      `${graph.project.displayPath(registrar.file)} registers another ${name}, which an import would bypass`,
      'Remove that stub',
    );
  if (mayBeTransformed(graph, module, name))
    throw createObstacle(place, `an addon may rewrite ${name} at build time, by that name`);
  if (kind === 'helper' && match.modules.some((file) => mayBeLeftOutOfBuild(graph, module.file, file)))
    throw createObstacle(
      place,
      `the build's options may leave out the helper ${name}, and an import of it would fail`,
      `Have the build keep it, or write this.${name} if that is meant`,
    );
  const injection = findInjection(graph, graph.project.findPackage(module.file)!, `${kind}:${name}`);
  if (injection)
    throw createObstacle(
      place,
      `${graph.project.displayPath(injection.file)} injects into ${name}, and an imported one gets no injections`,
      'Use @service in its class',
    );
}

/** Finds a template that the resolver pairs with a class, and that an import of the class would lack. */
function findSeparateTemplate(graph: Graph, matches: ResolvedName[]): string | undefined {
  const match = matches.find(({ templates }) => templates.length > 0);
  if (!match) return undefined;
  const [apart] = match.templates as [string];
  const template = getDefiningFile(resolveExport(graph, graph.store.getModule(apart), 'default')) ?? apart;
  // The class may import its template too.
  const isAttached = listComponentsOfMatch(graph, { ...match, templates: [] }).some(
    (component) =>
      component?.class &&
      component.template?.module.file === template &&
      (component.class.facts.template ?? findInheritedMember(graph, component.class, 'members', 'layout')),
  );
  return isAttached ? undefined : template;
}

function importMatch(graph: Graph, place: Place, matches: ResolvedName[]): NameImport {
  const { project, store } = graph;
  const [match] = matches as [ResolvedName];
  const { kind, name } = match;
  checkIsNotBypassed(graph, place, match);
  const pkg = project.findPackage(place.template.module.file)!;
  const files = withoutCopies(
    graph,
    pkg,
    unique(matches.flatMap(({ modules, templates }) => (modules.length > 0 ? modules : templates))),
  );
  const definitions = unique(
    files.map((each) => getDefiningFile(resolveExport(graph, store.getModule(each), 'default'))),
  );
  const [file] = files as [string];
  const known = {
    kind,
    name,
    separateTemplate: findSeparateTemplate(graph, matches),
    styleName: findStyleName(graph, place, match),
  };
  if (definitions.length > 1) {
    const from = importFromAppTree(graph, place.template.module, file);
    if (from) return { ...known, from };
    const owners = unique(files.map((each) => project.findPackage(each)?.name));
    throw createObstacle(place, `${name} may be that of ${owners.join(' or ')}`, 'Choose one, and convert it by hand');
  }
  const isOwn = project.findPackage(file) === pkg && !(isAddon(pkg) && isInside(join(pkg.root, 'app'), file));
  // A re-export that has a template of its own becomes a subclass.
  const definedIn = known.separateTemplate && isScriptOf(graph, file, known.separateTemplate) ? file : definitions[0];
  return { ...known, from: isOwn ? { file } : importFromAddon(graph, place, match, file), definedIn };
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
      if (findRegistrar(graph, place.template, 'component', name))
        throw createObstacle(place, `the app registers a ${name} of its own`);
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
