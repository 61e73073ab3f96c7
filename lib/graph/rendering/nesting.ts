// Where the output of two templates meets.
import type { Node } from '../../extract/template/nodes.ts';
import { weakQuery, type Graph, type Template } from '../../state/index.ts';
import { formatChain } from '../../support/wording.ts';
import { listInvocations } from '../../checker/evaluation/index.ts';
import { listPlacedNodes } from './components.ts';
import { INTERACTIVE, listLabels, type Element, type OneOf } from './summary.ts';
import type { PlacedNode } from './walk.ts';

export interface Nesting {
  node: Node;
  inner: Element;
  outer: Element;
}

/** The calls that lead to an element, with the file that it is written in if that is another component's. */
export function describeElement({ project }: Graph, element: Element): string {
  const chain = formatChain(listLabels(element));
  return element.file ? `${chain} (${project.displayPath(element.file)})` : chain;
}

/** Each element and call of a template with what it renders. */
export const listPlacedElements = weakQuery((graph, template: Template) =>
  listPlacedNodes(graph, template, 'elements'),
);

/** As `listPlacedElements`, as far as controls go, for which fewer components have to be read. None if it calls no component. */
const listPlacedControls = (graph: Graph, template: Template): PlacedNode[] =>
  listInvocations(graph, template).some(({ callees }) => callees) ? listPlacedNodes(graph, template, 'controls') : [];

export const crossesComponents = (inner: Element, outer: Element): boolean => inner.via.length + outer.via.length > 0;

/** Finds a nesting for which `isFault` holds whichever branches are taken. */
export function findNesting(
  node: Node,
  inner: OneOf | undefined,
  outer: OneOf | undefined,
  isFault: (inner: Element, outer: Element) => boolean,
): Nesting[] {
  const isCertain = inner && outer && inner.every((child) => outer.every((parent) => isFault(child, parent)));
  const [[child], [parent]] = [inner ?? [], outer ?? []];
  return isCertain && child && parent ? [{ node, inner: child, outer: parent }] : [];
}

/** Each control of a template that renders inside another. */
export const listNestedControls = (graph: Graph, template: Template): Nesting[] =>
  listPlacedControls(graph, template).flatMap(({ node, content, around }) =>
    findNesting(node, content.inside.get(INTERACTIVE), around.ancestors.get(INTERACTIVE), crossesComponents),
  );
