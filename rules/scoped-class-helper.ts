import {
  defineRule,
  getScopedCssBuildOfFile,
  getString,
  isHelperName,
  listHelperCalls,
  type Call,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'scoped-class-helper',
  description: 'A call of `scoped-class` that the build cannot replace',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const node of getScopedCssBuildOfFile(graph, template.module.file) ? listHelperCalls(graph, template) : []) {
        const message = findFault(node);
        if (message) report({ node, message });
      }
    },
  }),
});

function findFault({ path, params, pairs }: Call): string | undefined {
  const name = path.type === 'PathExpression' ? path.head : 'scoped-class';
  if (!isHelperName(name))
    return `The build knows this helper only by its name. Import it as scopedClass, not as ${name}.`;
  if (params.length === 1 && pairs.length === 0 && getString(params[0])) return undefined;
  const advice = params.length > 1 ? 'Put all the names in one string.' : 'For a choice, call it in each branch.';
  return `${name} is replaced at build time, so it takes exactly one string literal that is not empty.${params.length > 0 ? ` ${advice}` : ''}`;
}
