// Works out the signature of a component or of a route's template, from its callers and its own code.
import { getComponentKind, listOwners, type Component } from '../../checker/components/index.ts';
import { getArguments, getArgumentUses, getBlocks, getParts } from '../../checker/contracts/index.ts';
import { findYields, getReads, listOptions, type Value } from '../../checker/evaluation/index.ts';
import { findDefinitions, listRoutesRendering, resolveValue, type RouteSelf } from '../../checker/inference/index.ts';
import { isTestOrSample } from '../../checker/resolve/index.ts';
import { hasUnseenCallers, listArgumentsPassedBy, listCallers, type CallSite } from '../../checker/usage/index.ts';
import { isAddonCode } from '../../project/package.ts';
import { projectQuery, query, type Graph, type Template } from '../../state/index.ts';
import { findFirst, getOnlyItem, unique } from '../../support/collections.ts';
import { findClosest } from '../../support/suggest.ts';
import { allowCalls, listCalls } from './calls.ts';
import { findModelType } from './declared-types.ts';
import { inferElement } from './elements.ts';
import {
  createObjectParts,
  createType,
  isImport,
  isSpelt,
  mergeObjects,
  toParts,
  UNDEFINED,
  uniteTypes,
  withoutNullish,
  type Type,
  type TypePart,
} from './type.ts';
import { findDemandedType, suggestComponent, suggestFunction, suggestList, suggestPrimitive } from './uses.ts';
import { TypeInference } from './value-types.ts';

export interface InferredArgument {
  name: string;
  type: Type;
  isOptional: boolean;
}

export interface InferredSignature {
  args: InferredArgument[];
  blocks: { name: string; params: Type[] }[];
  element?: Type;
}

const getInference = projectQuery(
  (graph): TypeInference =>
    new TypeInference(graph, (template, name) => inferUndeclaredArgument(graph, template, name)),
);

const getArgumentTypes = query((_graph, _template: Template) => new Map<string, Type>());

/** Lists the callers outside tests, which pass mocks, and only what they need. */
const listAppCallers = (graph: Graph, template: Template): CallSite[] =>
  listCallers(graph, template).filter((caller) => !isTestOrSample(graph, caller.template.module));

/** An addon's code cannot name a type of an app that uses it, be that its own dummy app. */
function keepImportable({ project }: Graph, { module }: Template, type: Type): Type {
  const isShipped = (file: string): boolean => {
    const pkg = project.findPackage(file);
    return pkg !== undefined && isAddonCode(pkg, file);
  };
  const isOfApp = (part: TypePart): boolean =>
    typeof part === 'object' && 'file' in part.from && !isShipped(part.from.file);
  if (!type || !isShipped(module.file)) return type;
  return uniteTypes(type.map((option) => (option.parts.some(isOfApp) ? option.plain : [option])));
}

function listPassedTypes(graph: Graph, template: Template, name: string): Type[] {
  return listAppCallers(graph, template).flatMap(({ template: caller, invocation }): Type[] => {
    const given = invocation.args.findLast((each) => each.name === name);
    if (given) return [keepImportable(graph, template, getInference(graph).inferNode(caller, given.node.value))];
    // It has been bound before, or may be passed later.
    const isBound = invocation.role === 'curry' || invocation.callees?.some(({ curried }) => curried.has(name));
    return isBound ? [] : [UNDEFINED];
  });
}

/** Gives the type of an argument that no signature declares. It includes `undefined` if a caller leaves it out. */
function inferUndeclaredArgument(graph: Graph, template: Template, name: string): Type {
  const known = getArgumentTypes(graph, template);
  if (!known.has(name)) {
    // A component that hands an argument on to itself adds nothing.
    known.set(name, []);
    const { type, isOptional } = inferArgument(graph, template, name);
    known.set(name, uniteTypes([type, isOptional ? UNDEFINED : []]));
  }
  return known.get(name);
}

