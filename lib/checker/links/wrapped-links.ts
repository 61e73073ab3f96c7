// The links that a component renders with the arguments of one call.
import type { Expression, Node } from '../../extract/template/nodes.ts';
import { getParentOrSelf, listAncestors } from '../../extract/template/outline.ts';
import { recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import { getArgumentUses, type ArgumentUses } from '../contracts/index.ts';
import {
  Evaluator,
  getEvaluator,
  getExpression,
  getKeyword,
  getSoleLiteral,
  listInvocations,
  NOTHING,
  testValue,
  type Argument,
  type ComponentValue,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { isTextCertain } from '../strings/index.ts';
import { isTestModule } from '../resolve/index.ts';
import { getRouteNames, listRoutesOfHelper, readRouteNames, type RouteName } from './links.ts';

const LINK_ARGUMENTS = ['route', 'model', 'models', 'query', 'current-when'] as const;
type LinkArgument = (typeof LINK_ARGUMENTS)[number];

/** A `<LinkTo>`, in terms of the call that renders it. */
export interface WrappedLink {
  /** The argument of the call that becomes each argument of the link. Null for one that gets any other value. */
  sources: Map<LinkArgument, Argument | null>;
  /** The routes that the component itself names, if that is all that it can link to. */
  fixedRoutes?: string[];
}

/** How many components a link is followed through. */
const MAX_WRAPPERS = 6;

export const isLinkTo = ({ callees = [] }: Invocation): boolean =>
  callees.length > 0 && callees.every(({ component }) => component.builtIn === 'link-to');

type Forward = ArgumentUses['inTemplate'][number] & { kind: 'forwarded' };

const listForwards = (graph: Graph, component: Component, name: string): Forward[] =>
  getArgumentUses(graph, component, name).inTemplate.filter(
    (use): use is Forward => use.kind === 'forwarded' && use.path.length === 0,
  );

/** Whether a template has a link, or calls a component that has. It spares a closer look at most calls. */
const mayRenderLink: (graph: Graph, template: Template) => boolean = recursiveQuery(
  (graph, template: Template) =>
    listInvocations(graph, template).some((call) => {
      const callee = call.args.length > 0 ? getOnlyItem(call.callees ?? [])?.component.template : undefined;
      return (
        isLinkTo(call) ||
        (callee !== undefined &&
          call.args.some(({ node }) => getExpression(node)?.type === 'PathExpression') &&
          mayRenderLink(graph, callee))
      );
    }),
  false,
);

/** Evaluates a component's template for one call of it. */
function createEvaluatorFor(
  caller: Evaluator,
  { args, positionals }: Invocation,
  callee: ComponentValue,
  template: Template,
): Evaluator {
  const getArgument = (name: string): Value | undefined => {
    const given = args.findLast((each) => each.name === name);
    if (given) return getSoleLiteral(caller.evaluate(given.node.value));
    return callee.curried.has(name) || callee.positionals + positionals.length > 0 ? callee.curried.get(name) : NOTHING;
  };
  const testArgument = (name: string): boolean | undefined => {
    const value = getArgument(name);
    return value && testValue(value);
  };
  return new Evaluator(caller.graph, template, { getArgument, testArgument });
}

/** Lists the tests that must pass for a node to render, and that the call does not decide. Undefined if one fails. */
function listOpenTests(evaluator: Evaluator, node: Node): Expression[] | undefined {
  const { graph, template } = evaluator;
  const open: Expression[] = [];
  for (const block of listAncestors(template, node)) {
    const call = getParentOrSelf(template, block);
    if (call.type !== 'BlockStatement' || block.type !== 'Block') continue;
    const [keyword, [test]] = [getKeyword(graph, template, call), call.params];
    if (!test || (keyword !== 'if' && keyword !== 'unless')) continue;
    const truth = evaluator.test(test);
    if (truth === undefined) open.push(test);
    else if (truth !== ((call.program === block) === (keyword === 'if'))) return undefined;
  }
  return open;
}

/** Whether an argument must be the name of a route, and cannot be a URL or the like that takes another branch. */
function isSurelyRoute(evaluator: Evaluator, component: Component, name: string, link: Invocation): boolean {
  const { graph } = evaluator;
  const { inTemplate, readers } = getArgumentUses(graph, component, name);
  const isOwnTest = (test: Node): boolean => inTemplate.some(({ read }) => read === test);
  const tests = (listOpenTests(evaluator, link.node) ?? []).filter((test) => !isOwnTest(test));
  if (tests.length === 0) return true;
  const isHarmless = (use: ArgumentUses['inTemplate'][number]): boolean =>
    (use.kind === 'tested' && use.helper?.result !== 'equal') ||
    (use.kind === 'forwarded' && isLinkTo(use.invocation)) ||
    (use.kind === 'forwarded' && use.invocation === link) ||
    !listOpenTests(evaluator, use.read);
  // A getter that such a test reads may look at the argument.
  const isDecidedByClass =
    readers.length > 0 && tests.some((test) => test.type !== 'PathExpression' || !test.head.startsWith('@'));
  return !isDecidedByClass && inTemplate.every(isHarmless);
}

function readLinkTo(graph: Graph, template: Template, call: Invocation): WrappedLink {
  const isCurried =
    call.positionals.length > 0 || call.callees?.some(({ curried, positionals }) => curried.size + positionals > 0);
  const sources: WrappedLink['sources'] = new Map(isCurried ? [['models', null]] : []);
  for (const name of LINK_ARGUMENTS) {
    const given = call.args.findLast((each) => each.name === name);
    if (given) sources.set(name, given);
  }
  const { names, isComplete } = getRouteNames(graph, template, call);
  const isFixed = isComplete && names.every(({ parts }) => isTextCertain(graph, parts));
  return { sources, fixedRoutes: isFixed ? names.map(({ value }) => value) : undefined };
}

function listLinksOfCall(caller: Evaluator, call: Invocation, depth: number): WrappedLink[] {
  const { graph } = caller;
  if (isLinkTo(call)) return [readLinkTo(graph, caller.template, call)];
  const callee = getOnlyItem(call.callees ?? []);
  const template = callee?.component.template;
  if (!callee || !template || depth > MAX_WRAPPERS || !mayRenderLink(graph, template)) return [];
  const { component } = callee;
  const evaluator = createEvaluatorFor(caller, call, callee, template);
  const forwards = call.args.flatMap((argument) =>
    listForwards(graph, component, argument.name).map((use) => ({ argument, use })),
  );
  const inner = unique(forwards.map(({ use }) => use.invocation)).filter(({ node }) => listOpenTests(evaluator, node));
  return inner.flatMap((invocation) => {
    const findSource = (name: LinkArgument, given: Argument | null): Argument | null => {
      // An inline `if` hands the argument on where the call decides its test, as in `(if @route @route "index")`.
      const isPicked = ({ node }: Argument): boolean => {
        const literal = getSoleLiteral(caller.evaluate(node.value));
        return literal !== undefined && literal === getSoleLiteral(evaluator.evaluate(given?.node.value));
      };
      const found = forwards.find(
        ({ use, argument }) =>
          use.invocation === invocation && use.name === given?.name && (!use.isCopy || isPicked(argument)),
      )?.argument;
      const isName = name === 'route' || name === 'current-when';
      return found && (!isName || isSurelyRoute(evaluator, component, found.name, invocation)) ? found : null;
    };
    // Which of several links renders may depend on the models, so only one that surely does is held against them.
    const isSure = listOpenTests(evaluator, invocation.node)?.length === 0 || inner.length === 1;
    return listLinksOfCall(evaluator, invocation, depth + 1).map(({ sources, fixedRoutes }) => {
      const outer = new Map([...sources].map(([name, given]) => [name, findSource(name, given)]));
      return { sources: isSure ? outer : outer.set('models', null), fixedRoutes };
    });
  });
}

/** Lists the links to which a component hands on some argument of a call. None for `<LinkTo>` itself. */
export function listWrappedLinks(graph: Graph, template: Template, call: Invocation): WrappedLink[] {
  if (isLinkTo(call) || call.args.length === 0 || isTestModule(graph, template.module)) return [];
  return listLinksOfCall(getEvaluator(graph, template), call, 0);
}

export interface LinkedRoute extends RouteName {
  /** Where the name starts, if the template spells it in one piece. */
  start?: number;
  /** It reaches the link through a component, which may have other uses for it. */
  isForwarded: boolean;
}

/** Lists the routes that a call names, as the target of a link or in `@current-when`. */
export function listLinkedRoutes(graph: Graph, template: Template, call: Invocation): LinkedRoute[] {
  const isForwarded = !isLinkTo(call);
  const links = isForwarded ? listWrappedLinks(graph, template, call) : [];
  const listGiven = (name: LinkArgument): RouteName[] => {
    const given = isForwarded
      ? links.flatMap(({ sources }) => sources.get(name) ?? [])
      : call.args.filter((each) => each.name === name);
    return unique(given).flatMap(({ node }) => readRouteNames(graph, template, node).names);
  };
  const place = (route: RouteName, value: string, offset: number): LinkedRoute => {
    const start = (route.node?.start ?? 0) + (route.node?.type === 'Literal' ? '"'.length : 0) + offset;
    return {
      ...route,
      value,
      isForwarded,
      start: route.node && template.facts.source.startsWith(value, start) ? start : undefined,
    };
  };
  return [
    ...(isForwarded ? listGiven('route') : getRouteNames(graph, template, call).names).map((route) =>
      place(route, route.value, 0),
    ),
    ...listRoutesOfHelper(graph, template, call).map((route) => place(route, route.value, 0)),
    ...listGiven('current-when').flatMap((route) =>
      [...route.value.matchAll(/\S+/g)].map(({ 0: word, index }) => place(route, word, index)),
    ),
  ];
}
