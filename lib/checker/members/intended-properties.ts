// What a property that does not exist was meant to be: another name, or an option that no caller uses.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import { getParent, getParentOrSelf, listAncestors, listBlockParamsAround } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findClosest } from '../../support/suggest.ts';
import { findUsesOfRead, getArguments, getBaseClasses, type Use } from '../contracts/index.ts';
import { isContent } from '../evaluation/index.ts';
import { findUnreadNamesake } from '../inference/index.ts';
import { isMainTemplate, isRouteTemplateFile } from '../resolve/index.ts';
import { isHelperByMistake, lacksParentheses, type PropertyRead, type ThisProperties } from './properties.ts';

export const isOfRoute = (graph: Graph, template: Template): boolean =>
  isRouteTemplateFile(graph, template.module.file) && isMainTemplate(template);

export function findPropertyMeantBy(
  graph: Graph,
  template: Template,
  found: ThisProperties | undefined,
  name: string,
  node: Node,
): string | undefined {
  const params = listBlockParamsAround(template, node);
  if (params.includes(name) || isHelperByMistake(graph, template, name)) return name;
  if (lacksParentheses(graph, template, node)) return `(${name} …)`;
  const { owner, instance, isClassic } = found ?? {};
  if (found && !instance && isOfRoute(graph, template)) return name === 'model' ? '@model' : `@controller.${name}`;
  // A classic component reads every argument that it has a property for.
  if (owner && !isClassic && getArguments(graph, owner).names.has(name)) return `@${name}`;
  // In `<Form @model={{this.model}} @mode={{this.mode}} />`, the two are meant to differ.
  const property = findClosest(
    name,
    (instance?.names ?? []).filter((other) => !isPassedBeside(template, node, other)),
  );
  if (property) return `this.${property}`;
  const namesake = instance && !isClassic ? findUnreadNamesake(graph, template, node, instance.names) : undefined;
  if (namesake) return `this.${namesake}`;
  return node.type === 'PathExpression' && node.head !== 'this' ? findClosest(name, params) : undefined;
}

function isPassedBeside(template: Template, node: Node, name: string): boolean {
  const call = listAncestors(template, node).find(({ type }) => type === 'AttrNode' || type === 'HashPair');
  const holder = call && getParent(template, call);
  const names = holder?.type === 'ElementNode' ? holder.attributes.map((each) => each.name.replace('@', '')) : [];
  const keys = holder && isCall(holder) ? holder.pairs.map(({ key }) => key) : [];
  const written = call?.type === 'AttrNode' ? call.name.replace('@', '') : call?.type === 'HashPair' && call.key;
  return name !== written && [...names, ...keys].includes(name);
}

/** Whether the template needs a property: it never tests it, and here does more than pass it on whole. */
function isReliedOn(graph: Graph, template: Template, reads: PropertyRead[], read: PropertyRead): boolean {
  const listUses = (each: PropertyRead): Use[] => findUsesOfRead(graph, template, each);
  const isLoop = (use: Use): boolean =>
    use.kind === 'passed' && (use.helper?.name === 'each' || use.helper?.name === 'each-in');
  const isOptional = (use: Use): boolean =>
    use.path.length === 0 && (use.kind === 'tested' || use.isCopy === true || isLoop(use));
  if (reads.some((each) => each.name === read.name && listUses(each).some(isOptional))) return false;
  const isPassedOn = ({ kind, node }: Use): boolean => {
    const call = isCall(node) ? node : getParentOrSelf(template, node);
    return kind === 'forwarded' || (call.type === 'MustacheStatement' && !isContent(template, call));
  };
  return listUses(read).some((use) => use.path.length > 0 || !isPassedOn(use));
}

const isGuardedByClass = (graph: Graph, { owner }: ThisProperties, name: string): boolean =>
  owner?.class !== undefined && getBaseClasses(graph, owner.class).some(({ facts }) => facts.guarded.includes(name));

/** Whether a property that a classic component lacks may be an option that no caller uses. */
export const mayBeUnusedOption = (
  graph: Graph,
  template: Template,
  found: ThisProperties,
  reads: PropertyRead[],
  read: PropertyRead,
): boolean =>
  found.isClassic &&
  (isGuardedByClass(graph, found, read.name) || !isReliedOn(graph, template, reads, read)) &&
  findPropertyMeantBy(graph, template, found, read.name, read.node) === undefined;
