import { defineRule, listPossibleComponents } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-restricted-component',
  description: 'A component, or an argument of one, that the team has ruled out',
  options: (z) =>
    z.strictObject({
      components: z
        .array(
          z.strictObject({
            name: z.string().min(1),
            arguments: z.array(z.string()).optional(),
            message: z.string().optional(),
          }),
        )
        .default([]),
    }),
  messages: {
    component: '{label} is the component "{name}", which is restricted. {message}',
    argument: 'The argument @{argument} of "{name}" is restricted. {message}',
  },
  create: ({ checker, options, report }) => ({
    Invocation({ node, label, target, args }) {
      const components = listPossibleComponents(target);
      for (const { name, arguments: restricted, message } of options.components) {
        if (!components.some((component) => checker.isNamed(component, name))) continue;

        if (!restricted) report({ node, messageId: 'component', data: { label, name, message }, source: label });
        for (const arg of args.filter((each) =>
          restricted?.some((written) => written.replace(/^@/, '') === each.name),
        )) {
          report({
            node: arg.node,
            messageId: 'argument',
            data: { argument: arg.name, name, message },
            source: `${label} @${arg.name}`,
          });
        }
      }
    },
  }),
});
