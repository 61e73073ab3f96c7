import { createRenaming, defineRule, findClosest, isSolePlainRespelling, offerChange } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-undefined-class',
  description: 'A scoped class that its stylesheet lacks',
  preset: 'recommended',
  kind: 'bug',
  topic: 'undefined class',
  isFixable: true,
  messages: {
    undefinedClass: 'The class "{name}" is not defined in {file}{remark}.',
    undefinedInScript: 'The class "{name}", which the script gives to scopedClass(), is not defined in {file}{remark}.',
    define: 'Define it there, or remove it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, name, file, known } of checker.listUndefinedClasses()) {
        const remark = [...known].length === 0 ? ', which is missing or has no classes' : '';
        const meant = findClosest(name, known);
        const [before = '', ...after] = checker.template.facts.source.slice(node.start, node.end).split(name);
        report({
          node,
          messageId: node.type === 'Template' ? 'undefinedInScript' : 'undefinedClass',
          adviceId: 'define',
          // With no stylesheet at all, the styles were more likely lost than dropped.
          kind: remark ? 'bug' : 'dead-code',
          data: { name, file: checker.displayPath(file), remark },
          meant,
          source: name,
          ...offerChange(
            meant && after.length === 1 && node.type !== 'Template'
              ? createRenaming(node.start + before.length, name, meant)
              : undefined,
            isSolePlainRespelling(name, meant, known),
          ),
        });
      }
    },
  }),
});
