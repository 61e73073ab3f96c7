// Adds a member to the class that a script exports, native or made by `extend`.
import { getCalleeName, getReceiver, type Node } from '../../extract/script/syntax.ts';
import { createEdit } from '../../project/changes.ts';
import type { Module } from '../../state/index.ts';
import { insert, type Edit } from '../../support/edits.ts';
import { withLineBreaksOf } from '../result.ts';
import type { ScriptEditor } from '../script-editor.ts';

export interface NewMember {
  key: string;
  /** As it is written in the script. */
  value: string;
}

export const canRewrite = ({ file, text }: Module): boolean => createEdit(file, text, text).kind === 'edit';

function findBodyOf(value: Node | undefined): Node | undefined {
  if (value?.type === 'ClassDeclaration' || value?.type === 'ClassExpression') return value.body;
  if (value?.type !== 'CallExpression') return undefined;
  if (getCalleeName(value) === 'reopenClass') return findBodyOf(getReceiver(value));
  const last = value.arguments.at(-1);
  return last?.type === 'ObjectExpression' ? last : undefined;
}

/** Finds the braces that hold the members of its instances. */
export const findBody = (editor: ScriptEditor): Node | undefined => findBodyOf(editor.findDefaultExport()?.value);

/** Gives the edit that puts a member first in the class, which must have a body. */
export function addMember(editor: ScriptEditor, { key, value }: NewMember): Edit {
  const body = findBody(editor)!;
  const property = key === value ? `${key},` : `${key}: ${value},`;
  const indentation = /\n([ \t]+)\S/.exec(editor.getText(body))?.[1] ?? '  ';
  const member = `\n${indentation}${body.type === 'ClassBody' ? `${key} = ${value};` : property}\n`;
  return insert(body.start + '{'.length, withLineBreaksOf(editor.text, member));
}
