import { argumentsOf } from '../lib/graph/contracts/arguments.ts';
import { unknownPropertiesIn } from '../lib/graph/contracts/properties.ts';
import { defineRule } from '../lib/rule/define.ts';
import { renaming } from '../lib/rule/edits.ts';
import { closest, didYouMean } from '../lib/support/suggest.ts';

export default defineRule({
  name: 'no-unknown-property',
  description: 'A `this.x` that the backing class does not have',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const found = unknownPropertiesIn(graph, template);
      if (!found) return;
      const { reads, known, owner } = found;
      const fault = owner.class
        ? `is not defined by the class (${graph.project.shown(owner.class.module.file)})`
        : 'is undefined: this component has no class';
      for (const { name, node } of reads) {
        const isArgument = argumentsOf(graph, owner).names.has(name);
        const property = closest(name, known);
        const meant = isArgument || !owner.class ? `@${name}` : property && `this.${property}`;
        report({
          node,
          message: `this.${name} ${fault}.${didYouMean(meant) || ' Define it there, or remove it.'}`,
          source: `this.${name}`,
          suggestion: meant && node.type === 'PathExpression' ? renaming(node.start, `this.${name}`, meant) : undefined,
        });
      }
    },
  }),
});
