// How many parts of paths can be checked, and what keeps the others from it.
import { listPathParts } from '../../../checker/members/index.ts';
import { isTestOrSample } from '../../../checker/resolve/index.ts';
import type { Node } from '../../../extract/template/nodes.ts';
import { listLocalTemplates, type Graph, type Origin, type Template } from '../../../state/index.ts';
import { groupBy } from '../../../support/collections.ts';
import { Lines } from '../../../support/lines.ts';

export interface PathCause {
  reason: string;
  /** The parts of paths that it hides. */
  count: number;
  /** One of them, from the origin or else the file that accounts for the most. */
  file: string;
  line: number;
  path: string;
  /** Where the value of that one stops being known. */
  origin?: string;
  remedy: string;
}

export interface PathCounts {
  /** Each name after a dot, and those of them that a rule could report. */
  total: number;
  told: number;
  /** The same, less the first name after `this`. */
  members: { total: number; told: number };
  /** How many further members are checked for typos alone. */
  spellChecked: number;
  causes: PathCause[];
}

/** The first that matches a reason applies. */
const REMEDIES: [RegExp, string][] = [
  [/caller|argument/, "Give the argument a type in the component's signature."],
  [
    /attribute of a model/,
    'Give the attribute a transform, or read it through a getter that returns an object literal.',
  ],
  [/built at run time|assign|adds to it|sets? it/, 'Write the keys out where the object is assigned to.'],
  [/not installed|cannot be read/, 'Install the dependencies, and build the packages of the workspace.'],
  [/from a server/, 'Give it a type where a component takes it.'],
  [/yields/, "Give the block a type in the component's signature."],
  [/hands `this` on|handed/, 'Pass the values that the other code needs, and not the whole object.'],
];

const getRemedy = (reason: string): string =>
  REMEDIES.find(([pattern]) => pattern.test(reason))?.[1] ??
  'Make the value a record, an instance of a class or an object literal, or give it a type.';

export const getPositionOfNode = ({ module, facts }: Template, node: Node): { line: number; column: number } =>
  new Lines(module.text).getPosition(facts.offset + node.start);

/** Names the member of a class, or the line of a template, that an unknown value comes from. */
export function describeOrigin({ project }: Graph, origin: Origin | undefined): string | undefined {
  if (!origin) return undefined;
  const { module, template, node, member } = origin;
  const file = project.displayPath(module.file);
  if (template && node) return `${file}:${getPositionOfNode(template, node).line}`;
  return member === undefined ? file : `${member} in ${file}`;
}

/** Counts outside tests and stories. */
export function countPaths(graph: Graph): PathCounts {
  const parts = listLocalTemplates(graph)
    .filter(({ module }) => !isTestOrSample(graph, module))
    .flatMap((template) => listPathParts(graph, template).map((part) => ({ ...part, template })));
  const count = (some: typeof parts): PathCounts['members'] => ({
    total: some.length,
    told: some.filter(({ reason }) => reason === undefined).length,
  });
  const causes = [...groupBy(parts, ({ reason }) => reason)].flatMap(([reason, hidden]) => {
    const [first] =
      [...groupBy(hidden, ({ origin, template }) => describeOrigin(graph, origin) ?? template).values()].sort(
        (left, right) => right.length - left.length,
      )[0] ?? [];
    if (reason === undefined || !first) return [];
    const { template, node, path, origin } = first;
    return {
      reason,
      count: hidden.length,
      file: graph.project.displayPath(template.module.file),
      line: getPositionOfNode(template, node).line,
      path,
      origin: describeOrigin(graph, origin),
      remedy: getRemedy(reason),
    };
  });
  return {
    ...count(parts),
    members: count(parts.filter(({ isMember }) => isMember)),
    spellChecked: parts.filter(({ isSpellChecked }) => isSpellChecked).length,
    causes: causes.sort((left, right) => right.count - left.count),
  };
}
