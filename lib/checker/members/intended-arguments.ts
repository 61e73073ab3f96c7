// Tells an argument that is read by mistake from an option that no caller needs yet.
import { isCall } from '../../extract/template/nodes.ts';
import { findNodes, getParentOrSelf, listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { isMistyped } from '../../support/slips.ts';
import { findClosest, getLetters } from '../../support/suggest.ts';
import { getComponentKind, listOwners, type Component } from '../components/index.ts';
import { getBaseClasses, getInstanceSummary, listArgumentReads, proveUnread, reliesOn } from '../contracts/index.ts';
import { getHelper, getReads, type Read } from '../evaluation/index.ts';
import type { ClassDefinition } from '../resolve/index.ts';
import { getSignature } from '../types/index.ts';

/**
 * Finds a sign that an argument which no caller passes is a mistake, and what was meant if that shows too. An addon has
 * options that no caller needs yet, and a published one has callers elsewhere, so there it takes such a sign.
 */
export function findMistakenRead(
  graph: Graph,
  template: Template,
  name: string,
  passed: Set<string>,
): { meant?: string } | undefined {
  const [component] = listOwners(graph, template);
  const reads = listArgumentReads(graph, template, name);
  if (!component || reads.length === 0 || getSignature(graph, component)?.args.has(name)) return undefined;
  const isReadByClass = component.class && getInstanceSummary(graph, component.class).args.includes(name);
  if (!isReadByClass && !hasFallback(graph, template, reads)) {
    if (reads.every((read) => isUnderBlockParam(template, read))) return { meant: `the block param ${name}` };
    if (component.class && definesValue(graph, component, component.class, name)) return { meant: `this.${name}` };
  }
  const isNeeded =
    reads.some((read) => needsValue(graph, template, read)) &&
    reliesOn(graph, component, name, (other) => passed.has(other));
  const near = findClosest(name, passed);
  const isMisspelt = near !== undefined && (getLetters(name) === getLetters(near) || isMistyped(name, near));
  if (near !== undefined && (isMisspelt || isNeeded || isReadLike(graph, template, reads, near)))
    return { meant: `@${near}` };
  const unread = [...passed].find(
    (other) => sharesStem(name, other) && proveUnread(graph, component, other)?.kind === 'proof',
  );
  if (unread !== undefined) return { meant: `@${unread}` };
  if (!isNeeded) return undefined;
  const longer = [...passed].find((other) => other.endsWith(name.charAt(0).toUpperCase() + name.slice(1)));
  if (longer !== undefined) return { meant: `@${longer}` };
  const pkg = graph.project.findPackage(template.module.file);
  return pkg && !graph.project.isPublished(pkg) ? {} : undefined;
}

/** As `setCourse` and `setCourseId` do, of which one may be left from a rename. */
const sharesStem = (left: string, right: string): boolean =>
  [left.startsWith(right) && left.charAt(right.length), right.startsWith(left) && right.charAt(left.length)].some(
    (next) => next && next !== next.toLowerCase(),
  );

/** The params of a tag reach its content, and not its own attributes. */
const isUnderBlockParam = (template: Template, { name, node }: Read): boolean =>
  listAncestors(template, node).some(
    (above) =>
      (above.type === 'Block' || above.type === 'ElementNode') &&
      above.params.some((param) => param.name === name && param.end <= node.start),
  );

/** In a classic component, a plain member only declares an argument or its default. */
function definesValue(graph: Graph, component: Component, definition: ClassDefinition, name: string): boolean {
  const isClassic = getComponentKind(graph, component).kind === 'classic';
  return getBaseClasses(graph, definition).some(({ facts }) => {
    const member = own(facts.members, name);
    return member !== undefined && (!isClassic || member.value.kind === 'call');
  });
}

/** As in `(or @title this.title)`, where the argument is meant to take the place of its namesake. */
function hasFallback(graph: Graph, template: Template, reads: Read[]): boolean {
  return reads.some(({ name, node }) => {
    const call = getParentOrSelf(template, node);
    const isChoice = ['if', 'unless', 'or'].includes(getHelper(graph, template, call)?.name ?? '');
    return (
      isChoice &&
      findNodes(template, 'PathExpression').some(
        ({ head, tail, start }) =>
          (head === 'this' ? tail[0] : head) === name && start > call.start && start < call.end,
      )
    );
  });
}

const findMemberOfRead = ({ node }: Read): string | undefined =>
  node.type === 'PathExpression' && node.head.startsWith('@') ? node.tail[0] : undefined;

/** Whether a read looks inside the value, or calls it. */
function needsValue(graph: Graph, template: Template, read: Read): boolean {
  if (read.node.type === 'ElementNode' || findMemberOfRead(read) !== undefined) return true;
  const call = getParentOrSelf(template, read.node);
  const position = getHelper(graph, template, call)?.needs;
  return isCall(call) && position !== undefined && call.params[position] === read.node;
}

/** Whether each read takes a member that the template also takes from another argument. */
function isReadLike(graph: Graph, template: Template, reads: Read[], other: string): boolean {
  const members = getReads(graph, template).args.flatMap(
    (read) => (read.name === other && findMemberOfRead(read)) || [],
  );
  return reads.every((read) => members.includes(findMemberOfRead(read) ?? ''));
}
