// Finds the calls that cross the limits which a team has set between its targets.
import { listPossibleComponents, type Invocation } from '../../checker/evaluation/index.ts';
import { findCallsTowards } from '../../checker/usage/index.ts';
import type { Settings } from '../../project/settings.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { findFirst, findReachable, getOrCompute } from '../../support/collections.ts';
import { findTargetsOfComponent, getSettingsWithTargets, listTargetsOfFile, type Membership } from './targets.ts';

export interface Limits {
  allow?: string[];
  deny?: string[];
  transitive?: boolean;
}

export interface Violation {
  /** The calls that lead from the template to the component. */
  chain: Invocation[];
  callee: Membership;
}

/** One search of the project serves every template that has the same limits. */
const getSearchesUnder = query((_graph, _settings: Settings) => new Map<string, Map<Template, Invocation>>());

/** Gives the callee with its denied targets, or with all of them if none is allowed. `home` has those of the caller. */
function findBreachBy(
  callee: Membership | undefined,
  { allow, deny = [] }: Limits,
  home: string[],
): Membership | undefined {
  if (!callee) return undefined;
  const denied = callee.targets.filter((name) => deny.includes(name));
  if (denied.length > 0) return { ...callee, targets: denied };
  const isAtHome = home.length > 0 && home.every((name) => callee.targets.includes(name));
  return allow && !isAtHome && !callee.targets.some((name) => allow.includes(name)) ? callee : undefined;
}

/** Creates a function that tells whether a call of the template leads to a component outside the limits. */
export function createBoundaryCheck(
  graph: Graph,
  template: Template,
  limits: Limits,
): (call: Invocation) => Violation | undefined {
  const { allow = [], deny = [], transitive } = limits;
  const { file } = template.module;
  const settings = getSettingsWithTargets(graph, file, [...allow, ...deny], 'boundaries');
  const home = listTargetsOfFile(settings, file);
  const findBreach = ({ target }: Invocation): Membership | undefined =>
    findFirst(listPossibleComponents(target), (component) =>
      findBreachBy(findTargetsOfComponent(graph, settings, component), limits, home),
    );
  const getSteps = (): Map<Template, Invocation> =>
    getOrCompute(getSearchesUnder(graph, settings), JSON.stringify([limits, home]), () =>
      findCallsTowards(graph, (call) => !!findBreach(call)),
    );
  const listNextCalls = (call: Invocation): Invocation[] => {
    if (!transitive || findBreach(call)) return [];
    return listPossibleComponents(call.target)
      .flatMap((callee) => (callee.template && getSteps().get(callee.template)) || [])
      .slice(0, 1);
  };
  return (call) => {
    // The templates of one file are one piece of code.
    if (listPossibleComponents(call.target).every((callee) => callee.template?.module.file === file)) return undefined;
    const chain = [...findReachable([call], listNextCalls)];
    const callee = findBreach(chain.at(-1) ?? call);
    return callee && { chain, callee };
  };
}
