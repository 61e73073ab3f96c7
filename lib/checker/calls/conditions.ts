// Finds the conditions that always hold, because they test a method or a task in place of what that gives.
import { getImportId } from '../../extract/expression.ts';
import { printPath, type PathExpression } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { findExport } from '../../libraries/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findUses } from '../contracts/index.ts';
import { getEscapeSummary, isTaskMember } from '../inference/index.ts';
import { findHeldMember, findMethod, isClassicSelf } from './callables.ts';

export interface ConstantCondition {
  node: PathExpression;
  /** What the path is. A `state` is what `trackedFunction` and its kin give. */
  kind: 'method' | 'task' | 'state';
  /** The file of the class. */
  file: string;
}

const isCondition = (graph: Graph, template: Template, node: PathExpression): boolean =>
  findUses(graph, template, node).some(
    (use) =>
      use.kind === 'tested' &&
      !use.isCopy &&
      use.path.length === 0 &&
      ['condition', 'not'].includes(use.helper?.result ?? ''),
  );

/** Whether a path is a method that reads like a getter. One that the template also hands on is tested as a callback. */
function isMeantAsGetter(graph: Graph, template: Template, node: PathExpression): boolean {
  const method = findMethod(graph, template, node);
  const use = method && !method.isDecorated ? method.use() : undefined;
  if (!method || !use || use.returnsNothing || use.isVariadic || use.parameters.length > 0) return false;
  const alike = findNodes(template, 'PathExpression').filter((each) => printPath(each) === printPath(node));
  return alike.every((each) => isCondition(graph, template, each)) && !method.findUncertainty();
}

function checkCondition(graph: Graph, template: Template, node: PathExpression): ConstantCondition | [] {
  const held = findHeldMember(graph, template, node);
  // A caller may give a classic component something else in its place.
  if (!held || isClassicSelf(graph, held.self)) return [];
  const { self, name, value, module } = held;
  const found = { node, file: module.file };
  const isState = held.member.form === 'field' && value.kind === 'call' && findExport(getImportId(value.callee))?.runs;
  if (!isState && !isTaskMember(graph, self, name))
    return isMeantAsGetter(graph, template, node) ? { ...found, kind: 'method' } : [];
  if (getEscapeSummary(graph, self).writes.includes(name) || held.findUncertainty()) return [];
  return { ...found, kind: isState ? 'state' : 'task' };
}

/** Ignores what a caller passes, which the next caller may leave out. */
export const listConstantConditions = (graph: Graph, template: Template): ConstantCondition[] =>
  findNodes(template, 'PathExpression')
    .filter(
      (node) =>
        ['this', '@controller'].includes(node.head) && node.tail.length > 0 && isCondition(graph, template, node),
    )
    .flatMap((node) => checkCondition(graph, template, node));
