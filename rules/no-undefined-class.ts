import {
  createRenaming,
  defineRule,
  didYouMean,
  findClosest,
  isSolePlainRespelling,
  listUndefinedClasses,
  offerChange,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-undefined-class',
  description: 'A scoped class that its stylesheet lacks',
  preset: 'recommended',
  topic: 'undefined class',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, name, file, known } of listUndefinedClasses(graph, template)) {
        const remark = [...known].length === 0 ? ', which is missing or has no classes' : '';
        const meant = findClosest(name, known);
        const [before = '', ...after] = template.facts.source.slice(node.start, node.end).split(name);
        const subject =
          node.type === 'Template'
            ? `The class ${name}, which the script gives to scopedClass(),`
            : `The class ${name}`;
        report({
          node,
          message: `${subject} is not defined in ${graph.project.displayPath(file)}${remark}.${didYouMean(meant) || ' Define it there, or remove it.'}`,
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
