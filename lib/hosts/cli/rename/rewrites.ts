// The edits that a rename makes: loose invocations, and imports.
import { languageOf } from '../../../extract/index.ts';
import { specifiersIn } from '../../../extract/script/specifiers.ts';
import type { Expression, Node } from '../../../extract/template/nodes.ts';
import type { Graph } from '../../../graph/graph.ts';
import { resolveImport } from '../../../graph/imports/resolve.ts';
import { nameOfTag, spellingsOf, tagOfName } from '../../../graph/names/spelling.ts';
import type { Template } from '../../../graph/store.ts';
import { isStylesheet, resolveStylesheet, sheetAt } from '../../../graph/styles/sheets.ts';
import { evaluatorOf } from '../../../graph/templates/evaluate.ts';
import { invocationsOf } from '../../../graph/templates/invocations.ts';
import { blockParamsAround, outlineOf, tagNameStartsOf } from '../../../graph/templates/outline.ts';
import { possibleComponents } from '../../../graph/templates/value.ts';
import { renaming as renamedAt, replace, type Edit } from '../../../rule/edits.ts';
import { UsageError } from '../../../support/errors.ts';
import { dirname, join, relative } from '../../../support/paths.ts';
import { withNewName, type Renaming } from './moves.ts';

function invocationEdits(graph: Graph, template: Template, { component, from, to }: Renaming): Edit[] {
  const { source, isStrict, offset } = template.facts;
  // In a string with escapes, offsets in the template are not offsets in the file.
  if (isStrict || !template.module.text.startsWith(source, offset)) return [];
  const evaluator = evaluatorOf(graph, template);
  const { bindings } = outlineOf(template);
  const isOldName = (name: string): boolean => spellingsOf(name).includes(from);
  const checkIsUnbound = (node: Node, name: string): void => {
    if (!blockParamsAround(template, node).includes(name)) return;
    throw new UsageError(
      `${name} is a block param in ${graph.project.shown(template.module.file)}. Rename that first.`,
    );
  };
  const inStrings = (node: Expression | undefined): Edit[] => {
    if (node?.type === 'SubExpression') return evaluator.branchesOf(node)?.flatMap(inStrings) ?? [];
    const isIt =
      node?.type === 'Literal' &&
      isOldName(String(node.value)) &&
      possibleComponents(evaluator.named(node, 'component')).includes(component);
    return isIt ? [replace({ start: node.start + 1, end: node.end - 1 }, to)] : [];
  };
  const edits = invocationsOf(graph, template).flatMap(({ node, name, target }) => {
    const isIt = possibleComponents(target).includes(component);
    if (node.type === 'ElementNode') {
      if (!isIt || bindings.has(node) || !isOldName(nameOfTag(name))) return [];
      const tag = tagOfName(to);
      checkIsUnbound(node, tag);
      return renamedAt(tagNameStartsOf(node), name, tag).edits;
    }
    if (['component', 'ensure-safe-component'].includes(evaluator.helperNameOf(node) ?? ''))
      return inStrings(node.params[0]);
    if (!isIt || node.path.type !== 'PathExpression' || bindings.has(node.path) || !isOldName(name)) return [];
    checkIsUnbound(node, to);
    const isClosed = node.type === 'BlockStatement' && /^\{\{~?#/.test(source.slice(node.start, node.path.start));
    return renamedAt(
      [node.path.start, ...(isClosed ? [source.lastIndexOf(name, node.end - name.length)] : [])],
      name,
      to,
    ).edits;
  });
  return edits.map((edit) => ({ ...edit, start: edit.start + offset, end: edit.end + offset }));
}

/** What an import must say after the move. `target` is the file that it means now, if that is known. */
function newSpecifier(file: string, source: string, target: string | undefined, { from, to, moves }: Renaming): string {
  const isTargetMoved = target !== undefined && moves.has(target);
  const isRelative =
    /^\.\.?(\/|$)/.test(source) ||
    (isStylesheet(file) && target !== undefined && dirname(target) === dirname(join(dirname(file), source)));
  if (!isRelative) return (isTargetMoved && withNewName(source, from, to)) || source;
  if (!isTargetMoved && !moves.has(file)) return source;
  const [path, home] = [join(dirname(file), source), dirname(moves.get(file) ?? file)];
  const way = relative(home, (isTargetMoved && withNewName(path, from, to)) || path) || '.';
  const isSame = join(home, source) === join(home, way);
  return isSame ? source : /^\.\.?(\/|$)/.test(way) ? way : `./${way}`;
}

function importEdits(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  const language = languageOf(file);
  if (!language || language === 'hbs') return [];
  const leaf = renaming.from.split('/').at(-1)!;
  const isBeside = [...renaming.moves.keys()].some(
    (moved) => file.startsWith(`${dirname(moved)}/`) && /\/(index|component|template)\./.test(moved),
  );
  if (!renaming.moves.has(file) && !isBeside && !spellingsOf(leaf).some((spelling) => text.includes(spelling)))
    return [];
  const { problem } = graph.store.moduleAt(file).facts;
  if (problem && renaming.moves.has(file))
    throw new UsageError(`Cannot move ${graph.project.shown(file)}: ${problem}.`);
  return (problem ? [] : specifiersIn(language, text)).flatMap(({ source, ...span }) => {
    const [path = '', query] = source.split(/(?=\?)/);
    const found = (['value', 'type'] as const)
      .map((purpose) => resolveImport(graph, file, path, purpose))
      .find((each) => each.kind === 'file');
    const updated =
      newSpecifier(file, path, found?.file ?? resolveStylesheet(graph, file, path), renaming) + (query ?? '');
    return updated === source ? [] : replace(span, updated);
  });
}

function stylesheetEdits(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  const { imports, composed } = sheetAt(graph, file, 'nested').facts;
  const sheets = new Set([...imports, ...composed.flatMap(({ from }) => from ?? [])]);
  return [...text.matchAll(/(?<=["'(])[^"'()\s]+(?=["')])/g)].flatMap(({ 0: source, index }) => {
    if (!sheets.has(source) && !/^\.\.?\//.test(source)) return [];
    const updated = newSpecifier(file, source, resolveStylesheet(graph, file, source), renaming);
    return updated === source ? [] : replace({ start: index, end: index + source.length }, updated);
  });
}

export function editsIn(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  if (isStylesheet(file)) return stylesheetEdits(graph, file, text, renaming);
  const templates = languageOf(file) ? graph.store.moduleAt(file).templates : [];
  return [
    ...importEdits(graph, file, text, renaming),
    ...templates.flatMap((template) => invocationEdits(graph, template, renaming)),
  ];
}
