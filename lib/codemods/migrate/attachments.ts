// Gives a class the template that stands apart from it, so that its callers can import it while that stays loose.
import { getComponentKind, listOwners } from '../../checker/components/index.ts';
import { getInstanceSummary } from '../../checker/contracts/index.ts';
import { getReads } from '../../checker/evaluation/index.ts';
import { getNameOfFile, type ClassDefinition } from '../../checker/resolve/index.ts';
import { listArgumentsPassedTo } from '../../checker/usage/index.ts';
import { query, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { insert, type Edit } from '../../support/edits.ts';
import { createImportList } from '../import-list.ts';
import { getImportSource } from '../import-style.ts';
import { withLineBreaksOf } from '../result.ts';
import { getEditor } from '../script-editor.ts';
import { getEndOfTextBefore } from '../spans.ts';
import { addMember, canRewrite, findBody } from './class-members.ts';
import { listHeirs } from './heirs.ts';
import { findOwnScript } from './sources.ts';
import { findTemplateStub } from './stubs.ts';

export interface Attachment {
  script: Module;
  edits: Edit[];
}

/** Whether a `layout` would change nothing that renders today. A template that the resolver finds wins over it. */
function canTakeLayout(graph: Graph, definition: ClassDefinition, template: Template): boolean {
  const { members, reads, writes, openReason } = getInstanceSummary(graph, definition);
  const names = [
    ...[members, reads, writes].flat(),
    ...getReads(graph, template).properties.map(({ name }) => name),
    ...listArgumentsPassedTo(graph, template),
  ];
  const isInherited = listHeirs(graph, definition, template).some(({ file }) => file === undefined);
  return !openReason && !isInherited && !names.includes('layout') && !names.includes('layoutName');
}

/** Whether `setComponentTemplate` would change nothing that renders today. It wins over all, as a template tag does. */
const canSetTemplate = (graph: Graph, definition: ClassDefinition, template: Template): boolean =>
  listHeirs(graph, definition, template).length === 0 &&
  !findTemplateStub(graph, getNameOfFile(graph, template.module.file) ?? '');

/** Gives the edits that attach a template to its class. Undefined where that is not sure to be safe. */
export const planAttachment = query((graph, file: string): Attachment | undefined => {
  const [template] = graph.store.getModule(file).templates;
  const component = template && getOnlyItem(listOwners(graph, template));
  const script = component && findOwnScript(graph, component, file);
  // TypeScript has no type for the import of a template.
  if (!template || !component?.class || !script?.file.endsWith('.js') || !canRewrite(script)) return undefined;
  const [editor, { kind }] = [getEditor(graph, script), getComponentKind(graph, component)];
  const imports = createImportList(graph, script.file, editor);
  const source = getImportSource(graph, script.file, file);
  const local = imports.add({ source, name: 'default', isLocal: true }, ['layout', 'template']);
  const finish = (edit: Edit): Attachment => ({
    script,
    edits: [...imports.listEdits(), edit].map((each) => ({ ...each, text: withLineBreaksOf(script.text, each.text) })),
  });
  if (kind === 'classic' && findBody(editor) && canTakeLayout(graph, component.class, template))
    return finish(addMember(editor, { key: 'layout', value: local }));
  const exported = editor.findDefaultExport()?.value;
  const name = exported?.type === 'ClassDeclaration' ? exported.id?.name : undefined;
  if (kind !== 'glimmer' || !name || !canSetTemplate(graph, component.class, template)) return undefined;
  const set = imports.add({ source: '@ember/component', name: 'setComponentTemplate' }, ['setComponentTemplate']);
  return finish(insert(getEndOfTextBefore(script.text, script.text.length), `\n\n${set}(${local}, ${name});`));
});
