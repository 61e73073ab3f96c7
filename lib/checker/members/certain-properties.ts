// When a name that `this` lacks, or that has no `this.` or `@`, has one right answer.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import { getParentOrSelf, listBlockParamsInScope } from '../../extract/template/outline.ts';
import { getSavedVersion, type Graph, type Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { getLetters, isSolePlainRespelling, isSoleRespelling } from '../../support/suggest.ts';
import { canBeArgument, getArguments } from '../contracts/index.ts';
import { getClosedOptions, getMemberTable, hasMember, resolveValue } from '../inference/index.ts';
import { isArgumentPassed } from '../usage/index.ts';
import { isOfRoute } from './intended-properties.ts';
import { getThisProperties, type PropertyRead, type ThisProperties } from './properties.ts';

export function isPassedByCallers(graph: Graph, template: Template, name: string): boolean {
  const saved = getSavedVersion(template);
  return saved !== undefined && isArgumentPassed(graph, saved, name);
}

/** Where a bare name exists: as `this.name`, as `@name`, or as both. With `sole`, the other is known not to exist. */
export function findBareNameCandidates(
  graph: Graph,
  template: Template,
  name: string,
): { all: string[]; sole?: string } {
  const found = getThisProperties(graph, template);
  const { owner, instance, isClassic } = found ?? {};
  const isProperty =
    instance !== undefined && (instance.names.includes(name) || (name === 'model' && hasMember(graph, instance, name)));
  const isPassed = canBeArgument(name) && isPassedByCallers(graph, template, name);
  const isArgument = isPassed || (owner !== undefined && !isClassic && getArguments(graph, owner).names.has(name));
  const all = [...(isProperty ? [`this.${name}`] : []), ...(isArgument ? [`@${name}`] : [])];
  // A classic component has a property for each argument, so there the proof would fail on the callers.
  const lacksProperty = (): boolean =>
    isClassic
      ? instance !== undefined && !hasMember(graph, instance, name)
      : found?.proveAbsent(name)?.kind === 'proof';
  const isKnown = isProperty || (isPassed && owner !== undefined && lacksProperty());
  return { all, sole: isKnown ? getOnlyItem(all) : undefined };
}

/** Whether the routes that render a template surely give it a name in `@controller` or in `@model`, or perhaps do. */
export function findRouteGives(
  graph: Graph,
  template: Template,
  argument: string,
  name: string,
): 'always' | 'sometimes' | undefined {
  const options = getClosedOptions(resolveValue(graph, { kind: 'argument', template, name: argument })) ?? [];
  const has = options.map((option) => getMemberTable(graph, option).names.includes(name));
  return has.includes(true) ? (has.includes(false) ? 'sometimes' : 'always') : undefined;
}

/** As in `(or @title this.title)`, where the property was meant as something other than the argument. */
function standsBesideArgument(template: Template, { name, node }: PropertyRead): boolean {
  const call = getParentOrSelf(template, node);
  const isArgument = (param: Node): boolean => param.type === 'PathExpression' && param.head === `@${name}`;
  return isCall(call) && call.params.some(isArgument);
}

/** Whether `meant` is the one right answer for a read of a property that is known not to exist. */
export function isSureProperty(
  graph: Graph,
  template: Template,
  found: ThisProperties,
  read: PropertyRead,
  meant: string,
): boolean {
  const { name, node, isBare } = read;
  if (!found.instance && isOfRoute(graph, template))
    return (
      meant === '@model' || (meant.startsWith('@') && findRouteGives(graph, template, 'controller', name) === 'always')
    );
  const params = listBlockParamsInScope(template, node);
  const properties = found.instance?.names ?? [];
  const isAlike = (other: string): boolean => getLetters(other) === getLetters(name);
  const isPassed = isPassedByCallers(graph, template, name);
  if (meant === `@${name}`)
    return (
      isPassed &&
      found.owner !== undefined &&
      canBeArgument(name) &&
      ![...properties, ...params].some(isAlike) &&
      !standsBesideArgument(template, read)
    );
  if (isPassed) return false;
  if (meant.startsWith('this.'))
    return !params.some(isAlike) && isSolePlainRespelling(name, meant.slice('this.'.length), properties);
  return isBare && params.includes(meant) && !properties.some(isAlike) && isSoleRespelling(name, meant, params);
}
