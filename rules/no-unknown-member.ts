import {
  createNameChange,
  createRenaming,
  defineRule,
  didYouMean,
  evaluate,
  findClosest,
  formatList,
  getClosedOptions,
  getMember,
  getMemberTable,
  getOutline,
  getParentOrSelf,
  getThisProperties,
  hasMember,
  isContent,
  isLiteralObject,
  isLocalFile,
  isNothing,
  isSolePlainRespelling,
  listMemberAccesses,
  listOptions,
  offerChange,
  proveMemberAbsent,
  unique,
  type ClosedValue,
  type Graph,
  type MemberAccess,
  type MemberTable,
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
      const steps = listMemberAccesses(graph, template);
      for (const step of steps) {
        const { node, holder, name, value } = step;
        const options = getClosedOptions(value);
        if (!options || options.some((option) => hasMember(graph, option, name))) continue;
        const tables = options.map((option) => getMemberTable(graph, option));
        const names = tables.flatMap((table) => table.names);
        const builtIns = tables.flatMap(({ builtIn }) => [...builtIn]);
        const meant = findClosest(name, names) ?? findClosest(name, builtIns);
        if ((!meant && mayBeOption(template, steps, step)) || isYieldedKey(graph, template, step)) continue;
        if (!isAbsent(graph, template, step, meant)) continue;
        report({
          node,
          message: `${holder} has no ${name}: it is ${describeTables(graph, tables)}.${didYouMean(meant) || getAdviceOn(graph, options)}`,
          source: `${holder}.${name}`,
          ...offerChange(
            meant ? findRenamingStep(template, step, meant) : undefined,
            isSolePlainRespelling(name, meant, [...names, ...builtIns]),
          ),
        });
      }
    },
  }),
});

function isAbsent(graph: Graph, template: Template, { holder, name, value }: MemberAccess, meant?: string): boolean {
  if (holder !== 'this') return proveMemberAbsent(graph, value, name)?.kind === 'proof';
  const found = getThisProperties(graph, template);
  // In a classic component it may be an option that no caller uses.
  return (meant !== undefined || !found?.isClassic) && found?.proveAbsent(name)?.kind === 'proof';
}

/** A template may allow for a key that no caller gives yet, or that no row of a table of literals has. */
function mayBeOption(template: Template, steps: MemberAccess[], { holder, name, value }: MemberAccess): boolean {
  const literals = listOptions(value).filter(isLiteralObject);
  const isShown = ({ node }: MemberAccess): boolean => {
    const use = getParentOrSelf(template, node);
    return use.type === 'MustacheStatement' && use.path === node && isContent(template, use);
  };
  if (value.kind === 'union' && value.isPassed) return literals.length > 0;
  return literals.length > 1 && !steps.filter((step) => step.holder === holder && step.name === name).every(isShown);
}

/** `no-unknown-block-param` has the keys of a hash that a block is given. */
function isYieldedKey(graph: Graph, template: Template, { node, holder }: MemberAccess): boolean {
  const param = node.type === 'Literal' ? undefined : getOutline(template).bindings.get(node);
  if (!param) return false;
  const value = holder
    .split('.')
    .slice(1)
    .reduce(getMember, evaluate(graph, template, param));
  return listOptions(value).every((option) => option.kind === 'object' || isNothing(option));
}

const MAX_DESCRIBED = 3;

function describeTables(graph: Graph, tables: MemberTable[]): string {
  const all = unique(tables.map(({ label, file }) => (file ? `${label} (${graph.project.displayPath(file)})` : label)));
  return all.slice(0, MAX_DESCRIBED).join(' or ') + (all.length > MAX_DESCRIBED ? ', among others' : '');
}

function getAdviceOn(graph: Graph, [first, ...others]: ClosedValue[]): string {
  if (!first) return '';
  const { file, names } = getMemberTable(graph, first);
  if (isLiteralObject(first) && others.length === 0) return ` It has ${formatList(names)}.`;
  return file && names.length > 0 && isLocalFile(graph, file) ? ' Define it there, or remove it.' : '';
}

function findRenamingStep(
  template: Template,
  { node, name, offset }: MemberAccess,
  meant: string,
): Suggestion | undefined {
  if (node.type !== 'Literal') return createNameChange(template, node, name, meant, offset);
  const start = node.start + offset;
  return template.facts.source.startsWith(name, start) ? createRenaming(start, name, meant) : undefined;
}
