import { evaluatorOf, isContent, isNothing, memberOfValue, optionsOf } from '../lib/graph/templates/index.ts';
import {
  propertiesOfThis,
  proveMemberAbsent,
  shapeHas,
  stepsIn,
  type KnownShapes,
  type Shape,
  type Step,
} from '../lib/graph/values/index.ts';
import {
  closest,
  defineRule,
  didYouMean,
  fixOrSuggestion,
  isLocalFile,
  isSolePlainRespelling,
  listOf,
  outlineOf,
  parentOrSelf,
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
  isFixable: true,
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const steps = stepsIn(graph, template);
      for (const step of steps) {
        const { node, holder, name, value } = step;
        if (value.kind === 'unknown' || value.options.some((shape) => shapeHas(shape, name))) continue;
        const names = value.options.flatMap(({ names }) => names);
        const builtIns = value.options.flatMap(({ builtIn }) => [...builtIn]);
        const meant = closest(name, names) ?? closest(name, builtIns);
        if ((!meant && mayBeOption(template, steps, step, value)) || isYieldedKey(graph, template, step)) continue;
        if (!isAbsent(graph, template, step, meant)) continue;
        report({
          node,
          message: `${holder} has no ${name}: it is ${describeShapes(graph, value.options)}.${didYouMean(meant) || adviceOn(graph, value.options)}`,
          source: `${holder}.${name}`,
          ...fixOrSuggestion(
            meant ? renamingStep(template, step, meant) : undefined,
            isSolePlainRespelling(name, meant, [...names, ...builtIns]),
          ),
        });
      }
    },
  }),
});

function isAbsent(graph: Graph, template: Template, { holder, name, value }: Step, meant?: string): boolean {
  if (holder !== 'this') return proveMemberAbsent(graph, value, name)?.kind === 'proof';
  const found = propertiesOfThis(graph, template);
  // In a classic component it may be an option that no caller uses.
  return (meant !== undefined || !found?.isClassic) && found?.proveAbsent(name)?.kind === 'proof';
}

/** A template may allow for a key that no caller gives yet, or that no row of a table of literals has. */
function mayBeOption(template: Template, steps: Step[], { holder, name }: Step, value: KnownShapes): boolean {
  const literals = value.options.filter(({ isLiteral }) => isLiteral);
  const isShown = ({ node }: Step): boolean => {
    const use = parentOrSelf(template, node);
    return use.type === 'MustacheStatement' && use.path === node && isContent(template, use);
  };
  if (value.isPassed) return literals.length > 0;
  return literals.length > 1 && !steps.filter((step) => step.holder === holder && step.name === name).every(isShown);
}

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
