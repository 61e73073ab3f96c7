import { argumentsOf } from '../lib/graph/contracts/index.ts';
import { hasThisFallback, isMainTemplate, isRouteTemplateFile } from '../lib/graph/resolve/index.ts';
import { evaluatorOf, isContent } from '../lib/graph/templates/index.ts';
import { argumentsPassedTo } from '../lib/graph/usage/index.ts';
import {
  bareValuesIn,
  propertiesOfThis,
  propertyReadsIn,
  shapeHas,
  type PropertyRead,
  type ThisProperties,
} from '../lib/graph/values/index.ts';
import {
  blockParamsAround,
  closest,
  defineRule,
  didYouMean,
  isLocalFile,
  parentOf,
  parentOrSelf,
  renamingName,
  savedVersionOf,
  words,
  type Graph,
  type Node,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-property',
  description: 'A `this.x` that the component or the controller does not have',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const reads = propertyReadsIn(graph, template);
      const bare = hasThisFallback(graph, template.module) ? [] : bareValuesIn(graph, template);
      const found = reads.length + bare.length > 0 ? propertiesOfThis(graph, template) : undefined;
      const fault = (node: PropertyRead['node'], written: string, problem: string, advice: string, meant?: string) =>
        report({
          node,
          message: `${written} ${problem}.${didYouMean(meant) || advice}`,
          source: written,
          suggestion:
            meant && node.type === 'PathExpression' ? renamingName(template, node, written, meant) : undefined,
        });
      for (const node of bare) {
        const isProperty = found?.shape && shapeHas(found.shape, node.head);
        const meant = isProperty ? `this.${node.head}` : meantBy(graph, template, found, node.head, node);
        const problem = 'is not in scope, and from Ember 4 a bare name is not looked up on this';
        fault(node, node.head, problem, ` Write this.${node.head} or @${node.head}.`, meant);
      }
      if (!found) return;
      for (const read of reads) {
        const { name, node, isBare } = read;
        if (found.shape && shapeHas(found.shape, name)) continue;
        const meant = meantBy(graph, template, found, name, node);
        // In a classic component it may be an option that no caller uses yet.
        if (found.isClassic && !meant && !isReliedOn(graph, template, reads, read)) continue;
        if (found.proveAbsent(name)?.kind !== 'proof') continue;
        const written = isBare ? name : `this.${name}`;
        const passed = !found.isClassic && isPassed(graph, template, name) ? `@${name}` : undefined;
        fault(node, written, problemOf(graph, template, found), adviceOn(graph, found, name), passed ?? meant);
      }
    },
  }),
});

function problemOf(graph: Graph, template: Template, { shape, isClassic }: ThisProperties): string {
  if (!shape)
    return isOfRoute(graph, template)
      ? "is undefined: a route's <template> has no this, and gets its controller as @controller"
      : 'is undefined: this component has no class';
  const place = shape.file === undefined ? undefined : ` (${graph.project.displayPath(shape.file)})`;
  if (shape.self?.role === 'controller')
    return `is not defined by ${shape.label}${place ?? ', which has no class'}, and no route sets it`;
  if (!place) return 'is passed by no caller, and the component has no class';
  return `is not defined by the class${place}${isClassic ? ', and no caller passes it' : ''}`;
}

function adviceOn(graph: Graph, { shape }: ThisProperties, name: string): string {
  if (!shape) return ` Pass it and read @${name}, or remove it.`;
  return shape.file && isLocalFile(graph, shape.file) ? ' Define it there, or remove it.' : ' Remove it.';
}

function isPassed(graph: Graph, template: Template, name: string): boolean {
  const saved = savedVersionOf(template);
  return saved !== undefined && argumentsPassedTo(graph, saved).has(name);
}

const isOfRoute = (graph: Graph, template: Template): boolean =>
  isRouteTemplateFile(graph, template.module.file) && isMainTemplate(template);

function meantBy(
  graph: Graph,
  template: Template,
  found: ThisProperties | undefined,
  name: string,
  node: Node,
): string | undefined {
  const params = blockParamsAround(template, node);
  if (params.includes(name)) return name;
  const { owner, shape, isClassic } = found ?? {};
  if (found && !shape && isOfRoute(graph, template)) return name === 'model' ? '@model' : `@controller.${name}`;
  // A classic component reads every argument that it has a property for.
  if (owner && !isClassic && argumentsOf(graph, owner).names.has(name)) return `@${name}`;
  const property = closest(name, shape?.names ?? []);
  if (property) return `this.${property}`;
  return node.type === 'PathExpression' && node.head !== 'this' ? closest(name, params) : undefined;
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
