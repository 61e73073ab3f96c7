// Whether anything in a project can have an id. An id may travel far, so any text that could become it counts.
import { getComponentFile } from '../../checker/components/index.ts';
import { getLiteral, listInvocations, type ValueNode } from '../../checker/evaluation/index.ts';
import { findModulesWithText, reparse } from '../../checker/references/index.ts';
import { isTestModule } from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listChildren, type AttrNode, type Node } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { getAddons } from '../../project/addons.ts';
import { isTestFile } from '../../project/package.ts';
import { listFilesBelow, listSourceFilesBelow } from '../../project/walk.ts';
import {
  listLocalModules,
  projectQuery,
  prove,
  TREE_EXTENSIONS,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
  type UnknownReason,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listEnds, listStarts } from '../../support/patterns.ts';
import { listIdTexts, type IdPart } from './id-texts.ts';

/** Stands in a text for what is known only at run time. */
const HOLE = '\0';

interface BuiltText {
  template?: Template;
  parts: IdPart[];
}

interface Spellings {
  fixed: Set<string>;
  built: BuiltText[];
}

const joinParts = (parts: IdPart[]): string => parts.map((part) => (typeof part === 'string' ? part : HOLE)).join('');

const hasLetter = (text: string): boolean => text.toLowerCase() !== text.toUpperCase();

function findValueNode(node: Node): ValueNode | undefined {
  if (node.type === 'AttrNode') return node.value;
  return node.type === 'SubExpression' || node.type === 'Literal' ? node : undefined;
}

/** Collects the texts that a template gives as an `id`, or hands to other code. */
function collectSpellings(graph: Graph, template: Template, { fixed, built }: Spellings): void {
  const visit = (node: Node, isForId: boolean): void => {
    if (node.type === 'AttrNode' && node.name !== 'id' && !node.name.startsWith('@')) return;
    const isHolder = node.type === 'AttrNode' || node.type === 'HashPair';
    const isId = isHolder ? /id$/i.test(node.type === 'AttrNode' ? node.name : node.key) : isForId;
    const value = findValueNode(node);
    for (const parts of value ? listIdTexts(graph, template, value) : []) {
      const text = joinParts(parts);
      if (!text.includes(HOLE)) fixed.add(text);
      else if (hasLetter(text) || (isId && parts.length > 1)) built.push({ template, parts });
    }
    // The parts of a text that is built are no ids by themselves, but may fill the holes of another.
    for (const child of listChildren(node)) visit(child, isId);
  };
  if (template.facts.tree) visit(template.facts.tree, false);
}

function getSpellings(graph: Graph, modules: Module[]): Spellings {
  const spellings: Spellings = { fixed: new Set(), built: [] };
  const hole = { hole: '' };
  for (const { facts, templates } of modules) {
    // A form may be made from the names of a model's attributes.
    const members = facts.classes.flatMap((each) => Object.keys(each.members));
    for (const text of [...facts.strings, ...members]) spellings.fixed.add(text);
    for (const start of listStarts(facts.stringPatterns).filter(hasLetter))
      spellings.built.push({ parts: [start, hole] });
    for (const end of listEnds(facts.stringPatterns).filter(hasLetter)) spellings.built.push({ parts: [hole, end] });
    for (const template of templates) collectSpellings(graph, template, spellings);
  }
  return spellings;
}

const listAppModules = (graph: Graph): Module[] =>
  listLocalModules(graph).filter((module) => !isTestModule(graph, module));

const getLocalSpellings = projectQuery((graph): Spellings => getSpellings(graph, listAppModules(graph)));

/** Those of the installed addons whose components the project calls, and of their own addons. */
const getInstalledSpellings = projectQuery((graph): Spellings => {
  const { project } = graph;
  const called = listAppModules(graph)
    .flatMap(({ templates }) => templates.flatMap((template) => listInvocations(graph, template)))
    .flatMap(({ callees = [] }) => callees.flatMap(({ component }) => getComponentFile(component) ?? []));
  const direct = unique(unique(called).flatMap((file) => project.findPackage(file) ?? [])).filter(
    ({ isLocal }) => !isLocal,
  );
  const files = unique(direct.flatMap((pkg) => [pkg, ...getAddons(project, pkg, false).addons]))
    .filter(({ name }) => name !== 'ember-source')
    .flatMap(({ sourceRoot }) => listFilesBelow(project.disk, sourceRoot))
    .filter((file) => TREE_EXTENSIONS.some((ending) => file.endsWith(ending)) && file.includes('/components/'))
    .filter((file) => ['id=', 'Id'].some((text) => project.disk.read(file).text?.includes(text)));
  return getSpellings(
    graph,
    files.map((file) => graph.store.getModule(file)),
  );
});

