// What works in an `.hbs` file, and breaks once the same lines stand in a template tag.
import { getImportId } from '../../extract/expression.ts';
import { findPair, getString, type Node } from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf } from '../../extract/template/outline.ts';
import { findExport } from '../../libraries/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { listOwners } from '../components/index.ts';
import {
  evaluate,
  getKeyword,
  isBareCall,
  isContent,
  isFreeName,
  listInvocations,
  listOptions,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { NAME_KINDS } from '../resolve/index.ts';

export interface StrictModeFault {
  kind: 'uncalled-helper' | 'string-name' | 'shadowed-tag' | 'shadowed-keyword' | 'action-without-this';
  node: Node;
  name: string;
}

/** A helper with no arguments is called among the content, and taken as a value in an attribute. */
function isUncalledHelper(template: Template, { node, target }: Invocation): boolean {
  if (!isBareCall(node) || target.kind !== 'helper' || target.files.length === 0 || isContent(template, node))
    return false;
  const holder = getParentOrSelf(template, node);
  if (holder.type !== 'AttrNode') return true;
  const element = getParentOrSelf(template, holder);
  // A listener, and a property of a custom element, may well be a function.
  return !/^(@|on)/.test(holder.name) && element.type === 'ElementNode' && !element.tag.includes('-');
}

const isText = (value: Value): boolean =>
  value.kind === 'text' || (value.kind === 'literal' && typeof value.value === 'string' && value.value !== '');

function findKind(graph: Graph, template: Template, invocation: Invocation): StrictModeFault['kind'] | undefined {
  const { node, name, target } = invocation;
  const bound = own(template.facts.scope, name);
  if (node.type === 'ElementNode') {
    const isShadowed = bound !== undefined && /^[a-z][a-z\d]*$/.test(name) && !getOutline(template).bindings.has(node);
    return isShadowed && (target.kind === 'helper' || isText(target)) ? 'shadowed-tag' : undefined;
  }
  if (node.path.type !== 'PathExpression' || !isFreeName(template, node.path)) return undefined;
  const keyword = getKeyword(graph, template, node);
  const [first] = node.params;
  if (NAME_KINDS.some((kind) => kind === keyword))
    return listOptions(evaluate(graph, template, first)).some(isText) ? 'string-name' : undefined;
  if (keyword === 'action') {
    const hasThis = template.facts.hasLexicalThis || listOwners(graph, template).some((owner) => owner.class);
    return getString(first) && !hasThis && !findPair(node, 'target') ? 'action-without-this' : undefined;
  }
  if (first && findExport(getImportId(bound))?.creates === name) return 'shadowed-keyword';
  return isUncalledHelper(template, invocation) ? 'uncalled-helper' : undefined;
}

export function listStrictModeFaults(graph: Graph, template: Template): StrictModeFault[] {
  if (template.facts.form !== 'tag') return [];
  return listInvocations(graph, template).flatMap((invocation) => {
    const kind = findKind(graph, template, invocation);
    const { node, name } = invocation;
    return kind
      ? { kind, node, name: kind === 'string-name' ? (getKeyword(graph, template, node) ?? name) : name }
      : [];
  });
}
