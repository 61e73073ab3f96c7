// What a property that does not exist was meant to be: another name, or an option that no caller uses.
import { isCall, type Node } from '../extract/template/nodes.ts';
import { ancestorsOf, blockParamsAround, parentOf, parentOrSelf } from '../extract/template/outline.ts';
import { argumentsOf, classesBehind, findUsesOfRead, type Use } from '../graph/contracts/index.ts';
import { isMainTemplate, isRouteTemplateFile } from '../graph/resolve/index.ts';
import { isContent } from '../graph/templates/index.ts';
import { isHelperByMistake, unreadNamesakeOf, type PropertyRead, type ThisProperties } from '../graph/values/index.ts';
import type { Graph, Template } from '../state/index.ts';
import { closest } from '../support/suggest.ts';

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
  const { owner, instance, isClassic } = found ?? {};
  if (found && !instance && isOfRoute(graph, template)) return name === 'model' ? '@model' : `@controller.${name}`;
  // A classic component reads every argument that it has a property for.
  if (owner && !isClassic && argumentsOf(graph, owner).names.has(name)) return `@${name}`;
  // In `<Form @model={{this.model}} @mode={{this.mode}} />`, the two are meant to differ.
  const property = closest(
    name,
    (instance?.names ?? []).filter((other) => !isPassedBeside(template, node, other)),
  );
  if (property) return `this.${property}`;
  const namesake = instance && !isClassic ? unreadNamesakeOf(graph, template, node, instance.names) : undefined;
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

/** Whether the template needs a property: it never tests it, and here does more than pass it on whole. */
function isReliedOn(graph: Graph, template: Template, reads: PropertyRead[], read: PropertyRead): boolean {
  const listUses = (each: PropertyRead): Use[] => findUsesOfRead(graph, template, each);
  const isLoop = (use: Use): boolean =>
    use.kind === 'passed' && (use.helper?.name === 'each' || use.helper?.name === 'each-in');
  const isOptional = (use: Use): boolean =>
    use.path.length === 0 && (use.kind === 'tested' || use.isCopy === true || isLoop(use));
  if (reads.some((each) => each.name === read.name && listUses(each).some(isOptional))) return false;
  const isPassedOn = ({ kind, node }: Use): boolean => {
    const call = isCall(node) ? node : parentOrSelf(template, node);
    return kind === 'forwarded' || (call.type === 'MustacheStatement' && !isContent(template, call));
  };
  return listUses(read).some((use) => use.path.length > 0 || !isPassedOn(use));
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
