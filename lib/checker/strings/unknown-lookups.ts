// The routes, services and models that a script names and that do not exist.
import { getImportId } from '../../extract/expression.ts';
import { findExport, findLibrary, findService, INFLECTORS, listSingulars } from '../../libraries/index.ts';
import { getDummyApp, isAddon } from '../../project/package.ts';
import {
  projectQuery,
  prove,
  query,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Unknown,
  type UnknownReason,
} from '../../state/index.ts';
import { findFirst, unique } from '../../support/collections.ts';
import { isInside } from '../../support/paths.ts';
import { formsContainerName } from '../../support/patterns.ts';
import { isMistyped, isSlip } from '../../support/slips.ts';
import { findClosest } from '../../support/suggest.ts';
import { words } from '../../support/text.ts';
import { listStartUpModules } from '../contracts/index.ts';
import { isRenamedForEngine, isStoreMethodReplaced, ownerMayGiveOther } from '../inference/index.ts';
import { callsMethod, findModulesWithText, findPossibleCallers, hasReference } from '../references/index.ts';
import {
  buildMayAddPaths,
  dasherize,
  DECLARED,
  isTestOrSample,
  listLocalResolvers,
  listNamesOfKind,
  listResolvers,
  mayHaveAnyLookup,
  type Resolver,
} from '../resolve/index.ts';
import {
  findRouteByFileName,
  hasRoute,
  isEngineResolver,
  listClassesNamed,
  listFilesNamed,
  lookUpRoute,
  mayHaveRoute,
} from '../routes/index.ts';
import { listLookups, type Lookup } from './lookups.ts';

export interface UnknownLookup extends Lookup {
  /** The names that exist. */
  known: string[];
}

/** Lists the resolvers that may answer a script. An engine gets services, models and routes from its hosts too. */
function listAnsweringResolvers(graph: Graph, file: string): Resolver[] {
  const resolvers = listResolvers(graph, file);
  const engines = resolvers.filter(isEngineResolver).map(({ pkg }) => pkg);
  return unique([
    ...resolvers,
    ...listLocalResolvers(graph).filter(({ addons }) => engines.some((engine) => addons.includes(engine))),
  ]);
}

/** Whether apps that we cannot see use the file, and may have what it names. */
function isForOtherApps({ project }: Graph, file: string): boolean {
  const pkg = project.findPackage(file);
  return pkg !== undefined && isAddon(pkg) && project.isPublished(pkg) && !isInside(getDummyApp(pkg), file);
}

function proveUnregistered(
  graph: Graph,
  file: string,
  resolvers: Resolver[],
  kind: 'service' | 'model',
  name: string,
): Proof<'apps' | 'addons' | 'builds' | 'registrations'> | Unknown {
  const inAny = (find: (resolver: Resolver) => UnknownReason): UnknownReason =>
    findFirst(resolvers, (each) => find(each) || undefined);
  const registersAny = (module: Module): boolean =>
    !isTestOrSample(graph, module) &&
    formsContainerName(module.facts.stringPatterns, kind, name) &&
    callsMethod(graph, module, 'register');
  return prove({
    apps: () => resolvers.length === 0 && unknown('the file is in no app'),
    addons: () => inAny((resolver) => mayHaveAnyLookup(graph, resolver)),
    builds: () => inAny((resolver) => buildMayAddPaths(graph, resolver, [`${kind}s/${dasherize(name)}`])),
    registrations: () =>
      (graph.project.getSettings(file).declares[kind](dasherize(name)) && DECLARED) ||
      inAny(
        (resolver) =>
          ownerMayGiveOther(graph, resolver, kind, name) ||
          ([...findPossibleCallers(graph, 'register'), ...listStartUpModules(graph, resolver)].some(registersAny) &&
            unknown('the name is registered at run time')),
      ),
  });
}

function listUnregistered(
  graph: Graph,
  { file }: Module,
  kind: 'service' | 'model',
  lookups: Lookup[],
  listSpellings: (lookup: Lookup) => string[],
): UnknownLookup[] {
  const resolvers = lookups.length > 0 ? listAnsweringResolvers(graph, file) : [];
  return lookups.flatMap((lookup) => {
    const exists = (name: string): boolean =>
      resolvers.some((resolver) => listFilesNamed(graph, resolver, kind, name).length > 0);
    if (listSpellings(lookup).some(exists)) return [];
    // `addon@name` is looked up in that addon alone.
    if (
      lookup.name.includes('@') ||
      listSpellings(lookup).some((name) => proveUnregistered(graph, file, resolvers, kind, name).kind !== 'proof')
    )
      return [];
    const known = unique(resolvers.flatMap((resolver) => listNamesOfKind(graph, resolver, kind)));
    if (lookup.isFromTable && !known.some((name) => isSlip(lookup.name, name))) return [];
    return isForOtherApps(graph, file) && !findClosest(dasherize(lookup.name), known) ? [] : { ...lookup, known };
  });
}

const listLibraries = query((_graph, { pkg, addons }: Resolver) =>
  [
    'ember-source',
    ...Object.keys({ ...pkg.manifest.dependencies, ...pkg.manifest.devDependencies }),
    ...addons.map(({ name }) => name),
  ].flatMap((name) => findLibrary(name) ?? []),
);

