// `{{! template-lint-… }}` comments, with the scope that they have in ember-template-lint, for every host.
import { listChildren, type MustacheCommentStatement, type Node } from '../extract/template/nodes.ts';
import { findNodes } from '../extract/template/outline.ts';
import type { Template } from '../state/index.ts';
import { words } from '../support/text.ts';

export interface Directive {
  comment: MustacheCommentStatement;
  /** `disable`, `enable` or `configure`, unless it is misspelt. */
  action: string;
  /** In an opening tag, whether it covers the children too. */
  isTree: boolean;
  /** None means every rule. */
  rules: string[];
  json: string;
}

const withoutQuotes = (name: string): string => name.replace(/^(["'])(.+)\1$/, '$2');

function findDirective(comment: MustacheCommentStatement): Directive | undefined {
  const [, instruction, rest = ''] = /^(template-lint\S*)(.*)$/s.exec(comment.value.trim()) ?? [];
  if (!instruction) return undefined;
  const action = instruction.replace(/^template-lint-/, '').replace(/-tree$/, '');
  const [first = ''] = words(rest);
  const names = action === 'configure' ? [first] : words(rest);
  const json = action === 'configure' ? rest.trim().slice(first.length).trim() : '';
  return { comment, action, isTree: instruction.endsWith('-tree'), rules: names.map(withoutQuotes), json };
}

export function listDirectives(template: Template): Directive[] {
  if (!template.facts.source.includes('template-lint')) return [];
  return findNodes(template, 'MustacheCommentStatement').flatMap((comment) => findDirective(comment) ?? []);
}

/**
 * The directive that governs each node, and under the root the one that stands at the end. A comment among an
 * element's children holds until that element closes. One in a block or at the top level is never taken back.
 */
export function findGoverningDirectives(
  root: Node,
  directives: readonly Directive[],
): Map<Node, Directive | undefined> {
  const byComment = new Map<Node, Directive>(directives.map((directive) => [directive.comment, directive]));
  const governing = new Map<Node, Directive | undefined>();
  const stack: Directive[] = [];
  const pop = (count: number): unknown => stack.splice(Math.max(0, stack.length - count));
  const visit = (node: Node): void => {
    const inTag = node.type === 'ElementNode' ? node.comments.flatMap((comment) => byComment.get(comment) ?? []) : [];
    stack.push(...inTag);
    governing.set(node, stack.at(-1));
    if (node.type !== 'ElementNode') {
      const directive = byComment.get(node);
      if (directive) stack.push(directive);
      return listChildren(node).forEach(visit);
    }
    [...node.attributes, ...node.modifiers, ...node.params].forEach(visit);
    pop(inTag.filter(({ isTree }) => !isTree).length);
    node.children.forEach(visit);
    pop(node.children.filter((child) => byComment.has(child)).length + inTag.filter(({ isTree }) => isTree).length);
  };
  visit(root);
  return governing.set(root, stack.at(-1));
}
