// What a template reads of its arguments and of `this`.
import type { ElementNode, PathExpression } from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import { query, type Template } from '../../state/index.ts';

export interface Read {
  name: string;
  node: PathExpression | ElementNode;
}

export interface TemplateReads {
  args: Read[];
  properties: Read[];
  /** Names that nothing binds, which an old Ember looks up on `this`. */
  freeNames: string[];
  hasPartial: boolean;
}

export const getReads = query((_graph, template: Template): TemplateReads => {
  const { nodes, bindings } = getOutline(template);
  const reads: TemplateReads = {
    args: [],
    properties: [],
    freeNames: [],
    hasPartial: false,
  };
  for (const node of nodes) {
    if ((node.type !== 'PathExpression' && node.type !== 'ElementNode') || bindings.has(node)) continue;
    const [head = '', first, second] = node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];
    if (head.startsWith('@')) reads.args.push({ name: head.slice(1), node });
    else if (head === 'attrs' && first) reads.args.push({ name: first, node });
    else if (head !== 'this') reads.freeNames.push(...(node.type === 'PathExpression' ? [head] : []));
    else if (first === undefined) continue;
    else if (first !== 'args' && first !== 'attrs') reads.properties.push({ name: first, node });
    else if (second) reads.args.push({ name: second, node });
  }
  reads.hasPartial = !template.facts.isStrict && reads.freeNames.includes('partial');
  return reads;
});

export const isFreeName = (template: Template, node: PathExpression): boolean =>
  node.head !== 'this' && !node.head.startsWith('@') && !getOutline(template).bindings.has(node);
