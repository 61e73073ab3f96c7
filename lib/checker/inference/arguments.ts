// What an argument is: by the signature, by the route, or by what every caller passes.
import type { Node } from '../../extract/template/nodes.ts';
import { isTestSuite } from '../../project/package.ts';
import {
  createFileIndex,
  getSavedVersion,
  isLocalFile,
  listSourceFiles,
  projectQuery,
  unknown,
  type Graph,
  type Template,
  type UnknownReason,
} from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { getComponentKind, listOwners } from '../components/index.ts';
import { listPositionalNames } from '../contracts/index.ts';
import {
  assume,
  createUnion,
  DYNAMIC,
  evaluate,
  listInvocationsPassing,
  listPossibleComponents,
  NOTHING,
  type Argument,
  type Value,
} from '../evaluation/index.ts';
import { mayHoldTemplate } from '../references/index.ts';
import { getNameOfFile, isRouteTemplateFile, isTestOrSample, nameToTag } from '../resolve/index.ts';
import { getArgumentType, getSignature } from '../types/index.ts';
import { hasUnseenCallers, listCallers, listFilesWithKey, type CallSite } from '../usage/index.ts';
import { getClosedOptions, joinUntilUnknown, cacheResult, type ValueResolver } from './resolver.ts';
import { getOwnController, resolveModel, type RouteSelf } from './route-models.ts';
import { listRoutesRendering } from './route-templates.ts';

/** Past this many files that pass a name, only those that spell the component too are read. */
const MAX_UNSORTED = 8;
const CALLED_NAME = /(?<=[<:/#"'{~])[A-Za-z][\w-]*|(?<=\.)[\w-]+(?=\s+@?[\w-]+=)/g;

/** A search of the text for the words that may end the name of a component: in a tag, a curly, a string or an import. */
const listFilesNaming = createFileIndex('name', {
  listFiles: projectQuery((graph) => listSourceFiles(graph).filter((file) => !isTestSuite(file))),
  listKeys: (graph, file) =>
    mayHoldTemplate(graph, file) ? (graph.project.disk.read(file).text?.match(CALLED_NAME) ?? []) : [],
});

const findArgument = ({ invocation }: CallSite, name: string): Argument | undefined =>
  invocation.args.findLast((argument) => argument.name === name);

/** Lazy, since the first caller that passes something unknown settles the question. */
function* getLikelyCallers(graph: Graph, callee: Template, name: string): Generator<CallSite> {
  const files = listFilesWithKey(graph, name).filter((file) => !isTestSuite(file));
  const leaf = basename(getNameOfFile(graph, callee.module.file) ?? withoutExtension(callee.module.file));
  const naming = new Set([leaf, nameToTag(leaf)].flatMap((spelling) => listFilesNaming(graph, spelling)));
  const isLikely = (file: string): boolean =>
    files.length <= MAX_UNSORTED || file === callee.module.file || naming.has(file);
  for (const file of files.filter(isLikely)) {
    const module = graph.store.getModule(file);
    for (const template of isTestOrSample(graph, module) ? [] : module.templates) {
      for (const invocation of listInvocationsPassing(graph, template, name))
        if (listPossibleComponents(invocation.target).some((component) => component.template === callee))
          yield { template, invocation };
    }
  }
}

/** Says why a caller other than those that were seen may pass an argument. Ignores callers in tests, which pass mocks. */
export function mayHaveOtherCallers(graph: Graph, callee: Template, name: string, seen: Node[]): UnknownReason {
  const mayPass = (caller: CallSite): boolean => {
    const { template, invocation } = caller;
    if (isTestOrSample(graph, template.module) || seen.includes(invocation.node)) return false;
    const isPositional =
      invocation.positionals.length > 0 &&
      listPossibleComponents(invocation.target).some((component) =>
        listPositionalNames(graph, component).includes(name),
      );
    return isPositional || findArgument(caller, name) !== undefined;
  };
  const callers = listCallers(graph, callee);
  const isOpen =
    !isLocalFile(graph, callee.module.file) ||
    callers.every((caller) => isTestOrSample(graph, caller.template.module)) ||
    callers.some(mayPass) ||
    hasUnseenCallers(graph, callee);
  return isOpen && unknown('not every caller is known');
}

/** Whether a template is in the place of a route's, and the router has no such route. */
const hasNoRoute = (graph: Graph, template: Template): boolean =>
  template.facts.form === 'file' &&
  isRouteTemplateFile(graph, template.module.file) &&
  listRoutesRendering(graph, template).length === 0;

function resolvePassed(resolver: ValueResolver, callee: Template, name: string, isClassic: boolean): Value {
  const { graph } = resolver;
  const known: Node[] = [];
  const value = joinUntilUnknown(getLikelyCallers(graph, callee, name), (caller) => {
    known.push(caller.invocation.node);
    if (hasNoRoute(graph, caller.template))
      return assume(NOTHING, { kind: 'never-renders', template: caller.template });
    const given = evaluate(graph, caller.template, findArgument(caller, name)?.node.value);
    // A recursive component that hands an argument on as it is adds nothing to what the other callers pass.
    if (given.kind === 'argument' && given.template === callee && given.name === name) return NOTHING;
    const resolved = resolver.resolve(given);
    return getClosedOptions(resolved)
      ? resolved
      : createUnion([resolved, unknown('a caller passes something that is no object')]);
  });
  // In a classic component, the class gives the value where no caller does.
  if (known.length === 0 && !isClassic) return unknown('no caller is known to pass it');
  return createUnion(
    [value, { kind: 'union', options: [], isPassed: known.length > 0 }],
    [{ kind: 'no-other-callers', template: callee, name, known }],
  );
}

function resolveRouteArgument(resolver: ValueResolver, template: Template, routes: RouteSelf[], name: string): Value {
  const value = joinUntilUnknown(routes, (route) => {
    if (name === 'model') return resolveModel(resolver, route.resolver, route.name);
    return name === 'controller' ? getOwnController(resolver.graph, route) : DYNAMIC;
  });
  return assume(value, { kind: 'only-route-renders', template });
}

export function resolveArgument(resolver: ValueResolver, template: Template, name: string): Value {
  const { graph } = resolver;
  return cacheResult(graph, template, `@${name}`, () => {
    const routes = listRoutesRendering(graph, template);
    if (routes.length > 0) return resolveRouteArgument(resolver, template, routes, name);
    const [owner, saved] = [getOnlyItem(listOwners(graph, template)), getSavedVersion(template)];
    if (!owner || !saved || isRouteTemplateFile(graph, template.module.file)) return DYNAMIC;
    // A type that is wider than what today's callers pass says that the component is meant to take more.
    if (getSignature(graph, owner)?.args.has(name)) return resolver.resolve(getArgumentType(graph, owner, name));
    return resolvePassed(resolver, saved, name, getComponentKind(graph, owner).kind === 'classic');
  });
}
