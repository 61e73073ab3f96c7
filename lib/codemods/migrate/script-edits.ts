// What a component's script no longer needs once it holds its template.
import { findImportedFile } from '../../checker/resolve/index.ts';
import { getKey, getParentOrSelf, type Node } from '../../extract/script/syntax.ts';
import { findExport } from '../../libraries/index.ts';
import type { Graph } from '../../state/index.ts';
import type { Span } from '../../support/lines.ts';
import { getEditor, ScriptEditor } from '../script-editor.ts';
import { withoutBlocks, withOwnLines } from '../spans.ts';
import { Obstacle } from './obstacle.ts';
import { listRegistrySpans } from './registry.ts';
import type { Moves, Source } from './sources.ts';

/** Lists what to cut from a call of `setComponentTemplate`: all of it, or where its result is used all but the class. */
function listCallSpans({ text }: ScriptEditor, call: Node, definition: Node): Span[] {
  const statement = getParentOrSelf(call);
  if (statement.type === 'ExpressionStatement') return [withOwnLines(text, statement)];
  return [
    { start: call.start, end: definition.start },
    { start: definition.end, end: call.end },
  ];
}

/** Lists what gives a class its template, such as the `layout` member. Adds the imports of those to `unused`. */
function listLayoutSpans(graph: Graph, source: Source, editor: ScriptEditor, unused: string[]): Span[] {
  const file = source.script?.file ?? '';
  const bindings = editor.imports
    .filter((statement) => findImportedFile(graph, file, statement.source.value) === source.module.file)
    .flatMap(({ specifiers }) => specifiers.map(({ local }) => local));
  return bindings.flatMap((binding) => {
    unused.push(binding.name);
    const references = editor.listReferences(binding);
    const isSetOnce = references.length === 1 && source.component?.class?.facts.template?.kind === 'import';
    return references.flatMap((reference): Span | Span[] => {
      const parent = getParentOrSelf(reference);
      if ((parent.type === 'Property' || parent.type === 'PropertyDefinition') && getKey(parent) === 'layout') {
        const comma = parent.type === 'Property' ? /^\s*,/.exec(editor.text.slice(parent.end)) : undefined;
        return withOwnLines(editor.text, { start: parent.start, end: parent.end + (comma?.[0].length ?? 0) });
      }
      if (parent.type === 'CallExpression' && parent.callee.type === 'Identifier') {
        const { sets, intrinsic } = findExport(editor.findImportId(parent.callee)) ?? {};
        const [, definition] = parent.arguments;
        const callee = editor.tree.findBinding(parent.callee.name, parent);
        if (callee && editor.listReferences(callee).length === 1) unused.push(callee.name);
        if (sets === 'layout') return withOwnLines(editor.text, getParentOrSelf(parent));
        if (intrinsic === 'set-template' && definition && isSetOnce) return listCallSpans(editor, parent, definition);
      }
      throw new Obstacle(file, reference.start, 'the script uses its template as a value');
    });
  });
}

/** Opens a component's script less all that, and lists the imports that are then unused. With no script, the editor is empty. */
export function openTrimmedScript(
  graph: Graph,
  source: Source,
  converted: Moves,
): { editor: ScriptEditor; unused: string[] } {
  const { script } = source;
  const unused: string[] = [];
  if (!script) return { editor: new ScriptEditor('js', ''), unused };
  const editor = getEditor(graph, script);
  const spans = [
    ...listLayoutSpans(graph, source, editor, unused),
    ...listRegistrySpans(graph, source, editor, converted),
  ];
  return {
    editor: spans.length > 0 ? ScriptEditor.open(script.file, withoutBlocks(script.text, spans))! : editor,
    unused,
  };
}
