// Where the output of two templates meets.
import type { Node } from '../../extract/template/nodes.ts';
import { weakQuery, type Graph, type Template } from '../../state/index.ts';
import { chainOf } from '../../support/wording.ts';
import { invocationsOf } from '../templates/index.ts';
import { placedIn } from './components.ts';
import { INTERACTIVE, labelsOf, type Element, type OneOf } from './summary.ts';
import type { Placed } from './walk.ts';

export interface Clash {
  node: Node;
  inner: Element;
  outer: Element;
}

/** The calls that lead to an element, with the file that it is written in if that is another component's. */
export function locatedElement({ project }: Graph, element: Element): string {
  const chain = chainOf(labelsOf(element));
  return element.file ? `${chain} (${project.displayPath(element.file)})` : chain;
}

/** Each element and call of a template with what it renders. */
export const placedElementsIn = weakQuery((graph, template: Template) => placedIn(graph, template, 'elements'));

/** As `placedElementsIn`, as far as controls go, for which fewer components have to be read. None if it calls no component. */
const placedControlsIn = (graph: Graph, template: Template): Placed[] =>
  invocationsOf(graph, template).some(({ callees }) => callees) ? placedIn(graph, template, 'controls') : [];

export const crossesComponents = (inner: Element, outer: Element): boolean => inner.via.length + outer.via.length > 0;

/** A clash, if `isFault` holds whichever branches are taken. */
export function clashOf(
  node: Node,
  inner: OneOf | undefined,
  outer: OneOf | undefined,
  isFault: (inner: Element, outer: Element) => boolean,
): Clash[] {
  const isCertain = inner && outer && inner.every((child) => outer.every((parent) => isFault(child, parent)));
  const [[child], [parent]] = [inner ?? [], outer ?? []];
  return isCertain && child && parent ? [{ node, inner: child, outer: parent }] : [];
}

/** Each control of a template that renders inside another. */
export const nestedControlsIn = (graph: Graph, template: Template): Clash[] =>
  placedControlsIn(graph, template).flatMap(({ node, content, around }) =>
    clashOf(node, content.inside.get(INTERACTIVE), around.ancestors.get(INTERACTIVE), crossesComponents),
  );
