import {
  defineRule,
  getSignature,
  isExcusedFromTypes,
  isLocalFile,
  isTestModule,
  listIntendedArguments,
  listPositionalNames,
  reliesOn,
  type ComponentValue,
  type Graph,
  type Invocation,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-missing-argument',
  description: 'A call that lacks an argument which the signature requires',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { node, label, role, callees } = invocation;
      if (role !== 'render' || !callees) return;
      const [first = [], ...others] = callees.map((callee) => listRequired(graph, invocation, callee));
      const required = first.filter(({ name }) => others.every((each) => each.some((other) => other.name === name)));
      // A test passes only what it is about, and fails by itself if that is too little.
      if (required.length === 0 || isTestModule(graph, template.module)) return;
      const meant = new Set(listIntendedArguments(graph, template, invocation));
      for (const { name, file } of required) {
        if (meant.has(name) || isExcusedFromTypes(template, node)) continue;
        const isReliedOn = ({ component, curried }: ComponentValue): boolean =>
          reliesOn(graph, component, name, (other) => meant.has(other) || curried.has(other));
        if (!callees.every(isReliedOn)) continue;
        const advice = isLocalFile(graph, file) ? 'Pass it, or make it optional there.' : 'Pass it.';
        report({
          node,
          message: `${label} requires @${name} (${graph.project.displayPath(file)}). ${advice}`,
          source: `${label} @${name}`,
        });
      }
    },
  }),
});

/** What a signature requires, less what is curried or may be passed by position. */
function listRequired(
  graph: Graph,
  invocation: Invocation,
  { component, curried, positionals }: ComponentValue,
): { name: string; file: string }[] {
  const signature = getSignature(graph, component);
  if (!signature) return [];
  const positional = positionals + invocation.positionals.length > 0 ? listPositionalNames(graph, component) : [];
  return [...signature.args]
    .filter(([name, { isRequired }]) => isRequired && !curried.has(name) && !positional.includes(name))
    .map(([name]) => ({ name, file: signature.file }));
}
