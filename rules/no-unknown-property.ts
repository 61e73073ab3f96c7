import {
  Checker,
  createNameChange,
  createRenaming,
  defineRule,
  offerChange,
  type Advice,
  type ThisProperties,
  type UnknownProperty,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-property',
  description: 'A `this.x` that the component or the controller does not have',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  scriptHint: /\bthis\b|computed|macro/,
  messages: {
    bare: '{written} is not in scope, and from Ember 4 a bare name is not looked up on this.',
    inRouteTag: "{written} is undefined: a route's <template> has no this, and gets its controller as @controller.",
    noClass: '{written} is undefined: this component has no class.',
    noController: '{written} is not defined by {label}, which has no class, and no route sets it.',
    notInController: '{written} is not defined by {label} ({file}), and no route sets it.',
    notPassed: '{written} is passed by no caller, and the component has no class.',
    notInClass: '{written} is not defined by the class ({file}).',
    notInClassicClass: '{written} is not defined by the class ({file}), and no caller passes it.',
    inScript: 'this.{name} is undefined: {label} has no such property.',
    inject: 'Inject it, as in @service {name}.',
    removed: 'Ember {removedIn} removed it.',
    defineHere: 'Define it, or remove this code.',
    addPrefix: 'If it is a property or an argument, write this.{name} or @{name}.',
    addController: 'Define it in a controller, set it in the route, or remove it.',
    define: 'Define it there, or remove it.',
    remove: 'Remove it.',
    pass: 'Pass it and read @{name}, or remove it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      const reportProperty = (
        { node, name, written, meant, isCertain, isOnlyPassedOn }: UnknownProperty,
        wording: Explanation,
      ): void =>
        report({
          ...wording,
          node,
          data: { ...wording.data, name, written },
          meant,
          source: written,
          kind: isOnlyPassedOn ? 'dead-code' : 'bug',
          ...offerChange(
            meant && !meant.endsWith('…)') ? createNameChange(checker.template, node, written, meant) : undefined,
            isCertain,
          ),
        });
      for (const property of checker.listUnboundNames())
        reportProperty(property, { messageId: 'bare', adviceId: 'addPrefix' });
      const unknown = checker.listUnknownProperties();
      const found = unknown.length > 0 ? checker.getThisProperties() : undefined;
      if (found) for (const property of unknown) reportProperty(property, explain(checker, found));
    },
  }),
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const read of checker.listUnknownThisReads()) {
        const { name, label, start, meant, isService, isShorthand, removedIn } = read;
        const otherwise = removedIn ? 'removed' : 'defineHere';
        report({
          node: read,
          messageId: 'inScript',
          adviceId: isService ? 'inject' : otherwise,
          data: { name, label, removedIn },
          meant: meant && `this.${meant}`,
          source: `this.${name}`,
          suggestion: meant && !isShorthand ? createRenaming(start, name, meant) : undefined,
        });
      }
    },
  }),
});

type Explanation = Advice & { messageId: string };

/** Says why `this` lacks a property, by what `this` is. */
function explain(checker: Checker, { instance, isClassic }: ThisProperties): Explanation {
  if (!instance) return { messageId: checker.isOfRoute() ? 'inRouteTag' : 'noClass', adviceId: 'pass' };
  const { file, label, self } = instance;
  const isController = self?.role === 'controller';
  if (file === undefined)
    return isController
      ? { messageId: 'noController', adviceId: 'addController', data: { label } }
      : { messageId: 'notPassed', adviceId: 'remove' };
  const advice = {
    adviceId: checker.isLocalFile(file) ? 'define' : 'remove',
    data: { label, file: checker.displayPath(file) },
  };
  if (isController) return { ...advice, messageId: 'notInController' };
  return { ...advice, messageId: isClassic ? 'notInClassicClass' : 'notInClass' };
}
