import { readsOf } from '../lib/graph/templates/index.ts';
import { doubtAboutRouteTemplate, routesRendering } from '../lib/graph/values/index.ts';
import {
  closest,
  defineRule,
  didYouMean,
  fixOrSuggestion,
  headOfTag,
  renamingName,
  routeGives,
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
      const reads = routesRendering(graph, template).length > 0 ? readsOf(graph, template).args : [];
      for (const { name, node } of reads) {
        const head = node.type === 'ElementNode' ? headOfTag(node) : node.head;
        if (head !== `@${name}` || GIVEN.includes(name) || doubtAboutRouteTemplate(graph, template)) continue;
        const meant = meantBy(graph, template, name);
        const isCertain =
          routeGives(graph, template, 'controller', name) === 'always' && !routeGives(graph, template, 'model', name);
        report({
          node,
          message: `@${name} is always undefined: a route's template gets only @model and @controller.${didYouMean(meant) || ' Read it from one of those, or remove it.'}`,
          source: `@${name}`,
          ...fixOrSuggestion(meant ? renamingName(template, node, head, meant) : undefined, isCertain),
        });
      }
    },
  }),
});

function meantBy(graph: Graph, template: Template, name: string): string | undefined {
  if (routeGives(graph, template, 'controller', name))
    return template.facts.form === 'file' ? `this.${name}` : `@controller.${name}`;
  if (routeGives(graph, template, 'model', name)) return `@model.${name}`;
  const near = closest(name, GIVEN);
  return near && `@${near}`;
}
