// Finds a misspelt member of a value that is only partly known, such as a record from one caller and anything from another.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import { findNodes, getOutline, listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { isMistyped } from '../../support/slips.ts';
import { getParts } from '../contracts/index.ts';
import { createUnion, isClosed, listOptions, type ClosedValue, type Value } from '../evaluation/index.ts';
import { getSelf } from '../inference/index.ts';
import { findModulesWithWord, findReferences } from '../references/index.ts';
import { proveMemberAbsent, type MemberAccess } from './paths.ts';

/** Lists the options of a resolved value whose members are known, whatever else it may be. */
export const listKnownOptions = (value: Value): ClosedValue[] =>
  listOptions(value)
    .filter(isClosed)
    .filter(({ kind }) => kind !== 'promise' && kind !== 'arguments');

/** Whether the known options of a resolved value surely lack a member. */
export const isAbsentWhereKnown = (graph: Graph, value: Value, name: string): boolean =>
  proveMemberAbsent(graph, createUnion(listKnownOptions(value)), name)?.kind === 'proof';

const definesKey = (node: Node, name: string): boolean => node.type === 'HashPair' && node.key === name;

/**
 * Whether a script names a member in any way, or a hash has it. Tests count, since their data mirrors a server's.
 * `except` counts the reads that are being judged.
 */
export const isSpeltInProject = (graph: Graph, name: string, except?: { module: Module; count: number }): boolean =>
  findModulesWithWord(graph, name).some(
    (module) =>
      findReferences(graph, module, name).length > (module === except?.module ? except.count : 0) ||
      module.templates.some(
        (each) => !each.facts.tree || getOutline(each).nodes.some((node) => definesKey(node, name)),
      ),
  );

/** Whether the call around a member also reads the other spelling, as `(or user.fullName user.full_name)` does. */
export function isFallback(template: Template, { node }: MemberAccess, meant: string): boolean {
  const call = listAncestors(template, node).find((each) => isCall(each) && each.params.length > 1);
  return (
    call !== undefined &&
    isCall(call) &&
    call.params.some((param) => param.type === 'PathExpression' && getParts(param).includes(meant))
  );
}

/** As in `<Input @value={{this.book.titel}} />`, which defines the member, but for nothing else to read. */
function isMistypedBinding(graph: Graph, { name, value }: MemberAccess, meant: string): boolean {
  const reads = findModulesWithWord(graph, name)
    .flatMap(({ templates }) => templates)
    .flatMap((template) => findNodes(template, 'PathExpression'))
    .filter(({ tail }) => tail.includes(name));
  return (
    reads.length === 1 &&
    isMistyped(name, meant) &&
    listKnownOptions(value).every((each) => getSelf(each)?.role === 'record')
  );
}

/**
 * Whether a member that is close to `meant` is a typo. The known options must lack it, and nothing in the project may
 * suggest that the other options have it.
 */
export const isTypo = (graph: Graph, template: Template, access: MemberAccess, meant: string): boolean =>
  !isFallback(template, access, meant) &&
  !isSpeltInProject(graph, access.name) &&
  (isAbsentWhereKnown(graph, access.value, access.name) || isMistypedBinding(graph, access, meant));
