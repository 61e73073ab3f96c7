import { argumentsOf, propertiesOfThis } from '../lib/graph/contracts/index.ts';
import { readsOf } from '../lib/graph/templates/index.ts';
import { closest, defineRule, didYouMean, isLocalFile, renamingName } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-property',
  description: 'A `this.x` that the backing class does not have',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const reads = readsOf(graph, template).properties;
      const found = reads.length > 0 && propertiesOfThis(graph, template);
      if (!found) return;
      const { names, owner, proveAbsent } = found;
      const fault = owner.class
        ? `is not defined by the class (${graph.project.displayPath(owner.class.module.file)})`
        : 'is undefined: this component has no class';
      const isInstalled = owner.class && !isLocalFile(graph, owner.class.module.file);
      const advice = isInstalled ? ' Remove it.' : ' Define it there, or remove it.';
      for (const { name, node } of reads.filter((read) => proveAbsent(read.name)?.kind === 'proof')) {
        const isArgument = argumentsOf(graph, owner).names.has(name);
        const property = closest(name, names);
        const meant = isArgument || !owner.class ? `@${name}` : property && `this.${property}`;
        report({
          node,
          message: `this.${name} ${fault}.${didYouMean(meant) || advice}`,
          source: `this.${name}`,
          suggestion:
            meant && node.type === 'PathExpression' ? renamingName(template, node, `this.${name}`, meant) : undefined,
        });
      }
    },
  }),
});
