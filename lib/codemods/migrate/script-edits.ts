// What a component's script no longer needs once it holds its template.
import { findImportedFile } from '../../checker/resolve/index.ts';
import { listCallers } from '../../checker/usage/index.ts';
import { listNodes } from '../../extract/script/specifiers.ts';
import { getIdentifierName, getKey, getParentOrSelf, getString, type Node } from '../../extract/script/syntax.ts';
import { findExport } from '../../libraries/index.ts';
import { getDeclaredRange, isAddon } from '../../project/package.ts';
import type { Graph } from '../../state/index.ts';
import type { Span } from '../../support/lines.ts';
import { getEditor, ScriptEditor } from '../script-editor.ts';
import { withoutBlocks, withOwnLines } from '../spans.ts';
import { Obstacle } from './obstacle.ts';
import type { Source } from './sources.ts';

const LOOSE_GLINT = '@glint/environment-ember-loose';

/** Lists what gives a classic class its template: the `layout` member or decorator. Adds the imports of those to `unused`. */
function listLayoutSpans(graph: Graph, source: Source, editor: ScriptEditor, unused: string[]): Span[] {
  const file = source.script?.file ?? '';
  const bindings = editor.imports
    .filter((statement) => findImportedFile(graph, file, statement.source.value) === source.module.file)
    .flatMap(({ specifiers }) => specifiers.map(({ local }) => local));
  return bindings.flatMap((binding) => {
    unused.push(binding.name);
    return editor.listReferences(binding).map((reference): Span => {
      const parent = getParentOrSelf(reference);
      if ((parent.type === 'Property' || parent.type === 'PropertyDefinition') && getKey(parent) === 'layout') {
        const comma = parent.type === 'Property' ? /^\s*,/.exec(editor.text.slice(parent.end)) : undefined;
        return withOwnLines(editor.text, { start: parent.start, end: parent.end + (comma?.[0].length ?? 0) });
      }
      const decorator = getParentOrSelf(parent);
      if (
        parent.type !== 'CallExpression' ||
        parent.callee.type !== 'Identifier' ||
        findExport(editor.findImportId(parent.callee))?.sets !== 'layout'
      )
        throw new Obstacle(file, reference.start, 'the script uses its template as a value', 'Convert it by hand');
      unused.push(parent.callee.name);
      return withOwnLines(editor.text, decorator);
    });
  });
}

/** Lists the blocks that enter a component in Glint's registry, which only loose templates read. */
function listRegistrySpans(
  graph: Graph,
  source: Source,
  editor: ScriptEditor,
  converted: ReadonlyMap<string, string>,
): Span[] {
  const { pkg, templates } = source;
  const isRead = (): boolean =>
    (isAddon(pkg) && graph.project.isPublished(pkg)) ||
    templates
      .flatMap((each) => listCallers(graph, each))
      .some(({ template }) => !template.facts.isStrict && !converted.has(template.module.file));
  const exported = editor.findDefaultExport()?.value;
  const holder = exported && (exported.type === 'ClassDeclaration' ? exported : getParentOrSelf(exported));
  const name = holder && 'id' in holder ? getIdentifierName(holder.id) : undefined;
  const isOwnEntry = (node: Node): boolean =>
    node.type !== 'TSPropertySignature' ||
    listNodes(node).some((each) => each.type === 'TSTypeQuery' && getIdentifierName(each.exprName) === name);
  const blocks = editor.tree.program.body.filter(
    (node) =>
      node.type === 'TSModuleDeclaration' &&
      getString(node.id) === `${LOOSE_GLINT}/registry` &&
      listNodes(node).every(isOwnEntry),
  );
  if (blocks.length === 0 || (getDeclaredRange(pkg, LOOSE_GLINT) !== undefined && isRead())) return [];
  return blocks.map((node) => withOwnLines(editor.text, node));
}

/** Opens a component's script less all that, and lists the imports that are then unused. With no script, the editor is empty. */
export function openTrimmedScript(
  graph: Graph,
  source: Source,
  converted: ReadonlyMap<string, string>,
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
