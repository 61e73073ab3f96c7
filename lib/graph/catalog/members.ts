// The members of a controller or a service, as `show` gives them.
import type { Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { formatList } from '../../support/wording.ts';
import { listLocalResolvers } from '../../checker/resolve/index.ts';
import { summarizeNamedInstance } from '../../checker/members/index.ts';

export interface InstanceMembers {
  name: string;
  /** Null for a controller that Ember makes itself. */
  file: string | null;
  /** What its class, its bases and its mixins define or set. */
  members: string[];
  /** What routes set on a controller. */
  setByRoutes: string[];
  /** Why it may have any other member. */
  membersOpen: string | null;
}

export const isContainerName = (name: string): boolean => /^([^:]+:)?(controller|service):[^:]+$/.test(name);

/** For `service:session` or `controller:orders.show`, with `package:` before it where several apps have one. */
export function describeInstance(graph: Graph, written: string): InstanceMembers {
  const [name = '', kind, pkg] = written.split(':').reverse();
  const role = kind === 'service' ? 'service' : 'controller';
  const found = listLocalResolvers(graph)
    .filter((resolver) => pkg === undefined || resolver.pkg.name === pkg)
    .flatMap((resolver) => {
      const summary = summarizeNamedInstance(graph, resolver, role, name);
      return summary ? { ...summary, resolver } : [];
    });
  const [first] = found;
  if (!first) throw new UsageError(`There is no ${role} ${name} whose class can be read.`);
  if (unique(found.map(({ file }) => file)).length > 1) {
    const names = found.map(({ resolver }) => `${resolver.pkg.name}:${role}:${name}`);
    throw new UsageError(`Several packages have ${written}. Name one: ${formatList(unique(names))}.`);
  }
  return {
    name: `${role}:${name}`,
    file: first.file === undefined ? null : graph.project.displayPath(first.file),
    members: first.members.filter((member) => !member.startsWith('#')).sort(),
    setByRoutes: first.setByRoutes.sort(),
    membersOpen: first.open ?? null,
  };
}
