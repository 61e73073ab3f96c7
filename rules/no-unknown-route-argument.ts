import {
  createNameChange,
  defineRule,
  didYouMean,
  findClosest,
  findRouteGives,
  getReads,
  getTagHead,
  listRoutesRendering,
  mayRenderOutsideRoute,
  offerChange,
  type Graph,
  type Template,
} from '../lib/rule/index.ts';

const GIVEN = ['model', 'controller'];

export default defineRule({
  name: 'no-unknown-route-argument',
  description: "An argument other than `@model` and `@controller` in a route's template",
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const reads = listRoutesRendering(graph, template).length > 0 ? getReads(graph, template).args : [];
      for (const { name, node } of reads) {
        const head = node.type === 'ElementNode' ? getTagHead(node) : node.head;
        if (head !== `@${name}` || GIVEN.includes(name) || mayRenderOutsideRoute(graph, template)) continue;
        const meant = findMeantBy(graph, template, name);
        const isCertain =
          findRouteGives(graph, template, 'controller', name) === 'always' &&
          !findRouteGives(graph, template, 'model', name);
        report({
          node,
          message: `@${name} is always undefined: a route's template gets only @model and @controller.${didYouMean(meant) || ' Read it from one of those, or remove it.'}`,
          source: `@${name}`,
          ...offerChange(meant ? createNameChange(template, node, head, meant) : undefined, isCertain),
        });
      }
    },
  }),
});

function findMeantBy(graph: Graph, template: Template, name: string): string | undefined {
  if (findRouteGives(graph, template, 'controller', name))
    return template.facts.form === 'file' ? `this.${name}` : `@controller.${name}`;
  if (findRouteGives(graph, template, 'model', name)) return `@model.${name}`;
  const near = findClosest(name, GIVEN);
  return near && `@${near}`;
}
