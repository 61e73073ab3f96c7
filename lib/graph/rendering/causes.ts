// Tells which nestings have one cause: a component, or a team's habit.
import { findAttribute, type ElementNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { listInvalidNesting } from './invalid-nesting.ts';
import { listNestedControls, type Nesting } from './nesting.ts';
import type { Element } from './summary.ts';

/** Tells apart the elements that are controls only by a role which their own component spells out. */
function findRoleKey(graph: Graph, { file, tag, control }: Element): string | undefined {
  if (!file || !control?.role) return undefined;
  const hasRole = (element: ElementNode): boolean => {
    const value = findAttribute(element, 'role')?.value;
    return element.tag === tag && value?.type === 'TextNode' && value.chars === control.role;
  };
  const isSpelt = graph.store.getModule(file).templates.some((each) => findNodes(each, 'ElementNode').some(hasRole));
  return isSpelt ? `${tag} ${control.role} ${file}` : undefined;
}

export interface NestingFault extends Nesting {
  /** Equal for those that one change would mend. */
  cause?: string;
  /** The cause is a role that the outer element's own component gives it. */
  isRole?: boolean;
}

const getKey = ({ file, tag }: Element): string => `${tag} ${file ?? ''}`;

export const listControlFaults = (graph: Graph, template: Template): NestingFault[] =>
  listNestedControls(graph, template).map((nesting) => {
    const { inner, outer } = nesting;
    // A role that the caller gives is that caller's to remove.
    const cause = outer.control?.role ? findRoleKey(graph, outer) : `${getKey(outer)} ${getKey(inner)}`;
    return { ...nesting, cause, isRole: outer.control?.role !== undefined && cause !== undefined };
  });

/** The wrapper is the cause where it is a component, and else the component inside it. */
function findCause({ inner, outer }: Nesting): string | undefined {
  if (outer.file) return `${getKey(outer)} ${inner.tag}`;
  return inner.via.length > 0 ? `${outer.tag} around ${getKey(inner)}` : undefined;
}

export const listNestingFaults = (graph: Graph, template: Template, isPedantic: boolean): NestingFault[] =>
  listInvalidNesting(graph, template, isPedantic).map((nesting) => ({ ...nesting, cause: findCause(nesting) }));
