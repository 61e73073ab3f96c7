// The route names of each app and engine, and the links that miss them.
import type { RouteLevel } from '../extract/facts.ts';
import type { Node } from '../extract/template/nodes.ts';
import { isAddon } from '../project/package.ts';
import { unique } from '../support/collections.ts';
import { isInside, join } from '../support/paths.ts';
import { closest } from '../support/suggest.ts';
import { fileWithStem, modulesMentioning, SCRIPT_EXTENSIONS } from './files.ts';
import type { Graph } from './graph.ts';
import { engineRealmOf, enginesIn, realmsOf, type Realm } from './names/realms.ts';
import { isTestModule } from './names/registrations.ts';
import { query } from './query.ts';
import type { Template } from './store.ts';
import { evaluatorOf } from './templates/evaluate.ts';
import { expressionOf, literalOf, type Invocation } from './templates/invocations.ts';
import { optionsOf } from './templates/value.ts';
import { isPublished } from './usage/entries.ts';

export interface Routes {
  file: string;
  /** Each route, and whether it may have children that cannot be read. The top is the empty name. */
  isOpenBelow: Map<string, boolean>;
}

const isEngine = ({ pkg, root }: Realm): boolean => pkg.kind === 'engine' && root === pkg.sourceRoot;

const routerFileOf = (graph: Graph, realm: Realm): string | undefined =>
  fileWithStem(graph, join(realm.root, isEngine(realm) ? 'routes' : 'router'), SCRIPT_EXTENSIONS);

function levelsOf(graph: Graph, realm: Realm): RouteLevel[] {
  const file = routerFileOf(graph, realm);
  const levels = file ? graph.store.moduleAt(file).facts.routeMaps : [];
  return levels.length > 0 ? levels : [{ routes: [], isOpen: true }];
}

function routesFrom(graph: Graph, realm: Realm, levels: RouteLevel[]): Routes {
  const isOpenBelow = new Map<string, boolean>();
  const add = (name: string, isOpen = false): unknown =>
    isOpenBelow.set(name, isOpen || (isOpenBelow.get(name) ?? false));
  const addLevel = (parent: string, { routes, isOpen }: RouteLevel, mounted: Realm[]): void => {
    const below = (name: string): string => (parent ? `${parent}.${name}` : name);
    add(parent, isOpen);
    for (const implicit of ['index', 'loading', 'error']) add(below(implicit));
    for (const { name, resetsNamespace, children, engine } of routes) {
      const fullName = resetsNamespace ? name : below(name);
      for (const suffix of ['', '_loading', '_error']) add(fullName + suffix);
      if (children) addLevel(fullName, children, mounted);
      if (engine === undefined) continue;
      const pkg = graph.project.dependency(mounted.at(-1)!.pkg, engine);
      const inner = pkg?.kind === 'engine' ? engineRealmOf(graph, pkg) : undefined;
      add(`${fullName}.application`);
      if (!inner || mounted.includes(inner)) add(fullName, true);
      else for (const level of levelsOf(graph, inner)) addLevel(fullName, level, [...mounted, inner]);
    }
  };
  for (const suffix of ['', '_loading', '_error']) add(`application${suffix}`);
  for (const level of levels) addLevel('', level, [realm]);
  return { file: routerFileOf(graph, realm) ?? realm.root, isOpenBelow };
}

export const routesOf = query((graph, realm: Realm): Routes => routesFrom(graph, realm, levelsOf(graph, realm)));

/** `Router.map` may be called again, from any file of the app or of an addon beside it. */
const routesAddedElsewhere = query((graph, realm: Realm): Routes => {
  const packages = [realm.pkg, ...realm.addons.filter(({ kind }) => kind === 'addon')];
  const modules = modulesMentioning(graph, 'Router.map').filter(
    (module) =>
      packages.includes(graph.project.packageOf(module.file)!) &&
      !isTestModule(graph, module) &&
      !/\/router\.\w+$/.test(module.file),
  );
  return routesFrom(
    graph,
    realm,
    modules.flatMap(({ facts }) => facts.routeMaps),
  );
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
  file: string;
  suggestion?: string;
}

function routeNamesAt(
  graph: Graph,
  template: Template,
  { node, args, positionals }: Invocation,
): { node: Node; name: unknown }[] {
  const named = args.find(({ name }) => name === 'route')?.node;
  // Before Ember 4 the route was positional, and came after the text unless there was a block.
  const expression = named ? expressionOf(named) : positionals[node.type === 'MustacheStatement' ? 1 : 0];
  if (!expression) return named ? [{ node: named, name: literalOf(named)?.value }] : [];
  const isWrittenHere = expression.type !== 'PathExpression';
  const options = isWrittenHere ? optionsOf(evaluatorOf(graph, template).valueOf(expression)) : [];
  return options.flatMap((option) =>
    option.kind === 'literal' ? { node: named ?? expression, name: option.value } : [],
  );
}

export function unknownRoutesAt(graph: Graph, template: Template, invocation: Invocation): UnknownRoute[] {
  if (!invocation.components?.every(({ component }) => component.builtIn === 'link-to')) return [];
  const realms = linkedRealms(graph, template);
  return routeNamesAt(graph, template, invocation).flatMap(({ node, name }) => {
    if (typeof name !== 'string' || name === '' || realms.length === 0) return [];
    if (
      [routesOf, routesAddedElsewhere].some((routesIn) => realms.some((realm) => mayHave(routesIn(graph, realm), name)))
    )
      return [];
    const known = unique(realms.flatMap((realm) => [...routesOf(graph, realm).isOpenBelow.keys()]));
    const moved = known.filter(
      (each) =>
        each.endsWith(`.${name}`) || (name.endsWith(`.${each}`) && !['index', 'loading', 'error'].includes(each)),
    );
    return {
      node,
      name,
      file: routesOf(graph, realms[0]!).file,
      suggestion: closest(name, known) ?? (moved.length === 1 ? moved[0] : undefined),
    };
  });
}
