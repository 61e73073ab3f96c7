// Where a signature is attached in a component's script.
import type { Comment } from 'oxc-parser';
import type { Component } from '../../checker/components/index.ts';
import { getParentOrSelf, isFunction, listAncestors, type Node } from '../../extract/script/syntax.ts';
import { getIntrinsic } from '../../libraries/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { ImportList } from '../import-list.ts';
import { ScriptEditor } from '../script-editor.ts';
import { getEndOfTextBefore, getLineStart } from '../spans.ts';

const TEMPLATE_ONLY = '@ember/component/template-only';
const SIGNATURE_TAG = /@(extends|augments)\s*\{?[^}\n]*<|@(type|satisfies)\b/;

export interface Declaration {
  /** Where the signature goes: before the component's statement and the comments on it. */
  start: number;
  /** Gives the edits that attach the signature of this name. */
  attach(name: string, imports: ImportList): Edit[];
}

/** Finds the top-level statement around a node, from its first decorator. */
function getStatementStart(node: Node): number {
  const statement = [node, ...listAncestors(node)].at(-2) ?? node;
  return Math.min(statement.start, ...('decorators' in node ? (node.decorators ?? []).map(({ start }) => start) : []));
}

/** Lists the comments that stand right above a place, nearest first. */
function listCommentsAbove(editor: ScriptEditor, start: number): Comment[] {
  const { text, script } = editor;
  const comment = script.comments.findLast(
    ({ end }) => end <= start && /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(end, start)),
  );
  const isOnOwnLine = comment && getLineStart(text, comment.start) === comment.start;
  return isOnOwnLine ? [comment, ...listCommentsAbove(editor, comment.start)] : [];
}

/** Gives the edit that adds a tag to the doc comment of a statement, or else writes one. */
function addDocTag(editor: ScriptEditor, start: number, tag: string): Edit {
  const [comment] = listCommentsAbove(editor, start);
  if (!comment || !editor.text.startsWith('/**', comment.start)) return insert(start, `/** ${tag} */\n`);
  return replace(
    { start: getEndOfTextBefore(editor.text, comment.end - '*/'.length), end: comment.end },
    `\n * ${tag}\n */`,
  );
}

export const importTOC = (imports: ImportList): string =>
  imports.add({ source: TEMPLATE_ONLY, name: 'TOC', isType: true }, ['TOC']);

const getDocType = (name: string): string => `@type {import('${TEMPLATE_ONLY}').TOC<${name}>}`;

function planAttachToTag(
  editor: ScriptEditor,
  node: Node,
  isTyped: boolean,
  ownName: string,
): Declaration['attach'] | undefined {
  const tag = editor.script.tags.find(({ start }) => start === node.start)!;
  const holder = getParentOrSelf(node);
  const start = getStatementStart(node);
  if (holder.type === 'VariableDeclarator') {
    if (holder.id.typeAnnotation) return undefined;
    return (name, imports) => [
      isTyped ? insert(holder.id.end, `: ${importTOC(imports)}<${name}>`) : addDocTag(editor, start, getDocType(name)),
    ];
  }
  if (holder.type !== 'ExpressionStatement' && holder.type !== 'ExportDefaultDeclaration') {
    if (!isTyped || holder.type !== 'CallExpression' || holder.typeArguments) return undefined;
    const isRouteTemplate = getIntrinsic(editor.findImportId(holder.callee)) === 'route-template';
    return isRouteTemplate ? (name) => [insert(holder.callee.end, `<${name}>`)] : undefined;
  }
  const before = { start: holder.start, end: tag.start };
  const after = { start: tag.end, end: Math.max(tag.end, holder.end) };
  return (name, imports) => {
    if (isTyped)
      return [replace(before, 'export default '), replace(after, ` satisfies ${importTOC(imports)}<${name}>;`)];
    const local = imports.takeName([ownName, `${ownName}Component`]);
    return [
      addDocTag(editor, start, getDocType(name)),
      replace(before, `const ${local} = `),
      replace(after, `;\n\nexport default ${local};`),
    ];
  };
}

function planAttachToClass(editor: ScriptEditor, node: Node, isTyped: boolean): Declaration['attach'] | undefined {
  const start = getStatementStart(node);
  if (node.type === 'CallExpression')
    return (name) => [isTyped ? insert(node.callee.end, `<${name}>`) : addDocTag(editor, start, getDocType(name))];
  const base = 'superClass' in node ? node.superClass : undefined;
  if (!base || !['@glimmer/component#default', '@ember/component#default'].includes(editor.findImportId(base) ?? ''))
    return undefined;
  return (name) => [
    isTyped ? insert(base.end, `<${name}>`) : addDocTag(editor, start, `@extends {${editor.getText(base)}<${name}>}`),
  ];
}

function findNode(editor: ScriptEditor, { class: definition, template }: Component): Node | undefined {
  const tag = editor.script.tags.find(({ content }) => content.start === template?.facts.offset);
  if (template?.facts.form !== 'tag' || (definition && definition.module !== template.module))
    return editor.findDefaultExport()?.value;
  if (!tag?.isClassMember) return editor.tree.all('Identifier').find(({ start }) => start === tag?.start);
  const block = editor.tree.all('StaticBlock').find(({ start }) => start === tag.start);
  return block && getParentOrSelf(getParentOrSelf(block));
}

/** Lists the comments that stand above a component's statement. */
export function listCommentsOn(editor: ScriptEditor, component: Component): Comment[] {
  const node = findNode(editor, component);
  return node ? listCommentsAbove(editor, getStatementStart(node)) : [];
}

/** Finds where a signature goes. Gives `signed` if a comment has one already, and undefined if none can be attached. */
export function findDeclaration(
  editor: ScriptEditor,
  component: Component,
  isTyped: boolean,
  ownName: string,
): Declaration | 'signed' | undefined {
  const node = findNode(editor, component);
  if (!node || listAncestors(node).some((above) => isFunction(above) || above.type === 'ClassBody')) return undefined;
  const comments = listCommentsAbove(editor, getStatementStart(node));
  if (comments.some(({ value }) => SIGNATURE_TAG.test(value))) return 'signed';
  const isClassicClass = node.type === 'CallExpression' && component.class?.facts.form !== 'template-only';
  if (isClassicClass) return undefined;
  const attach =
    node.type === 'Identifier'
      ? planAttachToTag(editor, node, isTyped, ownName)
      : planAttachToClass(editor, node, isTyped);
  return attach && { start: comments.at(-1)?.start ?? getStatementStart(node), attach };
}
