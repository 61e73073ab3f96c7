// Whether a binding is what gives `this` a property that its class lacks, or only has a wrong name.
import type { Node } from '../../extract/template/nodes.ts';
import { findNodes, getParentOrSelf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findClosest } from '../../support/suggest.ts';
import { getInstanceSummary } from '../contracts/index.ts';
import { findModulesWithText, namesMember } from '../references/index.ts';
import { isFreeName, getReads, type Self } from '../evaluation/index.ts';
import { mayAssignOwn } from './two-way.ts';

/** As in `@rows={{this.lines}}`, where the class has `rows` and the template never reads it. */
export function findUnreadNamesake(
  graph: Graph,
  template: Template,
  node: Node,
  members: readonly string[],
): string | undefined {
  const use = getParentOrSelf(template, node);
  const holder = use.type === 'MustacheStatement' && use.path === node ? getParentOrSelf(template, use) : use;
  const name = holder.type === 'HashPair' ? holder.key : holder.type === 'AttrNode' ? holder.name.replace('@', '') : '';
  const isRead = listReadsOfProperty(graph, template, name).length > 0;
  return members.includes(name) && !isRead ? name : undefined;
}

function listReadsOfProperty(graph: Graph, template: Template, name: string): Node[] {
  const bare = findNodes(template, 'PathExpression').filter((node) => node.head === name && isFreeName(template, node));
  return [...getReads(graph, template).properties.flatMap((read) => (read.name === name ? read.node : [])), ...bare];
}

/** As in `<Input @value={{this.serach}} />`: no other file has the name, and no binding sets the member that it stands for. */
function isMisnamed(graph: Graph, template: Template, name: string, node: Node, members: string[]): boolean {
  const meant = findClosest(name, members) ?? findUnreadNamesake(graph, template, node, members);
  return (
    meant !== undefined &&
    !mayAssignOwn(graph, template, meant, false) &&
    findModulesWithText(graph, name).every(
      (each) => each.file === template.module.file || !namesMember(graph, each, name, 'path'),
    )
  );
}

/** That takes a second read, which the write is for, unless the write is in plain sight. */
export function mayDefineOwn(graph: Graph, template: Template, name: string, self: Self | undefined): boolean {
  const { reads = [], members = [] } = self?.definition ? getInstanceSummary(graph, self.definition) : {};
  const [use, ...others] = listReadsOfProperty(graph, template, name);
  if (getReads(graph, template).hasPartial || others.length > 0 || reads.includes(name))
    return mayAssignOwn(graph, template, name);
  return mayAssignOwn(graph, template, name, false) && !(use && isMisnamed(graph, template, name, use, members));
}
