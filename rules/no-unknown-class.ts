import { createRenaming, defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-class',
  description: 'A class that no stylesheet defines, and that is a likely slip',
  preset: 'strict',
  kind: 'bug',
  topic: 'unknown class',
  messages: {
    unknown: 'No stylesheet defines the class "{name}".',
    unknownUtility: 'Tailwind has no class "{name}", and no stylesheet defines it.',
    defineVariant: 'Correct its variant, or define that.',
    addToTheme: 'Use a value that the theme has, or add it there.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, name, start, meant, isUtility, lacksVariant } of checker.listUnknownClasses()) {
        report({
          node,
          span: start === undefined ? undefined : { start, end: start + name.length },
          messageId: isUtility ? 'unknownUtility' : 'unknown',
          adviceId: lacksVariant ? 'defineVariant' : 'addToTheme',
          data: { name },
          meant,
          source: name,
          // The right class changes how the page looks, so a person decides.
          suggestion: meant && start !== undefined ? createRenaming(start, name, meant) : undefined,
        });
      }
    },
  }),
});
