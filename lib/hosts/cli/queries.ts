// The commands that ask about components.
import { toUsage } from '../../checker/usage/index.ts';
import {
  checkEntryUsage,
  createProjectMap,
  describeInstance,
  requireCatalogEntry,
  isContainerName,
  listCallPlaces,
  listChainFromEntry,
  listChainFromRoute,
  listDeadCode,
  type Complexity,
  type Contract,
  type InstanceMembers,
  type Yielded,
} from '../../graph/catalog/index.ts';
import { unique } from '../../support/collections.ts';
import { type DeadKind } from '../../support/dead-kinds.ts';
import { pluralize } from '../../support/wording.ts';
import { openWholeProject } from './open.ts';
import { indent, type Outcome } from './output.ts';
import { describePlaces, formatPlace } from './refs.ts';

export function runUnused(only: readonly DeadKind[]): Outcome {
  const { graph } = openWholeProject();
  const data = listDeadCode(graph)
    .filter(({ kind }) => only.includes(kind))
    .map((dead) => ({ ...dead, file: graph.project.displayPath(dead.file) }));
  const lines = data.map(
    ({ kind, name, file, isUsedByTests }) =>
      `${kind.padEnd(10)} ${name === file ? file : `${name} (${file})`}${isUsedByTests ? ', used only by tests' : ''}`,
  );
  return {
    data,
    lines: [...lines, data.length > 0 ? `${pluralize(data.length, 'unused item')}.` : 'Nothing is unused.'],
    hasFindings: data.length > 0,
  };
}

export function runDeps(name: string, transitive: boolean): Outcome {
  const { graph } = openWholeProject();
  const map = createProjectMap(() => graph);
  const { names, mayHaveMore } = map.dependenciesOf(name, { transitive });
  const data = { name: map.find(name).name, dependencies: names, mayHaveMore };
  return {
    data,
    lines: [
      `${data.name} renders:`,
      ...indent(names, 'no component'),
      ...(mayHaveMore ? ['A dynamic invocation may hide more.'] : []),
    ],
  };
}

export function runWhy(name: string): Outcome {
  const { graph } = openWholeProject();
  const entry = requireCatalogEntry(graph, name);
  const { names: callers, mayHaveMore } = createProjectMap(() => graph).dependentsOf(name);
  const chain = listChainFromRoute(graph, entry)?.map((each) => each.name) ?? null;
  const files = chain
    ? null
    : (listChainFromEntry(graph, graph.store.getModule(entry.file))?.map(({ file }) =>
        graph.project.displayPath(file),
      ) ?? null);
  const verdict = checkEntryUsage(graph, entry);
  const doubt = verdict.kind === 'unknown' ? verdict.reason : null;
  const places = describePlaces(graph, entry.component ? listCallPlaces(graph, entry.component) : []);
  const otherwise = {
    used: `It is in use through ${files?.join(' → ') ?? 'an installed package or a page'}.`,
    'only-tests': 'Only tests use it.',
    unused: 'Nothing uses it.',
    unknown: `It is not known to be unused: ${doubt}.`,
  };
  return {
    data: { name: entry.name, usage: toUsage(verdict), doubt, chain, files, callers, places, mayHaveMore },
    lines: [
      chain ? chain.join(' → ') : `No route renders ${entry.name} by a plain call. ${otherwise[verdict.kind]}`,
      'Called by:',
      ...indent(callers),
      ...(places.length > 0 ? ['At:', ...indent(places.map(formatPlace))] : []),
      ...(mayHaveMore
        ? ['It is also passed around, named in a string or open to code that is not followed, so there may be more.']
        : []),
    ],
  };
}

function formatYield(yielded: Yielded): string {
  if (yielded.kind === 'value') return 'value';
  if (yielded.kind === 'component') return `<${yielded.names.join(' or ')}>`;
  return `{ ${Object.entries(yielded.entries)
    .map(([key, inner]) => (inner.kind === 'value' ? key : `${key}: ${formatYield(inner)}`))
    .join(', ')} }`;
}

const ATTRIBUTES = { lands: 'reach an element', dropped: 'are dropped', unknown: "can't tell" };

export function listContractLines({
  arguments: args,
  argumentsOpen,
  blocks,
  blocksOpen,
  attributes,
  deprecation,
}: Contract): string[] {
  const describeMore = (reason: string | null): string[] => (reason ? [`and perhaps more: ${reason}`] : []);
  const formatNotes = ({ isRequired, deprecation: text }: Contract['arguments'][number]): string =>
    `${isRequired ? ' (required)' : ''}${text === null ? '' : ` (deprecated) ${text}`}`;
  return [
    ...(deprecation === null ? [] : [`Deprecated. ${deprecation}`]),
    'Arguments:',
    ...indent([...args.map((arg) => `@${arg.name}${formatNotes(arg)}`), ...describeMore(argumentsOpen)]),
    'Blocks:',
    ...indent([
      ...blocks.map(
        ({ name, params }) => `:${name}${params.length > 0 ? ` yields ${params.map(formatYield).join(', ')}` : ''}`,
      ),
      ...describeMore(blocksOpen),
    ]),
    `Attributes: ${ATTRIBUTES[attributes]}`,
  ];
}

export const describeComplexity = ({ own, rendered }: Complexity): string =>
  `Complexity: ${own} own, ${rendered} rendered`;

function getMembersOutcome(data: InstanceMembers): Outcome {
  const { name, file, members, setByRoutes, membersOpen } = data;
  return {
    data,
    lines: [
      `${name} (${file ?? 'no class'})`,
      'Members:',
      ...indent([...members, ...(membersOpen ? [`and perhaps more: ${membersOpen}`] : [])]),
      ...(setByRoutes.length > 0 ? ['Set by routes:', ...indent(setByRoutes)] : []),
    ],
  };
}

export function show(name: string): Outcome {
  const { graph } = openWholeProject();
  if (isContainerName(name)) return getMembersOutcome(describeInstance(graph, name));
  const map = createProjectMap(() => graph);
  const data = {
    ...map.find(name),
    contract: map.contractOf(name),
    styles: map.stylesOf(name),
    complexity: map.complexityOf(name),
  };
  const files = unique([data.file, data.template ?? data.file, ...data.styles.map(({ file }) => file)]);
  return {
    data,
    lines: [
      `${data.name} (${files.join(', ')})`,
      ...listContractLines(data.contract),
      describeComplexity(data.complexity),
    ],
  };
}
