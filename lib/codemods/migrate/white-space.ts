// Where the white space of a template shows on the page.
import { getWrapperTag } from '../../checker/contracts/index.ts';
import { findYields, findInvocation, getKeyword, isContent } from '../../checker/evaluation/index.ts';
import { listCallers } from '../../checker/usage/index.ts';
import { listChildren, type Block, type ElementNode, type Node } from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf, getRoot, listAncestors } from '../../extract/template/outline.ts';
import { projectQuery, type Graph, type Template } from '../../state/index.ts';
import { findReachable, getOrCompute } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import type { Place } from './obstacle.ts';

/** Only the words of these attributes count. */
const LISTS_WORDS = new Set(words('class local-class style d points srcset sizes transform'));
const PREFORMATTED = words('pre textarea code');
/** A line runs on through these, so white space at their inner edges shows. So it does in a custom element. */
const INLINE = new Set(
  words(`a abbr b bdi bdo cite code data del dfn em i ins kbd label mark output q s samp small span strong sub sup time
    tspan u var`),
);
const LOOPS = words('each each-in');
const CONTROL_FLOW = [...LOOPS, ...words('if unless let with')];

type Side = 'start' | 'end';

const listCallsRendering = (graph: Graph, template: Template): Place[] =>
  listCallers(graph, template).flatMap(({ template: caller, invocation: { node, role } }) =>
    role === 'render' ? { template: caller, node } : [],
  );

/** Lists the places where a call's components render its blocks. */
function listYieldsOf(graph: Graph, { template, node }: Place): Place[] {
  const { callees = [] } = findInvocation(graph, template, node) ?? {};
  return callees.flatMap(({ component: { template: callee } }) =>
    callee
      ? findYields(graph, callee).flatMap((each) =>
          isContent(callee, each.node) ? { template: callee, node: each.node } : [],
        )
      : [],
  );
}

/** Lists the places that some steps lead to from one. */
function listReachable(start: Place, next: (place: Place) => Place[]): Place[] {
  const known = new Map([[start.node, start]]);
  return [...findReachable([start], (place) => next(place).map((each) => getOrCompute(known, each.node, () => each)))];
}

/** Whether an element, or the one around a classic component, keeps the white space in it. */
function keepsWhiteSpace(graph: Graph, { template, node }: Place): boolean {
  const invocation = findInvocation(graph, template, node);
  const tags = invocation?.callees?.map((callee) => getWrapperTag(graph, invocation, callee)) ?? [];
  if (node.type !== 'ElementNode') return PREFORMATTED.some((tag) => tags.includes(tag));
  const styles = node.attributes
    .filter(({ name }) => name === 'style' || name === 'class')
    .flatMap(({ value }) => [value, ...listChildren(value)]);
  return (
    PREFORMATTED.some((tag) => tag === node.tag || tags.includes(tag)) ||
    styles.some((each) => each.type === 'TextNode' && /white-?space[-:\s]+(pre|break-spaces)/.test(each.chars))
  );
}

/** The nodes that are known not to be preformatted. Most texts share their surroundings with others. */
const getPlainNodes = projectQuery(() => new WeakSet<Node>());

/** Whether the content of a node ends up in an element that keeps white space, here or in a component that it calls. */
function isPreformatted(graph: Graph, start: Place): boolean {
  const plain = getPlainNodes(graph);
  const listAround = (place: Place): Place[] =>
    [{ ...place, node: getParentOrSelf(place.template, place.node) }, ...listYieldsOf(graph, place)].filter(
      ({ node }) => !plain.has(node),
    );
  const around = plain.has(start.node) ? [] : listReachable(start, listAround);
  if (around.some((place) => keepsWhiteSpace(graph, place))) return true;
  for (const { node } of around) plain.add(node);
  return false;
}

/** Whether indenting a template would change a text that the page or a helper gets. */
export function hasFixedLines(graph: Graph, template: Template): boolean {
  return getOutline(template).nodes.some((node) => {
    if (node.type !== 'Literal' && node.type !== 'TextNode') return false;
    if (!template.facts.source.slice(node.start, node.end).includes('\n')) return false;
    const attribute = listAncestors(template, node).find((above) => above.type === 'AttrNode');
    return node.type === 'Literal' || attribute
      ? !LISTS_WORDS.has(attribute?.name ?? '')
      : isPreformatted(graph, { template, node });
  });
}

