// What a template reads of its arguments and of `this`.
import { isCall, stringOf, type ElementNode, type Node, type PathExpression } from '../../extract/template/nodes.ts';
import { outlineOf, parentOrSelf } from '../../extract/template/outline.ts';
import { query, type Template } from '../../state/index.ts';
import { firstPart } from '../../support/text.ts';

export interface Read {
  name: string;
  node: PathExpression | ElementNode;
}

export interface TemplateReads {
  args: Read[];
  properties: Read[];
  /** Names that nothing binds, which an old Ember looks up on `this`. */
  freeNames: string[];
  /** The strings beside a bare `this`, as in `(set this "open")`. */
  keys: string[];
  handsOnThis: boolean;
  /** The calls and attributes that it is handed to. */
  takersOfThis: Node[];
  handsOnArgs: boolean;
  hasPartial: boolean;
}

/** These take `this` only to call an action on it or to log it. */
const LEAVES_THIS_ALONE = new Set(['action', 'log', 'unique-id', 'guid-for']);

export const readsOf = query((_graph, template: Template): TemplateReads => {
  const { nodes, bindings } = outlineOf(template);
  const reads: TemplateReads = {
    args: [],
    properties: [],
    freeNames: [],
    keys: [],
    handsOnThis: false,
    takersOfThis: [],
    handsOnArgs: false,
    hasPartial: false,
  };
  const bareThis = (node: PathExpression | ElementNode): void => {
    const parent = parentOrSelf(template, node);
    const call = parent.type === 'HashPair' ? parentOrSelf(template, parent) : parent;
    const name = isCall(call) && call.path.type === 'PathExpression' ? call.path.head : '';
    const keys =
      isCall(parent) && name !== 'yield' && name !== 'component'
        ? parent.params.flatMap((param) => stringOf(param) ?? [])
        : [];
    reads.keys.push(...keys.map((key) => firstPart(key, '.')));
    if (keys.length > 0 || LEAVES_THIS_ALONE.has(name)) return;
    reads.handsOnThis = true;
    reads.takersOfThis.push(isCall(parent) && parent.path === node ? parentOrSelf(template, parent) : call);
  };
  for (const node of nodes) {
    if ((node.type !== 'PathExpression' && node.type !== 'ElementNode') || bindings.has(node)) continue;
    const [head = '', first, second] = node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];
    if (head.startsWith('@')) reads.args.push({ name: head.slice(1), node });
    else if (head === 'attrs' && first) reads.args.push({ name: first, node });
    else if (head !== 'this') reads.freeNames.push(...(node.type === 'PathExpression' ? [head] : []));
    else if (first === undefined) bareThis(node);
    else if (first !== 'args' && first !== 'attrs') reads.properties.push({ name: first, node });
    else if (second) reads.args.push({ name: second, node });
    else reads.handsOnArgs = true;
  }
  reads.hasPartial = !template.facts.isStrict && reads.freeNames.includes('partial');
  return reads;
});
