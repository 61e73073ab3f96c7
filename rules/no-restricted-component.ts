import { defineRule, isNamed, listPossibleComponents } from '../lib/rule/index.ts';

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
  create: ({ graph, template, options, report }) => ({
    Invocation({ node, label, target, args }) {
      const components = listPossibleComponents(target);
      for (const { name, arguments: restricted, message } of options.components) {
        if (!components.some((component) => isNamed(graph, template, component, name))) continue;
        const advice = message ? ` ${message}` : '';
        if (!restricted)
          report({ node, message: `${label} is the component ${name}, which is restricted.${advice}`, source: label });
        for (const arg of args.filter((each) =>
          restricted?.some((written) => written.replace(/^@/, '') === each.name),
        )) {
          report({
            node: arg.node,
            message: `The argument @${arg.name} of ${name} is restricted.${advice}`,
            source: `${label} @${arg.name}`,
          });
        }
      }
    },
  }),
});
