// The route names of each app and engine, and the links that miss them.
import type { RouteLevel } from '../extract/facts.ts';
import { OPEN_LEVEL } from '../extract/script/routes.ts';
import type { Call, Expression, Node } from '../extract/template/nodes.ts';
import { isAddon } from '../project/package.ts';
import { own, unique } from '../support/collections.ts';
import { isInside, join } from '../support/paths.ts';
import { closest } from '../support/suggest.ts';
import { fileWithStem, modulesMentioning, SCRIPT_EXTENSIONS } from './files.ts';
import type { Graph } from './graph.ts';
import { exporterOf } from './imports/definitions.ts';
import { resolveImport } from './imports/resolve.ts';
import { engineRealmOf, enginesIn, realmsOf, type Realm } from './names/realms.ts';
import { installedInitializers, isTestModule } from './names/registrations.ts';
import { query } from './query.ts';
import type { Module, Template } from './store.ts';
import { evaluatorOf } from './templates/evaluate.ts';
import { expressionOf, type Invocation } from './templates/invocations.ts';
import { isPublished } from './usage/entries.ts';

export interface Routes {
  file: string;
  /** Each route, and whether it may have children that cannot be read. The top is the empty name. */
  isOpenBelow: Map<string, boolean>;
}

const IMPLICIT_ROUTES = ['index', 'loading', 'error'];

const isEngine = ({ pkg, root }: Realm): boolean => pkg.kind === 'engine' && root === pkg.sourceRoot;

const routerFileOf = (graph: Graph, realm: Realm): string | undefined =>
  fileWithStem(graph, join(realm.root, isEngine(realm) ? 'routes' : 'router'), SCRIPT_EXTENSIONS);

/** A level, with the file that its imports start from. */
interface Written {
  file: string;
  level: RouteLevel;
}

const mapsIn = ({ file, facts }: Module): Written[] => facts.routeMaps.map((level) => ({ file, level }));

function levelsOf(graph: Graph, realm: Realm): Written[] {
  const file = routerFileOf(graph, realm);
  const levels = file ? mapsIn(graph.store.moduleAt(file)) : [];
  return levels.length > 0 ? levels : [{ file: realm.root, level: OPEN_LEVEL }];
}

function levelOfHelper(graph: Graph, file: string, { source, name, receiver }: RouteLevel['helpers'][number]): Written {
  const target = resolveImport(graph, file, source);
  const module = target.kind === 'file' ? exporterOf(graph, graph.store.moduleAt(target.file), name) : undefined;
  if (!module) return { file, level: OPEN_LEVEL };
  const value = own(module.facts.exports, name);
  const level =
    value?.kind === 'import'
      ? { routes: [], isOpen: false, helpers: [{ source: value.source, name: value.name, receiver }] }
      : own(module.facts.routeHelpers, name)?.[receiver];
  return { file: module.file, level: level ?? OPEN_LEVEL };
}

/** Helpers and engines may lead back to themselves. Past either bound, a level is open. */
const MAX_DEPTH = 24;
const MAX_LEVELS = 20_000;

function routesFrom(graph: Graph, realm: Realm, levels: Written[]): Routes {
  const isOpenBelow = new Map<string, boolean>();
  let levelsRead = 0;
  const add = (name: string, isOpen = false): unknown =>
    isOpenBelow.set(name, isOpen || (isOpenBelow.get(name) ?? false));
  const addWithSubstates = (name: string): void => ['', '_loading', '_error'].forEach((suffix) => add(name + suffix));
  const addLevel = (parent: string, { file, level }: Written, owner: Realm, depth: number): void => {
    levelsRead += 1;
    const { routes, helpers, isOpen } = depth < MAX_DEPTH && levelsRead < MAX_LEVELS ? level : OPEN_LEVEL;
    const below = (name: string): string => (parent ? `${parent}.${name}` : name);
    add(parent, isOpen);
    for (const implicit of IMPLICIT_ROUTES) add(below(implicit));
    for (const helper of helpers) addLevel(parent, levelOfHelper(graph, file, helper), owner, depth + 1);
    for (const { name, resetsNamespace, children, engine } of routes) {
      const fullName = resetsNamespace ? name : below(name);
      addWithSubstates(fullName);
      if (children) addLevel(fullName, { file, level: children }, owner, depth + 1);
      if (engine === undefined) continue;
      const pkg = graph.project.dependency(owner.pkg, engine);
      const inner = pkg?.kind === 'engine' ? engineRealmOf(graph, pkg) : undefined;
      add(`${fullName}.application`);
      if (inner) for (const each of levelsOf(graph, inner)) addLevel(fullName, each, inner, depth + 1);
      else add(fullName, true);
    }
  };
  addWithSubstates('application');
  for (const level of levels) addLevel('', level, realm, 0);
  return { file: routerFileOf(graph, realm) ?? realm.root, isOpenBelow };
}

