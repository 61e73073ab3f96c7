import { Checker, createNameChange, defineRule, findClosest, getTagHead, offerChange } from '../lib/rule/index.ts';

const GIVEN = ['model', 'controller'];

export default defineRule({
  name: 'no-unknown-route-argument',
  description: "An argument other than `@model` and `@controller` in a route's template",
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  messages: {
    unknown: "@{name} is always undefined: a route's template gets only @model and @controller.",
    readElsewhere: 'Read it from one of those, or remove it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      const reads = checker.listRoutesRendering().length > 0 ? checker.getReads().args : [];
      for (const { name, node } of reads) {
        const head = node.type === 'ElementNode' ? getTagHead(node) : node.head;
        if (head !== `@${name}` || GIVEN.includes(name) || checker.mayRenderOutsideRoute()) continue;
        const meant = findMeantBy(checker, name);
        const isCertain =
          checker.findRouteGives('controller', name) === 'always' && !checker.findRouteGives('model', name);
        report({
          node,
          messageId: 'unknown',
          adviceId: 'readElsewhere',
          data: { name },
          meant,
          source: `@${name}`,
          ...offerChange(meant ? createNameChange(checker.template, node, head, meant) : undefined, isCertain),
        });
      }
    },
  }),
});

function findMeantBy(checker: Checker, name: string): string | undefined {
  if (checker.findRouteGives('controller', name))
    return checker.template.facts.form === 'file' ? `this.${name}` : `@controller.${name}`;
  if (checker.findRouteGives('model', name)) return `@model.${name}`;
  const near = findClosest(name, GIVEN);
  return near && `@${near}`;
}
