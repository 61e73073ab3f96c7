import { defineRule, describeCalleeFiles, getDeprecation, getSignature } from '../lib/rule/index.ts';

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
            component.template?.module.file === template.module.file && getDeprecation(graph, component) !== undefined,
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
            message: `${subject} is deprecated (${describeCalleeFiles(graph, invocation)}). ${texts[0]}`.trim(),
            source: subject,
          });
      };
      check(
        node,
        label,
        components.map((component) => getDeprecation(graph, component)),
      );
      for (const arg of args)
        check(
          arg.node,
          `@${arg.name} of ${label}`,
          components.map((component) => getSignature(graph, component)?.args.get(arg.name)?.deprecation),
        );
    },
  }),
});
