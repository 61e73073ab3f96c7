import { defineRule, getString, isHelperName, type Call, type Wording } from '../lib/rule/index.ts';

export default defineRule({
  name: 'scoped-class-helper',
  description: 'A call of `scoped-class` that the build cannot replace',
  preset: 'recommended',
  kind: 'bug',
  messages: {
    renamed: 'The build knows this helper only by its name. Import it as scopedClass, not as {name}.',
    notLiteral: '{name} is replaced at build time, so it takes exactly one string literal that is not empty.',
    join: 'Put all the names in one string.',
    callInBranches: 'For a choice, call it in each branch.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const node of checker.getScopedCssBuildOfFile(checker.template.module.file)
        ? checker.listHelperCalls()
        : []) {
        const fault = findFault(node);
        if (fault) report({ node, ...fault });
      }
    },
  }),
});

function findFault({ path, params, pairs }: Call): Wording | undefined {
  const name = path.type === 'PathExpression' ? path.head : 'scoped-class';
  if (!isHelperName(name)) return { messageId: 'renamed', data: { name } };
  if (params.length === 1 && pairs.length === 0 && getString(params[0])) return undefined;
  const advice = params.length > 1 ? 'join' : 'callInBranches';
  return { messageId: 'notLiteral', adviceId: params.length > 0 ? advice : undefined, data: { name } };
}