function hasServiceFromLibrary(graph: Graph, resolver: Resolver, name: string): boolean {
  const { library } = findService(name) ?? {};
  return library !== undefined && listLibraries(graph, resolver).includes(library);
}

export const hasService = (graph: Graph, resolver: Resolver, name: string): boolean =>
  hasServiceFromLibrary(graph, resolver, name) || listFilesNamed(graph, resolver, 'service', name).length > 0;

export function listUnknownServices(graph: Graph, module: Module): UnknownLookup[] {
  const resolvers = listAnsweringResolvers(graph, module.file);
  const isProvided = (name: string): boolean =>
    resolvers.some((resolver) => hasServiceFromLibrary(graph, resolver, name));
  const lookups = listLookups(graph, module, 'service').filter(({ name }) => !isProvided(name));
  return listUnregistered(graph, module, 'service', lookups, ({ name }) => [name]).filter(
    ({ name }) => !resolvers.some((resolver) => isRenamedForEngine(graph, resolver, dasherize(name))),
  );
}

/** The hooks by which a store makes records that have no file. */
const SCHEMA_HOOKS = words('modelFor instantiateRecord createSchemaService');

/** Whether each record of the store comes from a file in `models`. */
const usesModelFiles = query((graph, resolver: Resolver): boolean => {
  if (!hasServiceFromLibrary(graph, resolver, 'store')) return false;
  const stores = listClassesNamed(graph, [resolver], 'service', 'store') ?? [];
  const hasOwnSchemas = stores.some(
    ({ module, facts }) =>
      findLibrary(graph.project.findPackage(module.file)?.name) === undefined &&
      (!findLibrary(getImportId(facts.base)) || SCHEMA_HOOKS.some((hook) => hook in facts.members)),
  );
  const registersSchemas = ['registerResource', 'registerResources'].some((name) =>
    findPossibleCallers(graph, name).some((module) => callsMethod(graph, module, name)),
  );
  return !hasOwnSchemas && !registersSchemas && listNamesOfKind(graph, resolver, 'model').length > 0;
});

const hasOwnPlurals = projectQuery((graph): boolean =>
  INFLECTORS.flatMap((source) => findModulesWithText(graph, source)).some(
    (module) =>
      !isTestOrSample(graph, module) &&
      ['singular', 'irregular'].some(
        (name) => hasReference(graph, module, name, 'call') || module.facts.imports.some((each) => each.name === name),
      ),
  ),
);

/** Whether the type of a `hasMany` may be a plural by a rule of the app's own. That keeps all but the end of a model's name. */
function mayBeOwnPlural(graph: Graph, { callee, name, known }: UnknownLookup): boolean {
  const declared = findExport(getImportId(callee))?.member;
  const isList = declared?.kind === 'relationship' && declared.isList;
  return (
    isList &&
    known.some((model) => name.startsWith(model.slice(0, -2)) && !isMistyped(name, model)) &&
    hasOwnPlurals(graph)
  );
}

export function listUnknownModels(graph: Graph, module: Module): UnknownLookup[] {
  const isChecked = ({ method, options }: Lookup): boolean =>
    // The type of a polymorphic relationship needs no model of its own.
    method
      ? !isStoreMethodReplaced(graph, module.file, method)
      : !options?.isOpen && !options?.keys.includes('polymorphic');
  const lookups = listLookups(graph, module, 'model').filter(isChecked);
  const found = listUnregistered(graph, module, 'model', lookups, ({ name, method }) =>
    method ? [name] : listSingulars(dasherize(name)),
  ).filter((lookup) => !mayBeOwnPlural(graph, lookup));
  const apps =
    found.length > 0 ? listAnsweringResolvers(graph, module.file).filter((each) => !isEngineResolver(each)) : [];
  return apps.length > 0 && apps.every((resolver) => usesModelFiles(graph, resolver)) ? found : [];
}

export function listUnknownRoutes(graph: Graph, module: Module): (UnknownLookup & { file: string })[] {
  return listLookups(graph, module, 'route').flatMap((lookup) => {
    const { name, method = '' } = lookup;
    // The router takes a URL too.
    const route = /^[./?#]|:\/\//.test(name) ? undefined : lookUpRoute(graph, { module }, name);
    if (route?.kind !== 'missing') return [];
    if (lookup.isFromTable && !route.known.some((each) => isSlip(name, each))) return [];
    const resolvers = listAnsweringResolvers(graph, module.file);
    const mayHaveIt = (resolver: Resolver): boolean =>
      hasRoute(graph, resolver, name) ||
      Boolean(mayHaveRoute(graph, resolver, name)) ||
      (method === 'controllerFor' &&
        (listFilesNamed(graph, resolver, 'controller', name).length > 0 ||
          Boolean(ownerMayGiveOther(graph, resolver, 'controller', name)))) ||
      // `modelFor` and its kin ask the resolver, which takes any spelling.
      (method.endsWith('For') &&
        method !== 'urlFor' &&
        findRouteByFileName(graph, resolver, dasherize(name).replaceAll('/', '.')) !== undefined);
    return resolvers.some(mayHaveIt) || resolvers.every(isEngineResolver)
      ? []
      : { ...lookup, known: route.known, file: route.file };
  });
}
