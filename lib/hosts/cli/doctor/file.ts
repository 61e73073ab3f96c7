// `doctor FILE`: what is not checked in one file, and why.
// A notice names the rules that are off, and it knows only those that have been loaded.
import '../../../../rules/index.ts';
import { getArguments } from '../../../checker/contracts/index.ts';
import { getUnknownReason, listPossibleComponents, type Invocation } from '../../../checker/evaluation/index.ts';
import { listPathParts, listUncheckedScriptReads } from '../../../checker/members/index.ts';
import { getLanguage } from '../../../extract/index.ts';
import { listComponentCalls, listDisabledChecks } from '../../../graph/catalog/index.ts';
import {
  describeDisabledCheck,
  listDisabledRules,
  openProject,
  type Graph,
  type Template,
} from '../../../state/index.ts';
import { findFirst, unique } from '../../../support/collections.ts';
import { UsageError } from '../../../support/errors.ts';
import { Lines } from '../../../support/lines.ts';
import { toAbsolute } from '../../../support/paths.ts';
import { describeProblem } from '../../../support/problems.ts';
import { indent, type Outcome } from '../output.ts';
import { describeOrigin, getPositionOfNode } from './paths.ts';

interface Unchecked {
  line: number;
  column: number;
  /** As a message would give it. */
  subject: string;
  reason: string;
  /** Where the value stops being known. */
  origin?: string;
}

function explainCall(
  graph: Graph,
  { target, label, args }: Invocation,
): Pick<Unchecked, 'subject' | 'reason'> | undefined {
  const unresolved = getUnknownReason(target);
  if (unresolved) return { subject: label, reason: unresolved };
  const open =
    args.length > 0
      ? findFirst(listPossibleComponents(target), (component) => getArguments(graph, component).open)
      : undefined;
  return open ? { subject: `the arguments of ${label}`, reason: open } : undefined;
}

function listUnchecked(graph: Graph, template: Template): Unchecked[] {
  const calls = listComponentCalls(graph, template).flatMap((call) => {
    const found = explainCall(graph, call);
    return found ? { ...getPositionOfNode(template, call.node), ...found } : [];
  });
  const paths = listPathParts(graph, template).flatMap(({ node, path, reason, origin, isSpellChecked }) => {
    const subject = isSpellChecked ? `${path} (but for typos)` : path;
    return reason
      ? { ...getPositionOfNode(template, node), subject, reason, origin: describeOrigin(graph, origin) }
      : [];
  });
  return [...calls, ...paths];
}

export function runDoctorOnFile(path: string): Outcome {
  const { graph } = openProject('.');
  const { project } = graph;
  const file = project.disk.realPath(toAbsolute(path));
  if (!project.disk.isFile(file) || !getLanguage(file)) throw new UsageError(`${path} is not a template or a script.`);
  const module = graph.store.getModule(file);
  const { facts, templates } = module;
  const shown = project.displayPath(file);
  const problem = facts.problem ?? findFirst(templates, (template) => template.facts.problem);
  if (problem) throw new UsageError(`${shown} is not checked: ${describeProblem(problem)}.`);
  const off = listDisabledChecks(graph).filter(({ pkg }) => pkg === project.findPackage(file));
  const lines = new Lines(module.text);
  const unchecked: Unchecked[] = [
    ...listUncheckedScriptReads(graph, module).map(({ start, ...rest }) => ({ ...lines.getPosition(start), ...rest })),
    ...templates.flatMap((template) => listUnchecked(graph, template)),
  ].sort((left, right) => left.line - right.line || left.column - right.column);
  return {
    data: { file: shown, rulesOff: unique(off.flatMap(listDisabledRules)), unchecked },
    lines: [
      'Rules that are off:',
      ...indent(off.map((each) => describeDisabledCheck(graph, each))),
      'Not checked:',
      ...indent(
        unchecked.map(
          ({ line, column, subject, reason, origin }) =>
            `${shown}:${line}:${column}  ${subject}: ${reason}${origin ? ` (${origin})` : ''}`,
        ),
        'nothing',
      ),
    ],
  };
}
