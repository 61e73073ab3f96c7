// What a property that does not exist was meant to be: another name, or an option that no caller uses.
import { isCall, type Node } from '../extract/template/nodes.ts';
import { ancestorsOf, blockParamsAround, parentOf, parentOrSelf } from '../extract/template/outline.ts';
import { argumentsOf, classesBehind } from '../graph/contracts/index.ts';
import { isMainTemplate, isRouteTemplateFile } from '../graph/resolve/index.ts';
import { evaluatorOf, isContent } from '../graph/templates/index.ts';
import { isHelperByMistake, unreadNamesakeOf, type PropertyRead, type ThisProperties } from '../graph/values/index.ts';
import type { Graph, Template } from '../state/index.ts';
import { closest } from '../support/suggest.ts';
import { words } from '../support/text.ts';

export const isOfRoute = (graph: Graph, template: Template): boolean =>
  isRouteTemplateFile(graph, template.module.file) && isMainTemplate(template);

export function propertyMeantBy(
  graph: Graph,
  template: Template,
  found: ThisProperties | undefined,
  name: string,
  node: Node,
): string | undefined {
  const params = blockParamsAround(template, node);
  if (params.includes(name) || isHelperByMistake(graph, template, name)) return name;
  const { owner, shape, isClassic } = found ?? {};
  if (found && !shape && isOfRoute(graph, template)) return name === 'model' ? '@model' : `@controller.${name}`;
  // A classic component reads every argument that it has a property for.
  if (owner && !isClassic && argumentsOf(graph, owner).names.has(name)) return `@${name}`;
  // In `<Form @model={{this.model}} @mode={{this.mode}} />`, the two are meant to differ.
  const property = closest(
    name,
    (shape?.names ?? []).filter((other) => !isPassedBeside(template, node, other)),
  );
  if (property) return `this.${property}`;
  const namesake = shape && !isClassic ? unreadNamesakeOf(graph, template, node, shape.names) : undefined;
  if (namesake) return `this.${namesake}`;
  return node.type === 'PathExpression' && node.head !== 'this' ? closest(name, params) : undefined;
}

function isPassedBeside(template: Template, node: Node, name: string): boolean {
  const call = ancestorsOf(template, node).find(({ type }) => type === 'AttrNode' || type === 'HashPair');
  const holder = call && parentOf(template, call);
  const names = holder?.type === 'ElementNode' ? holder.attributes.map((each) => each.name.replace('@', '')) : [];
  const keys = holder && isCall(holder) ? holder.pairs.map(({ key }) => key) : [];
  const written = call?.type === 'AttrNode' ? call.name.replace('@', '') : call?.type === 'HashPair' && call.key;
  return name !== written && [...names, ...keys].includes(name);
}

const TESTS = new Set(words('if unless or and not with each each-in eq not-eq is-empty is-present'));

/** Whether the template needs a property: it never tests it, and here does more than pass it on whole. */
function isReliedOn(graph: Graph, template: Template, reads: PropertyRead[], { name, node }: PropertyRead): boolean {
  const isWhole = (each: PropertyRead['node']): boolean =>
    each.type === 'PathExpression' && each.tail.length === (each.head === 'this' ? 1 : 0);
  const isTested = (read: PropertyRead): boolean =>
    isWhole(read.node) && TESTS.has(evaluatorOf(graph, template).helperNameOf(parentOf(template, read.node)) ?? '');
  if (reads.some((read) => read.name === name && isTested(read))) return false;
  const use = parentOrSelf(template, node);
  const isPassedOn = use.type === 'HashPair' || (use.type === 'MustacheStatement' && !isContent(template, use));
  return !isWhole(node) || !isPassedOn;
}

const isGuardedByClass = (graph: Graph, { owner }: ThisProperties, name: string): boolean =>
  owner?.class !== undefined && classesBehind(graph, owner.class).some(({ facts }) => facts.guarded.includes(name));

/** `no-unpassed-argument` has these, and `no-unknown-property` the rest. */
export const mayBeUnusedOption = (
  graph: Graph,
  template: Template,
  found: ThisProperties,
  reads: PropertyRead[],
  read: PropertyRead,
): boolean =>
  found.isClassic &&
  (isGuardedByClass(graph, found, read.name) || !isReliedOn(graph, template, reads, read)) &&
  propertyMeantBy(graph, template, found, read.name, read.node) === undefined;
