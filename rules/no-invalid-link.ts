import { defineRule, findClosest, formatList, offerKeyChange, pluralize } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-link',
  description: 'A link whose models or query params do not fit its route',
  preset: 'recommended',
  kind: 'bug',
  kinds: { undeclaredParam: 'dead-code' },
  isFixable: true,
  messages: {
    modelAndModels:
      '{label} takes @model or @models, and Ember throws when it gets both. Put all the models in @models.',
    undeclaredParam: 'No controller or route on the way to "{route}" declares the query param "{name}".',
    noModel: 'Route "{owner}" needs {segments}. Pass @model.',
    tooFew: 'Route "{owner}" needs {segments}, and the link gives only {given} for "{route}". Add to @models.',
    tooMany: 'The link gives {given}, but the route "{route}" has only {segments}, so Ember throws.',
    noSegment: 'The link gives {given}, but the route "{route}" has no dynamic segment, so Ember throws.',
    passFewer: 'Pass fewer models, or change the route.',
    declare: 'Add it to queryParams, or remove it.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      for (const fault of checker.listLinkFaults(invocation)) {
        if (fault.kind === 'model-and-models') {
          report({
            node: fault.node,
            messageId: 'modelAndModels',
            data: { label: invocation.label },
            source: '@models',
          });
        } else if (fault.kind === 'undeclared-param') {
          const { node, route, declared } = fault;
          const meant = findClosest(node.key, declared);
          report({
            node,
            messageId: 'undeclaredParam',
            adviceId: 'declare',
            data: { route, name: node.key },
            meant,
            source: node.key,
            ...offerKeyChange(checker.template, node, meant, declared),
          });
        } else {
          const { node, route, count, segments } = fault;
          const data = {
            route,
            given: count === 0 ? 'no model' : pluralize(count, 'model'),
            segments: formatList(segments),
          };
          if (fault.kind === 'too-few-models')
            report({
              node,
              messageId: count === 0 ? 'noModel' : 'tooFew',
              data: { ...data, owner: fault.owner },
              source: route,
            });
          else
            report({
              node,
              messageId: segments.length > 0 ? 'tooMany' : 'noSegment',
              adviceId: 'passFewer',
              data,
              source: route,
            });
        }
      }
    },
  }),
});
