import { defineRule, findClosest, formatList, offerKeyChange, pluralize, type ReportById } from '../lib/rule/index.ts';
import { describeLookup } from './shared/lookups.ts';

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
    noModelInScript: 'Route "{owner}" needs {segments}. Pass a model after the name.',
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
            ...describeParam(route, node.key),
            meant,
            ...offerKeyChange(checker.template, node, meant, declared),
          });
        } else {
          report({ node: fault.node, ...describeModels(fault) });
        }
      }
    },
  }),
  scriptHint: /transitionTo|replace(With|Route)|urlFor/,
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const fault of checker.listTransitionFaults()) {
        const { node, route } = fault;
        if (fault.kind === 'too-many-models') report({ node, ...describeModels(fault) });
        else if (fault.kind === 'too-few-models')
          report({ node, ...describeModels(fault), messageId: 'noModelInScript' });
        else
          report({
            ...describeParam(route, node.name),
            ...describeLookup(node, findClosest(node.name, fault.declared), fault.declared),
          });
      }
    },
  }),
});

type Description = Omit<ReportById, 'node'>;

const describeParam = (route: string, name: string): Description => ({
  messageId: 'undeclaredParam',
  adviceId: 'declare',
  data: { route, name },
  source: name,
});

/** `owner` is the route that is left with no model, where there are too few. */
function describeModels(fault: { route: string; count: number; segments: string[]; owner?: string }): Description {
  const { route, count, segments, owner } = fault;
  const given = count === 0 ? 'no model' : pluralize(count, 'model');
  const common = { data: { route, owner, given, segments: formatList(segments) }, source: route };
  if (owner !== undefined) return { ...common, messageId: count === 0 ? 'noModel' : 'tooFew' };
  return { ...common, messageId: segments.length > 0 ? 'tooMany' : 'noSegment', adviceId: 'passFewer' };
}
