// Gives a classic class the template that stands apart from it, so that its callers can import it while that stays loose.
import { getComponentKind, listOwners } from '../../checker/components/index.ts';
import { getInstanceSummary } from '../../checker/contracts/index.ts';
import { getReads } from '../../checker/evaluation/index.ts';
import { listArgumentsPassedTo } from '../../checker/usage/index.ts';
import type { Node } from '../../extract/script/syntax.ts';
import { createEdit } from '../../project/changes.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { insert, type Edit } from '../../support/edits.ts';
import { createImportList } from '../import-list.ts';
import { getImportSource } from '../import-style.ts';
import { withLineBreaksOf } from '../result.ts';
import { getEditor } from '../script-editor.ts';
import { findAlias } from './layouts.ts';
import { findOwnScript } from './sources.ts';
import { listSubclassTemplates } from './subclasses.ts';

/** Finds the braces that hold the members of a class, native or made by `extend`. */
function findBody(value: Node | undefined): Node | undefined {
  if (value?.type === 'ClassDeclaration' || value?.type === 'ClassExpression') return value.body;
  const last = value?.type === 'CallExpression' ? value.arguments.at(-1) : undefined;
  return last?.type === 'ObjectExpression' ? last : undefined;
}

/** Finds the script of a template's class, if a `layout` there would change nothing that renders today. */
function findScriptForLayout(graph: Graph, file: string): Module | undefined {
  const [template] = graph.store.getModule(file).templates;
  const component = template && getOnlyItem(listOwners(graph, template));
  if (!template || !component?.class || getComponentKind(graph, component).kind !== 'classic') return undefined;
  const { members, reads, writes, openReason } = getInstanceSummary(graph, component.class);
  const names = [
    ...[members, reads, writes].flat(),
    ...getReads(graph, template).properties.map(({ name }) => name),
    ...listArgumentsPassedTo(graph, template),
  ];
  const isInherited =
    listSubclassTemplates(graph, component.class).some((each) => each.file === undefined) ||
    findAlias(graph, component.class, template);
  if (openReason || isInherited || names.includes('layout') || names.includes('layoutName')) return undefined;
  const script = findOwnScript(graph, component, file);
  // TypeScript has no type for the import of a template.
  return script?.file.endsWith('.js') && createEdit(script.file, script.text, script.text).kind === 'edit'
    ? script
    : undefined;
}

/** Gives the edits that make a template the `layout` of its class. Undefined where that is not sure to be safe. */
export const planLayout = query((graph, file: string): { script: Module; edits: Edit[] } | undefined => {
  const script = findScriptForLayout(graph, file);
  const editor = script && getEditor(graph, script);
  const body = findBody(editor?.findDefaultExport()?.value);
  if (!script || !editor || !body) return undefined;
  const imports = createImportList(graph, script.file, editor);
  const source = getImportSource(graph, script.file, file);
  const local = imports.add({ source, name: 'default', isLocal: true }, ['layout', 'template']);
  const property = local === 'layout' ? 'layout,' : `layout: ${local},`;
  const indentation = /\n([ \t]+)\S/.exec(editor.getText(body))?.[1];
  const member = `\n${indentation ?? '  '}${body.type === 'ClassBody' ? `layout = ${local};` : property}\n`;
  const edits = [...imports.listEdits(), insert(body.start + '{'.length, member)];
  return { script, edits: edits.map((edit) => ({ ...edit, text: withLineBreaksOf(script.text, edit.text) })) };
});