const getKeywordOfBlock = (graph: Graph, { template, node }: Place): string =>
  (node.type === 'BlockStatement' && getKeyword(graph, template, node)) || '';

/** Says whether the `side` of a run of nodes is something other than white space. Undefined if they may render nothing. */
function isEdgeVisible(graph: Graph, template: Template, nodes: readonly Node[], side: Side): boolean | undefined {
  for (const node of side === 'start' ? nodes : nodes.toReversed()) {
    if (node.type === 'MustacheCommentStatement' || (node.type === 'TextNode' && node.chars === '')) continue;
    if (node.type === 'TextNode') return (side === 'start' ? /^\S/ : /\S$/).test(node.chars);
    if (node.type !== 'BlockStatement' || !CONTROL_FLOW.includes(getKeywordOfBlock(graph, { template, node })))
      return true;
    if ([node.program, node.inverse].some((block) => isEdgeVisible(graph, template, block?.body ?? [], side)))
      return true;
  }
  return undefined;
}

/** Says whether something visible stands right at one side of a node, within its parent. Undefined if nothing need stand there. */
function hasVisibleNeighbour(graph: Graph, { template, node }: Place, side: Side): boolean | undefined {
  const parent = getParentOrSelf(template, node) as Block | ElementNode;
  const siblings: readonly Node[] = parent.type === 'ElementNode' ? parent.children : parent.body;
  const index = siblings.indexOf(node);
  const facing = side === 'start' ? 'end' : 'start';
  const beside = side === 'start' ? siblings.slice(0, index) : siblings.slice(index + 1);
  // The body of a loop stands next to itself.
  const isRepeated = LOOPS.includes(getKeywordOfBlock(graph, { template, node: getParentOrSelf(template, parent) }));
  return (
    isEdgeVisible(graph, template, beside, facing) ??
    ((parent.type === 'Block' && isRepeated && isEdgeVisible(graph, template, siblings, facing)) || undefined)
  );
}

/** Lists the places that share an edge with a node which stands first or last in its parent. */
function listEnclosing(graph: Graph, { template, node }: Place): Place[] {
  const parent = getParentOrSelf(template, node);
  if (parent.type === 'Template') return listCallsRendering(graph, template);
  const isBlock = parent.type === 'Block' || (parent.type === 'ElementNode' && parent.tag.startsWith(':'));
  const holder = { template, node: isBlock ? getParentOrSelf(template, parent) : parent };
  const yields = listYieldsOf(graph, holder);
  if (yields.length > 0) return yields;
  const tag = holder.node.type === 'ElementNode' && !findInvocation(graph, template, holder.node) && holder.node.tag;
  return !tag || INLINE.has(tag) || tag.includes('-') ? [holder] : [];
}

/** Whether a call touches text or an element, so that white space at the edge of its component would show. */
const isTouching = (graph: Graph, call: Place, side: Side): boolean =>
  listReachable(call, (place) =>
    hasVisibleNeighbour(graph, place, side) === undefined ? listEnclosing(graph, place) : [],
  ).some((place) => hasVisibleNeighbour(graph, place, side));

/** Whether white space may show at the edges of a component's template, where it is called. */
export function hasFixedEdges(graph: Graph, template: Template): boolean {
  const listCallsAbove = (place: Place): Place[] => listCallsRendering(graph, place.template);
  const isInPreformatted = (place: Place): boolean =>
    isPreformatted(graph, { template: place.template, node: getParentOrSelf(place.template, place.node) });
  return (
    listCallsRendering(graph, template).some(
      (call) => isTouching(graph, call, 'start') || isTouching(graph, call, 'end') || keepsWhiteSpace(graph, call),
    ) || listReachable({ template, node: getRoot(template) }, listCallsAbove).some(isInPreformatted)
  );
}
