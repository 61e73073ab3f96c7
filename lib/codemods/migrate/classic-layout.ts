// Gives a classic class the template that stands apart from it, so that its callers can import it while that stays loose.
import { getComponentKind, listOwners } from '../../checker/components/index.ts';
import { getInstanceSummary } from '../../checker/contracts/index.ts';
import { getReads } from '../../checker/evaluation/index.ts';
import { listArgumentsPassedTo } from '../../checker/usage/index.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { createImportList } from '../import-list.ts';
import { getImportSource } from '../import-style.ts';
import { withLineBreaksOf } from '../result.ts';
import { getEditor } from '../script-editor.ts';
import { addMember, canRewrite, findBody } from './class-members.ts';
import { findAlias } from './layouts.ts';
import { findOwnScript } from './sources.ts';
import { listSubclassTemplates } from './subclasses.ts';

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
  return script?.file.endsWith('.js') && canRewrite(script) ? script : undefined;
}

/** Gives the edits that make a template the `layout` of its class. Undefined where that is not sure to be safe. */
export const planLayout = query((graph, file: string): { script: Module; edits: Edit[] } | undefined => {
  const script = findScriptForLayout(graph, file);
  const editor = script && getEditor(graph, script);
  if (!script || !editor || !findBody(editor)) return undefined;
  const imports = createImportList(graph, script.file, editor);
  const source = getImportSource(graph, script.file, file);
  const local = imports.add({ source, name: 'default', isLocal: true }, ['layout', 'template']);
  const edits = imports.listEdits().map((edit) => ({ ...edit, text: withLineBreaksOf(script.text, edit.text) }));
  return { script, edits: [...edits, addMember(editor, { key: 'layout', value: local })] };
});
