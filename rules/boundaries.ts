import {
  defineRule,
  findCallsTowards,
  findReachable,
  findTargetsOfComponent,
  formatChain,
  getOrCompute,
  getSettingsWithTargets,
  listPossibleComponents,
  listTargetsOfFile,
  query,
  type Invocation,
  type Membership,
  type Settings,
  type Template,
} from '../lib/rule/index.ts';

interface Limits {
  allow?: string[];
  deny?: string[];
  transitive?: boolean;
}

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
  create({ graph, template, options, report }) {
    const { allow = [], deny = [], transitive } = options;
    const { file } = template.module;
    const settings = getSettingsWithTargets(graph, file, [...allow, ...deny], 'boundaries');
    const home = listTargetsOfFile(settings, file);
    const breachAt = ({ target }: Invocation): Membership | undefined =>
      listPossibleComponents(target)
        .map((component) => findBreachBy(findTargetsOfComponent(graph, settings, component), options, home))
        .find(Boolean);
    const steps = (): Map<Template, Invocation> =>
      getOrCompute(getSearchesUnder(graph, settings), JSON.stringify([options, home]), () =>
        findCallsTowards(graph, (call) => !!breachAt(call)),
      );
    const onward = (call: Invocation): Invocation[] =>
      transitive && !breachAt(call)
        ? listPossibleComponents(call.target)
            .flatMap((callee) => (callee.template && steps().get(callee.template)) || [])
            .slice(0, 1)
        : [];
    return {
      Invocation(invocation) {
        const { node, label, target } = invocation;
        // The templates of one file are one piece of code.
        if (listPossibleComponents(target).every((callee) => callee.template?.module.file === file)) return;
        const chain = [...findReachable<Invocation>([invocation], onward)];
        const breach = breachAt(chain.at(-1) ?? invocation);
        if (!breach) return;
        const origin = breach.targets.length > 0 ? `the target ${breach.targets.join(', ')}` : 'no target';
        const limit = breach.targets.some((name) => deny.includes(name))
          ? 'which this template may not render from'
          : `and this template may render only from ${['its own target', ...allow].join(', ')}`;
        report({
          node,
          message: `${formatChain(chain.map((call) => call.label))} (${graph.project.displayPath(breach.file)}) is in ${origin}, ${limit}. Move it, or have the caller pass it in.`,
          source: label,
        });
      },
    };
  },
});

/** One search of the project serves every template that has the same limits. */
const getSearchesUnder = query((_graph, _settings: Settings) => new Map<string, Map<Template, Invocation>>());

/** The callee with its denied targets, or with all of them if none is allowed. `home` has those of the caller. */
function findBreachBy(
  callee: Membership | undefined,
  { allow, deny = [] }: Limits,
  home: string[],
): Membership | undefined {
  if (!callee) return undefined;
  const denied = callee.targets.filter((name) => deny.includes(name));
  if (denied.length > 0) return { ...callee, targets: denied };
  const isAtHome = home.length > 0 && home.every((name) => callee.targets.includes(name));
  return allow && !isAtHome && !callee.targets.some((name) => allow.includes(name)) ? callee : undefined;
}