function inferArgument(graph: Graph, template: Template, name: string): InferredArgument {
  const inference = getInference(graph);
  const owner = getOnlyItem(listOwners(graph, template));
  const uses = owner && getArgumentUses(graph, owner, name);
  const passed = listPassedTypes(graph, template, name);
  const given = uniteTypes(passed)?.filter((option) => !isSpelt(option, 'undefined'));
  const demanded = findFirst(uses?.inTemplate ?? [], (use) => findDemandedType(graph, inference, use));
  // A string that a caller spells out may be one of a few that the callee allows.
  const isVague = !withoutNullish(given)?.length || given?.every((option) => isSpelt(option, 'string'));
  const isLeftOut = passed.some((type) => type?.some((option) => isSpelt(option, 'undefined')));
  const mayBeLeftOut =
    (passed.length === 0 || hasUnseenCallers(graph, template)) &&
    (uses?.isGuardedByClass === true ||
      uses?.inTemplate.some((use) => use.kind === 'tested' && use.path.length === 0) === true);
  const calls = uses ? listCalls(graph, inference, template, uses, name) : [];
  // Where a caller passes something unknown, a mere suggestion may be one that Glint rejects.
  const suggest = (): Type =>
    uses &&
    given &&
    (suggestFunction(graph, template, uses, calls) ??
      suggestComponent(graph, inference, template, uses) ??
      suggestList(uses) ??
      suggestPrimitive(graph, uses, name));
  const known = (isVague ? demanded : undefined) ?? (withoutNullish(given)?.length ? given : undefined);
  const type = known ? uniteTypes(known.map((option) => allowCalls(option, calls))) : suggest();
  return { name, type, isOptional: isLeftOut || mayBeLeftOut };
}

function listArgumentNames(graph: Graph, component: Component, template: Template): string[] {
  const { names } = getArguments(graph, component);
  const passed = [...listArgumentsPassedBy(graph, listAppCallers(graph, template))];
  // Any property of a classic component may be an argument, so only the callers tell.
  if (getComponentKind(graph, component).kind === 'classic')
    return unique([
      ...getReads(graph, template).args.map(({ name }) => name),
      ...passed.filter((name) => names.has(name)),
    ]);
  // What is passed and never read is declared, so that its call still compiles. A typo should not.
  return unique([...names, ...passed.filter((name) => findClosest(name, names) === undefined)]);
}

function inferBlocks(graph: Graph, component: Component, template: Template): InferredSignature['blocks'] {
  const { yielded, tested } = getBlocks(graph, component);
  const yields = findYields(graph, template);
  return unique([...yielded.keys(), ...tested]).map((name) => ({
    name,
    params: Array.from({ length: yielded.get(name) ?? 0 }, (_param, index) =>
      mergeObjects(
        uniteTypes(
          yields
            .filter(({ block }) => block === name)
            .map(({ node: { params } }) =>
              params[index] ? getInference(graph).inferNode(template, params[index]) : UNDEFINED,
            ),
        ),
      ),
    ),
  }));
}

function inferModel(graph: Graph, template: Template, route: RouteSelf): Type {
  const type = getInference(graph).inferValue({ kind: 'argument', template, name: 'model' });
  // The name of a class reads better than the hook's result.
  return type?.length === 1 && isImport(type[0]?.parts[0]) ? type : (findModelType(graph, route) ?? type);
}

/** Infers `@controller`. Its `model` is added, since Ember types that as `unknown` unless the class declares one. */
function inferController(graph: Graph, template: Template, route: RouteSelf): Type {
  const inference = getInference(graph);
  const controller: Value = { kind: 'argument', template, name: 'controller' };
  const type =
    inference.inferValue(controller) ??
    createType({ from: { source: '@ember/controller' }, name: 'default', local: 'Controller' });
  const readsModel = getReads(graph, template).args.some(
    ({ name, node }) => name === 'controller' && getParts(node)[1] === 'model',
  );
  const declaresModel = listOptions(resolveValue(graph, controller)).some(
    (option) => option.kind === 'instance' && findDefinitions(graph, option.self, 'model').length > 0,
  );
  if (!readsModel || declaresModel || type.length > 1) return type;
  // That hook may give the controller another model.
  const model =
    findDefinitions(graph, route, 'setupController').length > 0
      ? inference.inferValue({ kind: 'member', of: controller, name: 'model' })
      : inferModel(graph, template, route);
  return model?.length ? createType(...toParts(type), ' & ', ...createObjectParts([['model', toParts(model)]])) : type;
}

function inferRouteSignature(graph: Graph, template: Template, route: RouteSelf): InferredSignature {
  const reads = getReads(graph, template).args.map(({ name }) => name);
  const args = Object.entries({ controller: inferController, model: inferModel })
    .filter(([name]) => reads.includes(name))
    .map(([name, infer]) => ({ name, type: infer(graph, template, route), isOptional: false }));
  return { args, blocks: [] };
}

export function inferSignature(graph: Graph, component: Component, template: Template): InferredSignature {
  const [route] = listRoutesRendering(graph, template);
  if (route) return inferRouteSignature(graph, template, route);
  return {
    args: listArgumentNames(graph, component, template)
      .sort()
      .map((name) => inferArgument(graph, template, name)),
    blocks: inferBlocks(graph, component, template),
    element: inferElement(graph, component),
  };
}
