// What a template may assign to, as `mut` and two-way bindings do.
import { getImportId, getStringValue } from '../../extract/expression.ts';
import type { ClassFacts } from '../../extract/facts.ts';
import { getString } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { findExport, findLibrary } from '../../libraries/index.ts';
import { query, weakQuery, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, own } from '../../support/collections.ts';
import { getComponentKind, getClassHierarchy, explainWhyTemplateUnknown, type Component } from '../components/index.ts';
import {
  findUses,
  getParts,
  mayComputeKey,
  listPositionalNames,
  analyzeEscapes,
  type EscapeSummary,
} from '../contracts/index.ts';
import { findModulesInReach, findModulesWithText } from '../references/index.ts';
import { isFreeName, getReads, type Invocation } from '../evaluation/index.ts';

/** A place where a path is handed to something that may assign to it. */
interface BoundPath {
  /** `@x` or `this.x`, where a free name counts as the latter. For a longer path, a dot and its last name. */
  target: string;
  /** Undefined where it is surely assigned. */
  to?: { invocation: Invocation; name: string };
}

const listHandovers = weakQuery((graph, template: Template): BoundPath[] =>
  findNodes(template, 'PathExpression').flatMap((node) => {
    const start = [...(isFreeName(template, node) ? ['this'] : []), ...getParts(node)];
    return findUses(graph, template, node).flatMap((use): BoundPath | BoundPath[] => {
      if (use.isCopy || !('invocation' in use)) return [];
      const getTarget = (...more: string[]): string => {
        const path = [...start, ...use.path, ...more];
        return path.length === (path[0] === 'this' ? 2 : 1) ? path.join('.') : `.${path.at(-1)}`;
      };
      const { invocation } = use;
      if (use.kind === 'assigned') {
        const key = invocation.positionals.slice(0, 2).map(getString).find(Boolean);
        // `(set this.name "text")` is an older form, which cannot assign to an argument.
        const isHolder = key !== undefined && getTarget().startsWith('@');
        return [
          ...(isHolder ? [] : [{ target: getTarget() }]),
          ...(key ? [{ target: getTarget(...key.split('.')) }] : []),
        ];
      }
      if (invocation.role !== 'render' && invocation.role !== 'curry') return [];
      const names =
        use.kind === 'forwarded'
          ? [use.name]
          : (invocation.callees ?? []).flatMap(({ component }) => listPositionalNames(graph, component));
      return names.map((name) => ({ target: getTarget(), to: { invocation, name } }));
    });
  }),
);

const analyzeComponent = query((graph, { class: definition, template }: Component): EscapeSummary =>
  analyzeEscapes(graph, definition, template ? [template] : []),
);

/** Whether the code of a classic component, or code that gets its instance, may set a property. */
function mayAssignProperty(graph: Graph, component: Component, name: string, countsGuesses: boolean): boolean {
  const summary = analyzeComponent(graph, component);
  if (summary.writes.includes(name)) return true;
  if (
    countsGuesses &&
    (summary.openReason || mayComputeKey(summary, 'writes', name) || explainWhyTemplateUnknown(graph, component))
  )
    return true;
  const { classes = [], ember = [] } = component.class ? getClassHierarchy(graph, component.class) : {};
  if (ember.some(({ tagName }) => tagName) && (name === 'value' || name === 'checked')) return true;
  const mayWriteThrough = ({ member, macro }: ClassFacts['macros'][number], { members }: ClassFacts): boolean => {
    const id = getImportId(macro) ?? '';
    const { value, decorators = [] } = own(members, member) ?? {};
    const keys = [value, ...decorators].flatMap((each) => (each?.kind === 'call' ? each.args : []));
    const isNamed = keys.length === 0 || keys.map(getStringValue).includes(name);
    const declared = findExport(id)?.member;
    return (
      isNamed && ((declared?.kind === 'alias' && declared.writesThrough === true) || !findLibrary(id)?.hasPlainMacros)
    );
  };
  if (
    summary.reads.includes(name) &&
    classes.some(({ facts }) => facts.macros.some((each) => mayWriteThrough(each, facts)))
  )
    return true;
  const setsOnAnother = ({ facts, templates }: Module): boolean =>
    facts.assignments.some(({ key, receiver }) => key === name && receiver.kind !== 'this') ||
    templates.some((each) => listHandovers(graph, each).some(({ target }) => target === `.${name}`));
  return countsGuesses && summary.isShared && findModulesInReach(graph, summary.modules, name).some(setsOnAnother);
}

/** Follows a binding down through the components that pass it on. A guess is code further down that cannot be read. */
function mayAssign(graph: Graph, start: Template, startTarget: string, countsGuesses = true): boolean {
  const seen = new Map<Template, Set<string>>();
  const waiting: [Template, string][] = [[start, startTarget]];
  const takesIt = (component: Component, name: string, isFirst: boolean): boolean => {
    if (component.builtIn) return name === 'value' || name === 'checked';
    const { kind } = getComponentKind(graph, component);
    if (kind === 'unknown') return countsGuesses || isFirst;
    if (kind === 'classic' && mayAssignProperty(graph, component, name, countsGuesses)) return true;
    const { template } = component;
    if (!template) return kind !== 'classic';
    waiting.push([template, `@${name}`], [template, kind === 'classic' ? `this.${name}` : `@${name}`]);
    return getReads(graph, template).hasPartial;
  };
  for (const [template, wanted] of waiting) {
    const targets = getOrCompute(seen, template, () => new Set());
    if (targets.has(wanted)) continue;
    targets.add(wanted);
    const isAssigned = ({ target, to }: BoundPath): boolean => {
      if (target !== wanted) return false;
      if (!to) return true;
      const { callees, target: callee } = to.invocation;
      return (
        callees?.some(({ component }) => takesIt(component, to.name, template === start)) ??
        ((countsGuesses || template === start) && !['keyword', 'helper'].includes(callee.kind))
      );
    };
    if (!template.facts.tree || listHandovers(graph, template).some(isAssigned)) return true;
  }
  return false;
}

/** Whether a template may assign to a member of this name, of anything but its own `this`. */
export const mayAssignMember = (graph: Graph, template: Template, name: string): boolean =>
  mayAssign(graph, template, `.${name}`);

/** A partial shares the `this` of whatever renders it. */
export function mayAssignOwn(graph: Graph, template: Template, name: string, countsGuesses = true): boolean {
  const others = getReads(graph, template).hasPartial
    ? findModulesWithText(graph, name).flatMap(({ templates }) => templates)
    : [];
  return [template, ...others].some((each) => mayAssign(graph, each, `this.${name}`, countsGuesses));
}
