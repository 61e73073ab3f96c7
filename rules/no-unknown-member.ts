import { evaluatorOf, isNothing, memberOfValue, optionsOf } from '../lib/graph/templates/index.ts';
import { proveMemberAbsent, shapeHas, stepsIn, type Shape, type Step } from '../lib/graph/values/index.ts';
import {
  closest,
  defineRule,
  didYouMean,
  isLocalFile,
  listOf,
  outlineOf,
  renaming,
  renamingName,
  unique,
  type Graph,
  type Suggestion,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-member',
  description: 'A later part of a path that the value does not have',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const step of stepsIn(graph, template)) {
        const { node, holder, name, value } = step;
        if (value.kind === 'unknown' || value.options.some((shape) => shapeHas(shape, name))) continue;
        const names = value.options.flatMap(({ names }) => names);
        const meant =
          closest(name, names) ??
          closest(
            name,
            value.options.flatMap(({ builtIn }) => [...builtIn]),
          );
        // A component may take a key that none of its callers gives yet.
        const mayBeOption = value.isPassed && value.options.some(({ isLiteral }) => isLiteral);
        if ((mayBeOption && !meant) || isYieldedKey(graph, template, step)) continue;
        if (proveMemberAbsent(graph, value, name)?.kind !== 'proof') continue;
        report({
          node,
          message: `${holder} has no ${name}: it is ${describeShapes(graph, value.options)}.${didYouMean(meant) || adviceOn(graph, value.options)}`,
          source: `${holder}.${name}`,
          suggestion: meant ? renamingStep(template, step, meant) : undefined,
        });
      }
    },
  }),
});

/** `no-unknown-block-param` has the keys of a hash that a block is given. */
function isYieldedKey(graph: Graph, template: Template, { node, holder }: Step): boolean {
  const param = node.type === 'Literal' ? undefined : outlineOf(template).bindings.get(node);
  if (!param) return false;
  const value = holder.split('.').slice(1).reduce(memberOfValue, evaluatorOf(graph, template).valueOf(param));
  return optionsOf(value).every((option) => option.kind === 'hash' || isNothing(option));
}

const MAX_DESCRIBED = 3;

function describeShapes(graph: Graph, shapes: Shape[]): string {
  const all = unique(shapes.map(({ label, file }) => (file ? `${label} (${graph.project.displayPath(file)})` : label)));
  return all.slice(0, MAX_DESCRIBED).join(' or ') + (all.length > MAX_DESCRIBED ? ', among others' : '');
}

function adviceOn(graph: Graph, shapes: Shape[]): string {
  const { file, names = [], isLiteral } = shapes[0] ?? {};
  if (isLiteral && shapes.length === 1) return ` It has ${listOf(names)}.`;
  return file && names.length > 0 && isLocalFile(graph, file) ? ' Define it there, or remove it.' : '';
}

function renamingStep(template: Template, { node, name, offset }: Step, meant: string): Suggestion | undefined {
  if (node.type !== 'Literal') return renamingName(template, node, name, meant, offset);
  const start = node.start + offset;
  return template.facts.source.startsWith(name, start) ? renaming(start, name, meant) : undefined;
}
