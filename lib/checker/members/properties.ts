// The properties that `this` has in a template, and the reads of them.
import { isCall, type ElementNode, type Node, type PathExpression } from '../../extract/template/nodes.ts';
import { findNodes, getParentOrSelf } from '../../extract/template/outline.ts';
import { prove, unknown, type Graph, type Proof, type Template, type Unknown } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { getComponentKind, listOwners, type Component } from '../components/index.ts';
import {
  getClosedOptions,
  getMemberTable,
  getSelf,
  hasMember,
  mayDefineOwn,
  resolveValue,
  surelyHasNoThis,
  type MemberTable,
} from '../inference/index.ts';
import { hasThisFallback, isAddonKeyword } from '../resolve/index.ts';
import {
  getEvaluator,
  fallsBackToThis,
  isFreeName,
  isTestSelector,
  getReads,
  resolvesTo,
  type InstanceValue,
  type Read,
} from '../evaluation/index.ts';
import { callerMayPass } from './classic-callers.ts';
import { proveMemberAbsent } from './paths.ts';

export interface PropertyRead {
  name: string;
  node: PathExpression | ElementNode;
  /** It is written without `this`. */
  isBare: boolean;
}

/** A build may give any meaning to what a call holds, unless we know what is called. */
function mayBeRewritten(graph: Graph, template: Template, node: Node): boolean {
  const parent = getParentOrSelf(template, node);
  const call = parent.type === 'HashPair' ? getParentOrSelf(template, parent) : parent;
  if (!isCall(call) || call.path === node || call.path.type !== 'PathExpression') return false;
  const { kind } = getEvaluator(graph, template).getCallee(call);
  if (!isFreeName(template, call.path)) return false;
  return kind === 'unknown' || kind === 'missing' || isAddonKeyword(graph, template.module, call.path.head);
}

/** The names that nothing binds and that stand for a value. From Ember 4, the head of a call is not one. */
export function listBareValues(graph: Graph, template: Template): PathExpression[] {
  const { module, facts } = template;
  if (facts.isStrict) return [];
  const free = findNodes(template, 'PathExpression').filter(
    (node) => isFreeName(template, node) && !isTestSelector(node),
  );
  const isValue = (node: PathExpression): boolean => {
    if (hasThisFallback(graph, module)) return fallsBackToThis(graph, template, node);
    const call = getParentOrSelf(template, node);
    return node.head !== 'attrs' && (!isCall(call) || call.path !== node || node.tail.length > 0);
  };
  const values = free.filter(isValue);
  const rewritten = values.filter((node) => mayBeRewritten(graph, template, node)).map(({ head }) => head);
  return values.filter(({ head }) => !rewritten.includes(head));
}

export function listPropertyReads(graph: Graph, template: Template): PropertyRead[] {
  const bare = hasThisFallback(graph, template.module) ? listBareValues(graph, template) : [];
  return [
    ...getReads(graph, template).properties.map((read) => ({ ...read, isBare: false })),
    ...bare.map((node) => ({ name: node.head, node, isBare: true })),
  ];
}

/** As in `(this.format-date day)`: it is only ever called with arguments, and a helper has its name, dash and all. */
export function isHelperByMistake(graph: Graph, template: Template, name: string): boolean {
  const isCalled = ({ node }: Read): boolean => {
    const call = getParentOrSelf(template, node);
    return isCall(call) && call.path === node && call.params.length > 0;
  };
  const reads = name.includes('-') ? getReads(graph, template).properties.filter((read) => read.name === name) : [];
  return reads.length > 0 && reads.every(isCalled) && resolvesTo(graph, template, ['helper'], name);
}

export interface ThisProperties {
  /** Undefined in the template of a route. */
  owner?: Component;
  /** Undefined where the template has no `this`. */
  instance?: InstanceValue & MemberTable;
  /** Any argument becomes a property of it. */
  isClassic: boolean;
  /** Undefined if the class, or Ember, plainly provides it. */
  proveAbsent(name: string): Proof<'draft' | 'template' | 'value' | 'callers'> | Unknown | undefined;
}

/** Undefined where `this` may have any property. */
export function getThisProperties(graph: Graph, template: Template): ThisProperties | undefined {
  const owner = getOnlyItem(listOwners(graph, template));
  const kind = owner && getComponentKind(graph, owner).kind;
  const hasNoThis = owner && kind === 'template-only' && surelyHasNoThis(graph, template, owner);
  const value = hasNoThis ? undefined : resolveValue(graph, { kind: 'this', template });
  const options = value ? getClosedOptions(value) : [];
  if (!options) return undefined;
  const { unsure } = template.draft ?? {};
  const proveAbsent: ThisProperties['proveAbsent'] = (name) => {
    if (options.some((option) => hasMember(graph, option, name))) return undefined;
    return prove({
      draft: () =>
        Boolean(value ? unsure?.has(`this.${name}`) : unsure?.size) &&
        unknown('the script around an unsaved template is not known'),
      template: () =>
        options.some((option) => mayDefineOwn(graph, template, name, getSelf(option))) &&
        unknown('the template may set it'),
      callers: () =>
        kind === 'classic' && callerMayPass(graph, template, name, isHelperByMistake(graph, template, name)),
      value: () => {
        const proof = value && proveMemberAbsent(graph, value, name);
        return proof?.kind === 'unknown' && proof;
      },
    });
  };
  const first = options.find((option) => option.kind === 'instance');
  return {
    owner,
    instance: first && { ...first, ...getMemberTable(graph, first) },
    isClassic: kind === 'classic',
    proveAbsent,
  };
}

/** As in `{{if not @isOpen "shut"}}`, where a helper stands before its argument with no parentheses around the two. */
export function lacksParentheses(graph: Graph, template: Template, node: Node): boolean {
  const call = getParentOrSelf(template, node);
  if (
    node.type !== 'PathExpression' ||
    node.tail.length > 0 ||
    !isCall(call) ||
    !call.params.slice(0, -1).includes(node)
  )
    return false;
  return resolvesTo(graph, template, ['helper'], node.head);
}
