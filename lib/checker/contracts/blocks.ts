// The blocks that a component renders.
import {
  isBlank,
  isCall,
  getString,
  type BlockParam,
  type Node,
  type Statement,
} from '../../extract/template/nodes.ts';
import { normalizeBlockName, isNamedBlock, getOutline, getParentOrSelf } from '../../extract/template/outline.ts';
import { prove, query, unknown, type Graph, type Proof } from '../../state/index.ts';
import { getComponentKind, explainWhyTemplateUnknown, type Component } from '../components/index.ts';
import {
  DYNAMIC,
  findYields,
  getReads,
  getUnknownReason,
  type Argument,
  type ComponentValue,
  type Invocation,
} from '../evaluation/index.ts';

export interface Blocks {
  /** Each block that is yielded, with the most params that any `{{yield}}` gives it. */
  yielded: ReadonlyMap<string, number>;
  /** Those that `has-block` asks about. */
  tested: ReadonlySet<string>;
  open?: string;
}

const BLOCK_TESTS = new Set(['has-block', 'has-block-params', 'hasBlock', 'hasBlockParams']);

export const getBlocks = query((graph, component: Component): Blocks => {
  const { template } = component;
  const yielded = new Map<string, number>();
  const tested = new Set<string>();
  let open = explainWhyTemplateUnknown(graph, component);
  if (!template || open) return { yielded: open ? yielded : yielded.set('default', 0), tested, open };
  if (getReads(graph, template).hasPartial) open = 'it renders a partial';
  for (const { block, node } of findYields(graph, template)) {
    if (block === undefined) open = 'it yields to a block that is chosen at run time';
    else yielded.set(block, Math.max(yielded.get(block) ?? 0, node.params.length));
  }
  for (const node of getOutline(template).nodes) {
    if (node.type !== 'PathExpression' || !BLOCK_TESTS.has(node.head)) continue;
    const call = getParentOrSelf(template, node);
    tested.add(
      normalizeBlockName((isCall(call) && call.path === node ? getString(call.params[0]) : undefined) ?? 'default'),
    );
  }
  return { yielded, tested, open };
});

/** A classic component that is given a template by its caller reads and yields what that one does. */
export const isGivenTemplate = (graph: Graph, { component, curried }: ComponentValue, args: Argument[]): boolean =>
  getComponentKind(graph, component).kind === 'classic' &&
  component.hiddenTemplate === undefined &&
  ['layout', 'layoutName'].some((key) => curried.has(key) || args.some(({ name }) => name === key));

/** All that the components of a call yield, with the proof that there is no more. */
export interface ClosedBlocks extends Omit<Blocks, 'open'> {
  proof: Proof<'callees' | 'templates'>;
}

export function findClosedBlocks(graph: Graph, invocation: Invocation): ClosedBlocks | undefined {
  const { callees, target } = invocation;
  const contracts = callees?.map(({ component }) => getBlocks(graph, component)) ?? [];
  const open = contracts.find((each) => each.open)?.open;
  const proof = prove({
    callees: () => !callees && unknown(getUnknownReason(target) ?? DYNAMIC.reason),
    templates: () =>
      open
        ? unknown(open)
        : callees?.some((callee) => isGivenTemplate(graph, callee, invocation.args)) &&
          unknown('its caller gives it a template'),
  });
  if (proof.kind !== 'proof') return undefined;
  const yielded = new Map<string, number>();
  for (const [name, count] of contracts.flatMap((each) => [...each.yielded]))
    yielded.set(name, Math.max(yielded.get(name) ?? 0, count));
  return { yielded, tested: new Set(contracts.flatMap(({ tested }) => [...tested])), proof };
}

export interface GivenBlock {
  name: string;
  /** The named block, or else the call. */
  node: Node;
  params: BlockParam[];
  body: Statement[];
}

/** The blocks that a call passes, less those that are plainly empty. */
export function listGivenBlocks({ node }: Invocation): GivenBlock[] {
  const hasUse = ({ params, body }: GivenBlock): boolean => params.length > 0 || !body.every(isBlank);
  if (node.type === 'BlockStatement') {
    const blocks = [{ name: 'default', ...node.program }, ...(node.inverse ? [{ name: 'else', ...node.inverse }] : [])];
    return blocks.map(({ name, params, body }) => ({ name, node, params, body })).filter(hasUse);
  }
  if (node.type !== 'ElementNode') return [];
  const named = node.children.filter(isNamedBlock);
  if (named.length === 0) return [{ name: 'default', node, params: node.params, body: node.children }].filter(hasUse);
  return named.map((block) => ({
    name: normalizeBlockName(block.tag.slice(1)),
    node: block,
    params: block.params,
    body: block.children,
  }));
}
