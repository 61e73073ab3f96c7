import { defineRule, type Node } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-deprecated',
  description: 'A component or an argument that is marked `@deprecated`',
  preset: 'strict',
  messages: {
    deprecated: '{subject} is deprecated ({files}). {reason}',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      const { node, label, args } = invocation;
      const components = invocation.callees?.map(({ component }) => component) ?? [];
      // A deprecated component may call itself.
      if (
        components.length === 0 ||
        components.some(
          (component) =>
            component.template?.module.file === checker.template.module.file &&
            checker.getDeprecation(component) !== undefined,
        )
      )
        return;
      const check = (at: Node, subject: string, reasons: (string | undefined)[]): void => {
        if (reasons.includes(undefined)) return;
        const data = { subject, files: checker.describeCalleeFiles(invocation), reason: reasons[0] };
        report({ node: at, messageId: 'deprecated', data, source: subject });
      };
      check(
        node,
        label,
        components.map((component) => checker.getDeprecation(component)),
      );
      for (const arg of args)
        check(
          arg.node,
          `@${arg.name} of ${label}`,
          components.map((component) => checker.getSignature(component)?.args.get(arg.name)?.deprecation),
        );
    },
  }),
});
