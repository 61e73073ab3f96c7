// The commands that ask about components.
import {
  chainFromEntry,
  chainFromRoute,
  deadCodeOf,
  findUnit,
  isContainerName,
  mapOf,
  membersNamed,
  verdictOnUnit,
  type Complexity,
  type Contract,
  type InstanceMembers,
  type Yielded,
} from '../../graph/catalog/index.ts';
import { usageIn } from '../../graph/usage/index.ts';
import { DEAD_KINDS, type DeadKind } from '../../support/dead-kinds.ts';
import { counted } from '../../support/wording.ts';
import { openWholeProject } from './open.ts';
import { indented, type Outcome } from './output.ts';

export function unused(only: readonly DeadKind[] = DEAD_KINDS): Outcome {
  const { graph } = openWholeProject();
  const data = deadCodeOf(graph)
    .filter(({ kind }) => only.includes(kind))
    .map((dead) => ({ ...dead, file: graph.project.displayPath(dead.file) }));
  const lines = data.map(
    ({ kind, name, file, isUsedByTests }) =>
      `${kind.padEnd(10)} ${name === file ? file : `${name} (${file})`}${isUsedByTests ? ', used only by tests' : ''}`,
  );
  return {
    data,
    lines: [...lines, data.length > 0 ? `${counted(data.length, 'unused item')}.` : 'Nothing is unused.'],
    hasFindings: data.length > 0,
  };
}

export function deps(name: string, transitive: boolean): Outcome {
  const { graph } = openWholeProject();
  const map = mapOf(() => graph);
  const { names, mayHaveMore } = map.dependenciesOf(name, { transitive });
  const data = { name: map.find(name).name, dependencies: names, mayHaveMore };
  return {
    data,
    lines: [
      `${data.name} renders:`,
      ...indented(names, 'no component'),
      ...(mayHaveMore ? ['A dynamic invocation may hide more.'] : []),
    ],
  };
}

export function why(name: string): Outcome {
  const { graph } = openWholeProject();
  const unit = findUnit(graph, name);
  const { names: callers, mayHaveMore } = mapOf(() => graph).dependentsOf(name);
  const chain = chainFromRoute(graph, unit)?.map((each) => each.name) ?? null;
  const files = chain
    ? null
    : (chainFromEntry(graph, graph.store.moduleAt(unit.file))?.map(({ file }) => graph.project.displayPath(file)) ??
      null);
  const verdict = verdictOnUnit(graph, unit);
  const doubt = verdict.kind === 'unknown' ? verdict.reason : null;
  const otherwise = {
    used: `It is in use through ${files?.join(' → ') ?? 'an installed package or a page'}.`,
    'only-tests': 'Only tests use it.',
    unused: 'Nothing uses it.',
    unknown: `It is not known to be unused: ${doubt}.`,
  };
  return {
    data: { name: unit.name, usage: usageIn(verdict), doubt, chain, files, callers, mayHaveMore },
    lines: [
      chain ? chain.join(' → ') : `No route renders ${unit.name} by a plain call. ${otherwise[verdict.kind]}`,
      'Called by:',
      ...indented(callers),
      ...(mayHaveMore
        ? ['It is also passed around, named in a string or open to code that is not followed, so there may be more.']
        : []),
    ],
  };
}

function displayYield(yielded: Yielded): string {
  if (yielded.kind === 'value') return 'value';
  if (yielded.kind === 'component') return `<${yielded.names.join(' or ')}>`;
  return `{ ${Object.entries(yielded.entries)
    .map(([key, inner]) => (inner.kind === 'value' ? key : `${key}: ${displayYield(inner)}`))
    .join(', ')} }`;
}

const ATTRIBUTES = { lands: 'reach an element', dropped: 'are dropped', unknown: "can't tell" };

export function contractLines({
  arguments: args,
  argumentsOpen,
  blocks,
  blocksOpen,
  attributes,
  deprecation,
}: Contract): string[] {
  const more = (reason: string | null): string[] => (reason ? [`and perhaps more: ${reason}`] : []);
  const notes = ({ isRequired, deprecation: text }: Contract['arguments'][number]): string =>
    `${isRequired ? ' (required)' : ''}${text === null ? '' : ` (deprecated) ${text}`}`;
  return [
    ...(deprecation === null ? [] : [`Deprecated. ${deprecation}`]),
    'Arguments:',
    ...indented([...args.map((arg) => `@${arg.name}${notes(arg)}`), ...more(argumentsOpen)]),
    'Blocks:',
    ...indented([
      ...blocks.map(
        ({ name, params }) => `:${name}${params.length > 0 ? ` yields ${params.map(displayYield).join(', ')}` : ''}`,
      ),
      ...more(blocksOpen),
    ]),
    `Attributes: ${ATTRIBUTES[attributes]}`,
  ];
}

export const describeComplexity = ({ own, rendered }: Complexity): string =>
  `Complexity: ${own} own, ${rendered} rendered`;

function membersOutcome(data: InstanceMembers): Outcome {
  const { name, file, members, setByRoutes, membersOpen } = data;
  return {
    data,
    lines: [
      `${name} (${file ?? 'no class'})`,
      'Members:',
      ...indented([...members, ...(membersOpen ? [`and perhaps more: ${membersOpen}`] : [])]),
      ...(setByRoutes.length > 0 ? ['Set by routes:', ...indented(setByRoutes)] : []),
    ],
  };
}

export function show(name: string): Outcome {
  const { graph } = openWholeProject();
  if (isContainerName(name)) return membersOutcome(membersNamed(graph, name));
  const map = mapOf(() => graph);
  const data = {
    ...map.find(name),
    contract: map.contractOf(name),
    styles: map.stylesOf(name),
    complexity: map.complexityOf(name),
  };
  const files = [...new Set([data.file, data.template ?? data.file, ...data.styles.map(({ file }) => file)])];
  return {
    data,
    lines: [`${data.name} (${files.join(', ')})`, ...contractLines(data.contract), describeComplexity(data.complexity)],
  };
}
