// The edits that a rename makes: loose invocations, imports, and keys of Glint's registry.
import {
  getBranches,
  getEvaluator,
  getHelper,
  listInvocations,
  listPossibleComponents,
} from '../../checker/evaluation/index.ts';
import { listSpellings, nameToTag, resolveImport, resolveStylesheet, tagToName } from '../../checker/resolve/index.ts';
import { getLanguage, isStylesheet } from '../../extract/index.ts';
import type { Expression, Node } from '../../extract/template/nodes.ts';
import { getOutline, listBlockParamsAround } from '../../extract/template/outline.ts';
import { getSheet, listSheetSources } from '../../graph/styles/index.ts';
import { createNameChange } from '../../rule/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { replace, type Edit } from '../../support/edits.ts';
import { UsageError } from '../../support/errors.ts';
import { dirname, join, relative } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import { getLastPart } from '../../support/text.ts';
import { ScriptEditor } from '../script-editor.ts';
import { shiftSpans } from '../spans.ts';
import { withNewName, type Renaming } from './moves.ts';
import { listRegistryEdits } from './registry.ts';

const RELATIVE = /^\.\.?(\/|$)/;

function listInvocationEdits(graph: Graph, template: Template, { component, from, to }: Renaming): Edit[] {
  const { source, isStrict, offset } = template.facts;
  // In a string with escapes, offsets in the template are not offsets in the file.
  if (isStrict || !template.module.text.startsWith(source, offset)) return [];
  const evaluator = getEvaluator(graph, template);
  const { bindings } = getOutline(template);
  const isOldName = (name: string): boolean => listSpellings(name).includes(from);
  const checkIsUnbound = (node: Node, name: string): void => {
    if (!listBlockParamsAround(template, node).includes(name)) return;
    throw new UsageError(
      `${name} is a block param in ${graph.project.displayPath(template.module.file)}. Rename that first.`,
    );
  };
  const listEditsInStrings = (node: Expression | undefined): Edit[] => {
    if (node?.type === 'SubExpression') return getBranches(graph, template, node)?.flatMap(listEditsInStrings) ?? [];
    const isIt =
      node?.type === 'Literal' &&
      isOldName(String(node.value)) &&
      listPossibleComponents(evaluator.resolveName(node, 'component')).includes(component);
    return isIt ? [replace({ start: node.start + 1, end: node.end - 1 }, to)] : [];
  };
  const edits = listInvocations(graph, template).flatMap(({ node, name, target }) => {
    const isIt = listPossibleComponents(target).includes(component);
    if (node.type === 'ElementNode') {
      if (!isIt || bindings.has(node) || !isOldName(tagToName(name))) return [];
      const tag = nameToTag(to);
      checkIsUnbound(node, tag);
      return createNameChange(template, node, name, tag)?.edits ?? [];
    }
    if (['component', 'ensure-safe-component'].includes(getHelper(graph, template, node)?.name ?? ''))
      return listEditsInStrings(node.params[0]);
    if (!isIt || node.path.type !== 'PathExpression' || bindings.has(node.path) || !isOldName(name)) return [];
    checkIsUnbound(node, to);
    return createNameChange(template, node.path, name, to)?.edits ?? [];
  });
  return shiftSpans(edits, offset);
}

/** What an import must say after the move. `target` is the file that it means now, if that is known. */
function getNewSpecifier(
  file: string,
  source: string,
  target: string | undefined,
  { from, to, moves }: Renaming,
): string {
  const isTargetMoved = target !== undefined && moves.has(target);
  const isRelative =
    RELATIVE.test(source) ||
    (isStylesheet(file) && target !== undefined && dirname(target) === dirname(join(dirname(file), source)));
  if (!isRelative) return (isTargetMoved && withNewName(source, from, to)) || source;
  if (!isTargetMoved && !moves.has(file)) return source;
  const [path, home] = [join(dirname(file), source), dirname(moves.get(file) ?? file)];
  const way = relative(home, (isTargetMoved && withNewName(path, from, to)) || path) || '.';
  if (join(home, source) === join(home, way)) return source;
  return RELATIVE.test(way) ? way : `./${way}`;
}

function listImportEdits(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  const language = getLanguage(file);
  if (!language || language === 'hbs') return [];
  const leaf = getLastPart(renaming.from, '/');
  const isBeside = [...renaming.moves.keys()].some(
    (moved) => file.startsWith(`${dirname(moved)}/`) && /\/(index|component|template)\./.test(moved),
  );
  if (!renaming.moves.has(file) && !isBeside && !listSpellings(leaf).some((spelling) => text.includes(spelling)))
    return [];
  const { problem } = graph.store.getModule(file).facts;
  if (problem && renaming.moves.has(file))
    throw new UsageError(`Cannot move ${graph.project.displayPath(file)}: ${describeProblem(problem)}.`);
  if (problem) return [];
  return new ScriptEditor(language, text).rewriteSources((source) => {
    const [path = '', query] = source.split(/(?=\?)/);
    const found = (['value', 'type'] as const)
      .map((purpose) => resolveImport(graph, file, path, purpose))
      .find((each) => each.kind === 'file');
    return getNewSpecifier(file, path, found?.file ?? resolveStylesheet(graph, file, path), renaming) + (query ?? '');
  });
}

function listStylesheetEdits(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  const sheets = new Set(listSheetSources(getSheet(graph, file, 'nested')));
  return [...text.matchAll(/(?<=["'(])[^"'()\s]+(?=["')])/g)].flatMap(({ 0: source, index }) => {
    if (!sheets.has(source) && !/^\.\.?\//.test(source)) return [];
    const updated = getNewSpecifier(file, source, resolveStylesheet(graph, file, source), renaming);
    return updated === source ? [] : replace({ start: index, end: index + source.length }, updated);
  });
}

export function listEdits(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  if (isStylesheet(file)) return listStylesheetEdits(graph, file, text, renaming);
  const templates = getLanguage(file) ? graph.store.getModule(file).templates : [];
  return [
    ...listImportEdits(graph, file, text, renaming),
    ...listRegistryEdits(graph, file, text, renaming),
    ...templates.flatMap((template) => listInvocationEdits(graph, template, renaming)),
  ];
}
