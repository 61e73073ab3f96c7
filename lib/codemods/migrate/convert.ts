// Writes the text of one converted file.
import { getEmberFeatures, getEmberVersion } from '../../checker/resolve/index.ts';
import type { Node } from '../../extract/script/syntax.ts';
import { findNodes } from '../../extract/template/outline.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { applyEdits, replace, type Edit } from '../../support/edits.ts';
import { isAtLeast } from '../../support/versions.ts';
import { createImportList, ImportList } from '../import-list.ts';
import { withLineBreaksOf } from '../result.ts';
import { getEditor, ScriptEditor } from '../script-editor.ts';
import { shiftSpans } from '../spans.ts';
import type { Analysis } from './analysis.ts';
import { addMember } from './class-members.ts';
import { listExtensionEdits } from './importers.ts';
import { keepIndentation, layOut } from './indentation.ts';
import type { NameUse, TemplateNames } from './names.ts';
import { createObstacle } from './obstacle.ts';
import { findPlacement } from './placement.ts';
import { importAll, renameCapturing } from './scope.ts';
import { openTrimmedScript } from './script-edits.ts';
import type { Moves, Source } from './sources.ts';
import type { StyleName } from './style-names.ts';
import { listThisEdits, listThisNodes, listUseEdits } from './template-edits.ts';
import { declareSelf, findTestFunction, findTestSite, listTestCleanUps } from './tests.ts';

/** What the other conversions of a run mean for each one. */
export interface Batch {
  moves: Moves;
  /** By the file that they stand in. */
  uses: ReadonlyMap<string, NameUse[]>;
  /** By the script whose class gets it. */
  styleNames: ReadonlyMap<Module, StyleName>;
}

export interface Conversion {
  source: Source;
  text: string;
  /** The edits within its templates, as offsets in the file that held them. */
  templateEdits: Edit[];
  /** The local name of each import that its templates use. */
  locals: Map<NameUse, string>;
  /** The other variables that they may read. */
  variables: string[];
}

const printTag = (template: Template, edits: Edit[]): string =>
  `<template>${applyEdits(template.facts.source, edits)}</template>`;

const listEditsOfUses = (template: Template, locals: Map<NameUse, string>): Edit[] =>
  [...locals].flatMap(([use, local]) => (use.template === template ? listUseEdits(use, local) : []));

/** Opens the list of imports, and keeps it from the names that the templates give a meaning of their own. */
function openImports(graph: Graph, { source, names }: Analysis, editor: ScriptEditor, sites: Node[]): ImportList {
  const imports = createImportList(graph, source.target, editor, sites);
  imports.reserve(getEmberFeatures(graph, source.pkg).strict);
  for (const [template, { unbound }] of names)
    imports.reserve([...unbound, ...findNodes(template, 'BlockParam').map(({ name }) => name)]);
  return imports;
}

function finishText(graph: Graph, source: Source, editor: ScriptEditor, edits: Edit[], { moves }: Batch): string {
  const { script, module } = source;
  const text = applyEdits(editor.text, [...edits, ...(script ? listExtensionEdits(graph, script, moves, editor) : [])]);
  return withLineBreaksOf((script ?? module).text, text.replace(/^\s*\n/, ''));
}

function convertTemplateFile(graph: Graph, analysis: Analysis, batch: Batch): Conversion {
  const { source } = analysis;
  const [[template, names]] = [...analysis.names] as [[Template, TemplateNames]];
  const { editor, unused } = openTrimmedScript(graph, source, batch.moves);
  const site = editor.tree.program;
  const imports = openImports(graph, analysis, editor, [site]);
  const uses = batch.uses.get(source.module.file) ?? [];
  const isOwn = ({ imported }: NameUse): boolean => batch.moves.get(imported.definedIn ?? '') === source.target;
  for (const name of unused) imports.remove(name);
  const renamings = renameCapturing(source, editor, imports, [[site, names.unbound]]);
  const step = /^\t/m.test(editor.text + template.facts.source) ? '\t' : '  ';
  const styleName = source.script && batch.styleNames.get(source.script);
  const script = { editor, imports, step, isRecursive: uses.some(isOwn), getsMember: styleName !== undefined };
  const { indentation, place, ownName = '' } = findPlacement(graph, source, script);
  const locals = importAll(
    graph,
    source,
    imports,
    uses.filter((use) => !isOwn(use)),
    batch.moves,
  );
  for (const use of uses.filter(isOwn)) locals.set(use, ownName);
  const edits = [
    ...layOut(graph, template, indentation, step),
    ...listEditsOfUses(template, locals),
    ...listThisEdits(template, names, source.kind === 'route' ? '@controller' : 'this'),
  ];
  const scriptEdits = [
    ...imports.listEdits(),
    ...renamings,
    ...(styleName ? [addMember(editor, styleName)] : []),
    ...place(printTag(template, edits)),
  ];
  return {
    source,
    text: finishText(graph, source, editor, scriptEdits, batch),
    templateEdits: edits,
    locals,
    variables: [],
  };
}

function convertTest(graph: Graph, analysis: Analysis, batch: Batch): Conversion {
  const { source } = analysis;
  const editor = getEditor(graph, source.module);
  const parts = [...analysis.names].map(([template, names]) => ({
    template,
    names,
    site: findTestSite(editor, template),
  }));
  const sites = parts.map(({ site }) => site);
  const imports = openImports(graph, analysis, editor, sites);
  const cleanUps = listTestCleanUps(editor, imports, sites);
  const renamings = renameCapturing(
    source,
    editor,
    imports,
    parts.map(({ site, names }) => [site, names.unbound]),
  );
  const readers = parts.filter(
    ({ template, names }) => listThisNodes(template).length + names.properties.length + names.actions.length > 0,
  );
  const functions = unique(readers.map(({ template, site }) => findTestFunction(editor, template, site)));
  const hasLexicalThis = functions.length === 0 || isAtLeast(getEmberVersion(graph, source.pkg), '6.4');
  const self = hasLexicalThis ? 'this' : imports.takeName(['self', 'context', 'testContext']);
  const uses = batch.uses.get(source.module.file) ?? [];
  const stray = uses.find(({ template }) => !analysis.names.has(template));
  if (stray) throw createObstacle(stray, 'it names a component in a string that has escapes');
  const locals = importAll(graph, source, imports, uses, batch.moves);
  const tags = parts.map(({ template, names, site }) => {
    const edits = [
      ...keepIndentation(graph, template),
      ...listEditsOfUses(template, locals),
      ...listThisEdits(template, names, self),
    ];
    return { edits: shiftSpans(edits, template.facts.offset), tag: replace(site, printTag(template, edits)) };
  });
  const declarations = hasLexicalThis ? [] : functions.map((each) => declareSelf(editor, each, self));
  const scriptEdits = [
    ...imports.listEdits(),
    ...cleanUps,
    ...renamings,
    ...declarations,
    ...tags.map(({ tag }) => tag),
  ];
  const text = finishText(graph, source, editor, scriptEdits, batch);
  return { source, text, templateEdits: tags.flatMap(({ edits }) => edits), locals, variables: [self] };
}

/** Throws an obstacle if the script cannot take the templates in. */
export const convert = (graph: Graph, analysis: Analysis, batch: Batch): Conversion =>
  (analysis.source.kind === 'test' ? convertTest : convertTemplateFile)(graph, analysis, batch);