const routesOf = query((graph, realm: Realm): Routes => routesFrom(graph, realm, levelsOf(graph, realm)));

/** `Router.map` may be called again, from any file of the project, or by the initializer of an installed addon. */
const routesAddedElsewhere = query((graph, realm: Realm): Routes => {
  const packages = [realm.pkg, ...realm.addons.filter(({ kind }) => kind === 'addon')];
  const modules = modulesMentioning(graph, 'Router.map').filter(
    (module) =>
      packages.includes(graph.project.packageOf(module.file)!) &&
      !isTestModule(graph, module) &&
      !/\/router\.\w+$/.test(module.file),
  );
  return routesFrom(graph, realm, [...modules, ...installedInitializers(graph, realm)].flatMap(mapsIn));
});

function mayHave({ isOpenBelow }: Routes, name: string): boolean {
  if (isOpenBelow.has(name)) return true;
  const parts = name.split('.');
  do parts.pop();
  while (!isOpenBelow.has(parts.join('.')) && parts.length > 0);
  return isOpenBelow.get(parts.join('.')) ?? false;
}

/** The realms whose routes a template may link to. None where that cannot be told. */
function linkedRealms(graph: Graph, { module }: Template): Realm[] {
  const { file } = module;
  const pkg = graph.project.packageOf(file);
  const realms = realmsOf(graph, file);
  if (isTestModule(graph, module))
    return module.facts.routeMaps.length > 0 ? [] : realms.flatMap((realm) => [realm, ...enginesIn(graph, realm)]);
  if (!pkg || !isAddon(pkg) || realms.some(({ root }) => isInside(root, file))) return realms;
  return isPublished(graph, pkg) ? [] : realms.filter((realm) => realm.pkg !== pkg);
}

export interface UnknownRoute {
  node: Node;
  name: string;
  /** Where the name starts in the template's text. */
  start: number;
  file: string;
  suggestion?: string;
}

/** A route as it is written, with the node to report and where its text starts. */
type RouteName = Pick<UnknownRoute, 'node' | 'name' | 'start'>;

function routeNamesAt(graph: Graph, template: Template, invocation: Invocation): RouteName[] {
  const { node, args, positionals, components = [] } = invocation;
  const named = args.findLast(({ name }) => name === 'route')?.node;
  const stringsIn = (expression: Expression | Call | undefined): RouteName[] => {
    if (!expression || expression.type === 'PathExpression') return [];
    if (expression.type !== 'Literal')
      return evaluatorOf(graph, template).branchesOf(expression)?.flatMap(stringsIn) ?? [];
    const { value, start } = expression;
    return typeof value === 'string' ? [{ node: named ?? expression, name: value, start: start + 1 }] : [];
  };
  if (named?.value.type === 'TextNode') return [{ node: named, name: named.value.chars, start: named.value.start }];
  if (named) return stringsIn(expressionOf(named));
  // Before Ember 4 the route was positional, and came after the text unless there was a block.
  const isPlaceKnown = node.type !== 'SubExpression' && components.every((link) => link.positionals === 0);
  return isPlaceKnown ? stringsIn(positionals[node.type === 'MustacheStatement' ? 1 : 0]) : [];
}

function suggestionFor(name: string, routes: Routes[]): string | undefined {
  const known = unique(routes.flatMap(({ isOpenBelow }) => [...isOpenBelow.keys()]));
  // A wrong parent is as common a slip as a wrong letter.
  const moved = known.filter(
    (each) => each.endsWith(`.${name}`) || (name.endsWith(`.${each}`) && !IMPLICIT_ROUTES.includes(each)),
  );
  const parent = name.endsWith('.index') ? known.find((each) => `${each}.index` === name) : undefined;
  return parent ?? closest(name, known) ?? (moved.length === 1 ? moved[0] : undefined);
}

export function unknownRoutesAt(graph: Graph, template: Template, invocation: Invocation): UnknownRoute[] {
  if (!invocation.components?.every(({ component }) => component.builtIn === 'link-to')) return [];
  const realms = linkedRealms(graph, template);
  const mayExist = (name: string): boolean =>
    [routesOf, routesAddedElsewhere].some((routesIn) => realms.some((realm) => mayHave(routesIn(graph, realm), name)));
  return routeNamesAt(graph, template, invocation)
    .filter(({ name }) => name !== '' && realms.length > 0 && !mayExist(name))
    .map((written) => {
      const routes = realms.map((realm) => routesOf(graph, realm));
      return { ...written, file: routes[0]!.file, suggestion: suggestionFor(written.name, routes) };
    });
}
