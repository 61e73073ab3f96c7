// The entries in Glint's registry, which only loose templates read.
import { findModulesWithText } from '../../checker/references/index.ts';
import { listCallers } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listNodes } from '../../extract/script/specifiers.ts';
import { getIdentifierName, getParentOrSelf, getString, type Node } from '../../extract/script/syntax.ts';
import { BUILD_PACKAGES } from '../../libraries/index.ts';
import { declares, isAddon, type Package } from '../../project/package.ts';
import { listLocalTemplates, type Graph, type Module, type Template } from '../../state/index.ts';
import { replace, type Edit } from '../../support/edits.ts';
import type { Span } from '../../support/lines.ts';
import { getEditor, ScriptEditor } from '../script-editor.ts';
import { getEndOfTextBefore, withOwnLines } from '../spans.ts';
import type { Moves, Source } from './sources.ts';

const LOOSE_GLINT = BUILD_PACKAGES.looseGlint;

/** Lists the blocks that enter a script's default export in the registry, and nothing else. */
function listOwnBlocks(editor: ScriptEditor): Node[] {
  const exported = editor.findDefaultExport()?.value;
  const holder = exported && (exported.type.endsWith('Declaration') ? exported : getParentOrSelf(exported));
  const name = holder && 'id' in holder ? getIdentifierName(holder.id) : undefined;
  const isOwnEntry = (node: Node): boolean =>
    node.type !== 'TSPropertySignature' ||
    listNodes(node).some((each) => each.type === 'TSTypeQuery' && getIdentifierName(each.exprName) === name);
  return editor.tree.program.body.filter(
    (node) =>
      node.type === 'TSModuleDeclaration' &&
      getString(node.id) === `${LOOSE_GLINT}/registry` &&
      listNodes(node).every(isOwnEntry),
  );
}

/** Whether Glint 1 may still read an entry, for one of some templates or for the users of an addon. */
function isStillRead(graph: Graph, pkg: Package, listReaders: () => Template[], moves: Moves): boolean {
  if (!declares(pkg, LOOSE_GLINT)) return false;
  if (isAddon(pkg) && graph.project.isPublished(pkg)) return true;
  return listReaders().some(({ facts, module }) => !facts.isStrict && !moves.has(module.file));
}

/** Lists what to cut from the script of a component that is converted. */
export function listRegistrySpans(
  graph: Graph,
  { pkg, templates }: Source,
  editor: ScriptEditor,
  moves: Moves,
): Span[] {
  const blocks = listOwnBlocks(editor);
  const listReaders = (): Template[] =>
    templates.flatMap((each) => listCallers(graph, each)).map(({ template }) => template);
  if (blocks.length === 0 || isStillRead(graph, pkg, listReaders, moves)) return [];
  return blocks.map((node) => withOwnLines(editor.text, node));
}

/** Gives the edits that drop the entries of helpers and modifiers, once the last loose template is converted. */
export function listRegistryRemovals(graph: Graph, moves: Moves): [Module, Edit[]][] {
  return findModulesWithText(graph, `${LOOSE_GLINT}/registry`).flatMap((module): [Module, Edit[]][] => {
    const { file, text, facts } = module;
    const pkg = graph.project.findPackage(file);
    if (!pkg || moves.size === 0 || moves.has(file) || facts.problem || getLanguage(file) !== 'ts') return [];
    if (!graph.project.isChecked(file) || !declares(pkg, LOOSE_GLINT)) return [];
    if (isStillRead(graph, pkg, () => listLocalTemplates(graph), moves)) return [];
    const blocks = listOwnBlocks(getEditor(graph, module));
    return [[module, blocks.map(({ start, end }) => replace({ start: getEndOfTextBefore(text, start), end }, ''))]];
  });
}
