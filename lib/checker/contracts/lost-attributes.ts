// The attributes of a call that reach an element and do nothing there.
import { isCall, type AttrNode, type HashPair } from '../../extract/template/nodes.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { groupBy, own, getOnlyItem, unique } from '../../support/collections.ts';
import { normalizeSpelling } from '../../support/suggest.ts';
import { listOwners, type Component } from '../components/index.ts';
import { evaluate, getExpression, getLiteral, type Invocation, type Value } from '../evaluation/index.ts';
import { isCalledUntested } from './argument-uses.ts';
import { listPlainArguments } from './arguments.ts';
import { BUILT_IN_CONTRACTS, isModernBuiltIn } from './built-in-components.ts';
import { isAttributeOfTag, suitsAnyElement } from './html-attributes.ts';
import { getBaseClasses } from './instance.ts';
import { listAttributeTargets, type AttributeTarget, type Override } from './attribute-targets.ts';
import { listPositionalNames } from './positionals.ts';

export interface LostAttribute {
  node: AttrNode;
  /** The argument that was most likely meant, which the call lacks. */
  meant?: string;
}

export interface LostAttributes {
  overridden: (LostAttribute & { by: Override })[];
  misplaced: (LostAttribute & { meant: string; tags: string[]; isNeeded?: boolean })[];
}

/** The same for two values that are written alike, whatever their quotes. */
function getValueText({ facts }: Template, node: AttrNode | HashPair): string {
  const literal = getLiteral(node);
  const { start, end } = getExpression(node) ?? node.value;
  return literal ? JSON.stringify(String(literal.value)) : facts.source.slice(start, end);
}

/** Lists the texts that an override is seen to choose from, such as its default. */
function listTextsOfOverride(graph: Graph, override: Override, name: string): string[] {
  if (override.kind === 'built-in') {
    const given = override.call.args.find((arg) => arg.name === name);
    if (given) return listKnownTexts(graph, override.caller, evaluate(graph, override.caller, given.node.value));
    return [own(BUILT_IN_CONTRACTS[override.builtIn].defaults ?? {}, name) ?? []].flat();
  }
  return listKnownTexts(graph, override.template, evaluate(graph, override.template, override.node.value));
}

/** Lists the literals that a value is made of. A member of `this` may be any string of the class, and a helper may give one of its own arguments. */
function listKnownTexts(graph: Graph, template: Template, value: Value): string[] {
  if (value.kind === 'literal') return [String(value.value)];
  if (value.kind === 'this')
    return listOwners(graph, template)
      .flatMap((owner) => (owner.class ? getBaseClasses(graph, owner.class) : []))
      .flatMap(({ module }) => module.facts.strings);
  const listOf = (parts: Value[]): string[] => parts.flatMap((part) => listKnownTexts(graph, template, part));
  if (value.kind === 'member') return listOf([value.of]);
  if (value.kind === 'union') return listOf(value.options);
  if (value.kind === 'text') return listOf(value.parts);
  const call = value.kind === 'unknown' && value.origin?.template === template ? value.origin.node : undefined;
  if (!call || !isCall(call)) return [];
  return listOf(
    [...call.params, ...call.pairs.map((pair) => pair.value)].map((node) => evaluate(graph, template, node)),
  );
}

/** Nothing is lost where the component may well end up with the caller's value. */
function mayAgree(graph: Graph, template: Template, call: Invocation, node: AttrNode, override: Override): boolean {
  const literal = getLiteral(node);
  // A test finds the element by the name alone.
  if (literal?.value === '' && node.name.startsWith('data-test')) return true;
  if (literal && listTextsOfOverride(graph, override, node.name).includes(String(literal.value))) return true;
  if (override.kind === 'written' && getLiteral(override.node)) return false;
  const isCurried = call.callees?.some(({ curried }) => curried.has(node.name));
  return isCurried || call.args.some((arg) => getValueText(template, arg.node) === getValueText(template, node));
}

function findOverride(graph: Graph, { overrides }: AttributeTarget, name: string): Override | undefined {
  const override = overrides.get(name);
  return override?.kind === 'built-in' && !isModernBuiltIn(graph, override.caller, override.builtIn)
    ? undefined
    : override;
}

const groupNamesBySpelling = query((graph, component: Component): Map<string, string[]> =>
  groupBy(
    component.builtIn ? BUILT_IN_CONTRACTS[component.builtIn].args : listPlainArguments(graph, component),
    normalizeSpelling,
  ),
);

const getNamesPassed = query((_graph, { args }: Invocation): Set<string> => new Set(args.map(({ name }) => name)));

/** The argument that is spelt like an attribute, if each callee has it and the call does not pass it. */
function findLackedArgumentLike(graph: Graph, call: Invocation, name: string): string | undefined {
  const { callees = [], positionals } = call;
  const alike = callees.map(({ component, curried, positionals: bound }) => {
    const names = groupNamesBySpelling(graph, component).get(normalizeSpelling(name)) ?? [];
    const meant = names.includes(name) ? name : names[0];
    const byPosition = bound + positionals.length > 0 ? listPositionalNames(graph, component) : [];
    return meant === undefined || curried.has(meant) || byPosition.includes(meant) ? undefined : meant;
  });
  const meant = getOnlyItem(unique(alike));
  return meant === undefined || getNamesPassed(graph, call).has(meant) ? undefined : meant;
}

/** As with `onCancel=`, which an element takes as a handler, where the component calls an `@onCancel` that it lacks. */
const isNeededCallback = (graph: Graph, call: Invocation, name: string): boolean =>
  /^on[A-Z]/.test(name) &&
  findLackedArgumentLike(graph, call, name) === name &&
  call.callees?.every(({ component }) => isCalledUntested(graph, component, name)) === true;

export function getLostAttributes(graph: Graph, template: Template, call: Invocation): LostAttributes {
  const lost: LostAttributes = { overridden: [], misplaced: [] };
  if (call.node.type !== 'ElementNode' || !call.callees) return lost;
  const attributes = call.node.attributes.filter(
    ({ name }) => !name.startsWith('@') && !['class', '...attributes'].includes(name),
  );
  const attributeTargets = attributes.length > 0 ? listAttributeTargets(graph, template, call) : [];
  if (attributeTargets.length === 0) return lost;
  for (const node of attributes) {
    const { name } = node;
    const overrides = attributeTargets.flatMap((target) => findOverride(graph, target, name) ?? []);
    const [by] = overrides;
    if (by && overrides.length === attributeTargets.length) {
      if (!overrides.some((override) => mayAgree(graph, template, call, node, override)))
        lost.overridden.push({ node, by, meant: findLackedArgumentLike(graph, call, name) });
      continue;
    }
    const meant = suitsAnyElement(name) ? undefined : findLackedArgumentLike(graph, call, name);
    // A component that sets the attribute itself has a use for it, be that only in its CSS.
    const isInert = ({ tag, own: set }: AttributeTarget): boolean =>
      tag !== undefined && !set.includes(name) && isAttributeOfTag(tag, name) === false;
    const tags = unique(attributeTargets.flatMap(({ tag }) => tag ?? []));
    if (meant !== undefined && attributeTargets.every(isInert)) lost.misplaced.push({ node, meant, tags });
    else if (isNeededCallback(graph, call, name)) lost.misplaced.push({ node, meant: name, tags, isNeeded: true });
  }
  return lost;
}
