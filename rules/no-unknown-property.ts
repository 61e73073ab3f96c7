import { hasThisFallback } from '../lib/graph/resolve/index.ts';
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
  defineRule,
  didYouMean,
  isLocalFile,
  isOfRoute,
  mayBeUnusedOption,
  propertyMeantBy,
  renamingName,
  savedVersionOf,
  type Graph,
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
      const fault = (
        node: PropertyRead['node'],
        written: string,
        problem: string,
        advice: string,
        meant?: string,
      ): void =>
        report({
          node,
          message: `${written} ${problem}.${didYouMean(meant) || advice}`,
          source: written,
          suggestion:
            meant && node.type === 'PathExpression' ? renamingName(template, node, written, meant) : undefined,
        });
      for (const node of bare) {
        const isProperty = found?.shape && shapeHas(found.shape, node.head);
        const meant = isProperty ? `this.${node.head}` : propertyMeantBy(graph, template, found, node.head, node);
        const problem = 'is not in scope, and from Ember 4 a bare name is not looked up on this';
        fault(
          node,
          node.head,
          problem,
          ` If it is a property or an argument, write this.${node.head} or @${node.head}.`,
          meant,
        );
      }
      if (!found) return;
      for (const read of reads) {
        const { name, node, isBare } = read;
        if (found.shape && shapeHas(found.shape, name)) continue;
        if (mayBeUnusedOption(graph, template, found, reads, read) || found.proveAbsent(name)?.kind !== 'proof')
          continue;
        const meant = propertyMeantBy(graph, template, found, name, node);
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
  if (!shape.file && shape.self?.role === 'controller')
    return ' Define it in a controller, set it in the route, or remove it.';
  return shape.file && isLocalFile(graph, shape.file) ? ' Define it there, or remove it.' : ' Remove it.';
}

function isPassed(graph: Graph, template: Template, name: string): boolean {
  const saved = savedVersionOf(template);
  return saved !== undefined && argumentsPassedTo(graph, saved).has(name);
}