/** Whether parts can make a text, given what each hole can take. */
function canMake(parts: IdPart[], text: string, canFill: (hole: string, filling: string) => boolean): boolean {
  let ends = [0];
  for (const part of parts) {
    const listEndsFrom = (start: number): number[] => {
      if (typeof part === 'string') return text.startsWith(part, start) ? [start + part.length] : [];
      return Array.from({ length: text.length - start + 1 }, (_item, size) => start + size).filter((end) =>
        canFill(part.hole, text.slice(start, end)),
      );
    };
    ends = unique(ends.flatMap(listEndsFrom));
  }
  return ends.includes(text.length);
}

function isAmong({ fixed, built }: Spellings, known: Set<string>, template: Template, id: IdPart[]): boolean {
  const text = joinParts(id);
  const holes = id.flatMap((part) => (typeof part === 'string' ? [] : part.hole));
  const pieces = text.split(HOLE);
  const canBe = (other: string): boolean =>
    pieces.every((piece) => other.includes(piece)) && canMake(id, other, () => true);
  if (fixed.has(text) || (holes.length > 0 && [...fixed].some(canBe))) return true;
  return built.some(({ parts, template: home }) => {
    const other = joinParts(parts);
    const isOwn = home?.module.file === template.module.file;
    const canFill = (hole: string, filling: string): boolean => {
      // One expression has one value throughout its template.
      if (isOwn && holes.includes(hole)) return filling === HOLE;
      return hasLetter(other) || !hasLetter(filling) || known.has(filling);
    };
    return canMake(parts, text, canFill) || (holes.length > 0 && canBe(other));
  });
}

const listAllFiles = projectQuery(({ project }): string[] => listSourceFilesBelow(project.disk, project.root));

/** Markup outside templates: pages, icons, data, and HTML in the strings of a script. */
function isInOtherMarkup(graph: Graph, id: IdPart[]): boolean {
  const [start = ''] = joinParts(id).split(HOLE);
  const isWhole = id.every((part) => typeof part === 'string');
  const spellings = ['"', "'", '\\"'].map((quote) => `id=${quote}${start}${isWhole ? quote : ''}`);
  return (
    start !== '' &&
    listAllFiles(graph).some((file) => {
      const isData = ['.json', '.yaml', '.yml'].some((ending) => file.endsWith(ending));
      if (!isData && !['.html', '.svg', '.md', '.js', '.ts'].some((ending) => file.endsWith(ending))) return false;
      const pkg = graph.project.findPackage(file);
      const text = pkg && isTestFile(pkg, file) ? '' : (graph.project.disk.read(file).text ?? '');
      if (isData && isWhole && text.includes(`: "${start}"`)) return true;
      if (!spellings.some((each) => text.includes(each))) return false;
      const strings = getLanguage(file) && reparse(graph, graph.store.getModule(file))?.listStrings();
      return !strings || strings.some((string) => spellings.some((each) => string.includes(each)));
    })
  );
}

/** The proof that nothing can have an id that a template refers to. */
export function proveIdAbsent(
  graph: Graph,
  template: Template,
  id: IdPart[],
): Proof<'text' | 'template' | 'project' | 'markup' | 'addons'> | Unknown {
  const own: Spellings = { fixed: new Set(), built: [] };
  collectSpellings(graph, template, own);
  const findUnknownReason = (spellings: Spellings, known: Set<string>): UnknownReason =>
    isAmong(spellings, known, template, id) && unknown('a text may become the id');
  return prove({
    text: () => !hasLetter(joinParts(id)) && unknown('the id is built at run time'),
    template: () => findUnknownReason(own, own.fixed),
    project: () => findUnknownReason(getLocalSpellings(graph), getLocalSpellings(graph).fixed),
    markup: () => isInOtherMarkup(graph, id) && unknown('other markup may have the id'),
    addons: () => findUnknownReason(getInstalledSpellings(graph), getLocalSpellings(graph).fixed),
  });
}

/** Whether an element of a template, of a page or of a sprite has this very id. */
export function isIdInMarkup(graph: Graph, id: string): boolean {
  const hasId = (node: AttrNode): boolean => node.name === 'id' && getLiteral(node)?.value === id;
  const isInTemplate = findModulesWithText(graph, id).some(({ templates }) =>
    templates.some((template) => findNodes(template, 'AttrNode').some(hasId)),
  );
  return isInTemplate || isInOtherMarkup(graph, [id]);
}
