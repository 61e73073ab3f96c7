import {
  evaluate,
  isContent,
  isNothing,
  memberOfValue,
  optionsOf,
  type ClosedValue,
} from '../lib/graph/templates/index.ts';
import {
  getClosedOptions,
  getMemberTable,
  hasMember,
  isLiteralObject,
  propertiesOfThis,
  proveMemberAbsent,
  stepsIn,
  type MemberTable,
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
        const options = getClosedOptions(value);
        if (!options || options.some((option) => hasMember(graph, option, name))) continue;
        const tables = options.map((option) => getMemberTable(graph, option));
        const names = tables.flatMap((table) => table.names);
        const builtIns = tables.flatMap(({ builtIn }) => [...builtIn]);
        const meant = closest(name, names) ?? closest(name, builtIns);
        if ((!meant && mayBeOption(template, steps, step)) || isYieldedKey(graph, template, step)) continue;
        if (!isAbsent(graph, template, step, meant)) continue;
        report({
          node,
          message: `${holder} has no ${name}: it is ${describeTables(graph, tables)}.${didYouMean(meant) || adviceOn(graph, options)}`,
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
function mayBeOption(template: Template, steps: Step[], { holder, name, value }: Step): boolean {
  const literals = optionsOf(value).filter(isLiteralObject);
  const isShown = ({ node }: Step): boolean => {
    const use = parentOrSelf(template, node);
    return use.type === 'MustacheStatement' && use.path === node && isContent(template, use);
  };
  if (value.kind === 'union' && value.isPassed) return literals.length > 0;
  return literals.length > 1 && !steps.filter((step) => step.holder === holder && step.name === name).every(isShown);
}

/** `no-unknown-block-param` has the keys of a hash that a block is given. */
function isYieldedKey(graph: Graph, template: Template, { node, holder }: Step): boolean {
  const param = node.type === 'Literal' ? undefined : outlineOf(template).bindings.get(node);
  if (!param) return false;
  const value = holder
    .split('.')
    .slice(1)
    .reduce(memberOfValue, evaluate(graph, template, param));
  return optionsOf(value).every((option) => option.kind === 'object' || isNothing(option));
}

const MAX_DESCRIBED = 3;

function describeTables(graph: Graph, tables: MemberTable[]): string {
  const all = unique(tables.map(({ label, file }) => (file ? `${label} (${graph.project.displayPath(file)})` : label)));
  return all.slice(0, MAX_DESCRIBED).join(' or ') + (all.length > MAX_DESCRIBED ? ', among others' : '');
}

function adviceOn(graph: Graph, [first, ...others]: ClosedValue[]): string {
  if (!first) return '';
  const { file, names } = getMemberTable(graph, first);
  if (isLiteralObject(first) && others.length === 0) return ` It has ${listOf(names)}.`;
  return file && names.length > 0 && isLocalFile(graph, file) ? ' Define it there, or remove it.' : '';
}

function renamingStep(template: Template, { node, name, offset }: Step, meant: string): Suggestion | undefined {
  if (node.type !== 'Literal') return renamingName(template, node, name, meant, offset);
  const start = node.start + offset;
  return template.facts.source.startsWith(name, start) ? renaming(start, name, meant) : undefined;
}
