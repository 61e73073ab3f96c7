import { deprecationOf, signatureOf } from '../lib/graph/contracts/index.ts';
import { filesOf } from '../lib/graph/templates/index.ts';
import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-deprecated',
  description: 'A component or an argument that is marked `@deprecated`',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { node, label, args } = invocation;
      const components = invocation.callees?.map(({ component }) => component) ?? [];
      // A deprecated component may call itself.
      if (
        components.length === 0 ||
        components.some(
          (component) =>
            component.template?.module.file === template.module.file && deprecationOf(graph, component) !== undefined,
        )
      )
        return;
      const check = (
        at: Parameters<typeof report>[0]['node'],
        subject: string,
        texts: (string | undefined)[],
      ): void => {
        if (!texts.includes(undefined))
          report({
            node: at,
            message: `${subject} is deprecated (${filesOf(graph, invocation)}). ${texts[0]}`.trim(),
            source: subject,
          });
      };
      check(
        node,
        label,
        components.map((component) => deprecationOf(graph, component)),
      );
      for (const arg of args)
        check(
          arg.node,
          `@${arg.name} of ${label}`,
          components.map((component) => signatureOf(graph, component)?.args.get(arg.name)?.deprecation),
        );
    },
  }),
});
