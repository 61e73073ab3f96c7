import { defineRule, formatChain, type Limits } from '../lib/rule/index.ts';

export default defineRule<Limits>({
  name: 'boundaries',
  description: 'A component from a target that this template may not render from',
  options: (z) =>
    z
      .strictObject({
        allow: z.array(z.string()).optional(),
        deny: z.array(z.string()).optional(),
        transitive: z.boolean().optional(),
      })
      .refine(({ allow, deny }) => allow ?? deny, 'expected an allow or a deny list of targets'),
  targetsIn: ({ allow = [], deny = [] }) => [...allow, ...deny],
  messages: {
    denied: '{chain} ({file}) is in {origin}, which this template may not render from.',
    notAllowed: '{chain} ({file}) is in {origin}, and this template may render only from {allowed}.',
    move: 'Move it, or have the caller pass it in.',
  },
  create({ checker, options, report }) {
    const { allow = [], deny = [] } = options;
    const findViolation = checker.createBoundaryCheck(options);
    return {
      Invocation(invocation) {
        const violation = findViolation(invocation);
        if (!violation) return;
        const { targets, file } = violation.callee;
        report({
          node: invocation.node,
          messageId: targets.some((name) => deny.includes(name)) ? 'denied' : 'notAllowed',
          adviceId: 'move',
          data: {
            chain: formatChain(violation.chain.map((call) => call.label)),
            file: checker.displayPath(file),
            origin: targets.length > 0 ? `the target ${targets.join(', ')}` : 'no target',
            allowed: ['its own target', ...allow].join(', '),
          },
          source: invocation.label,
        });
      },
    };
  },
});
