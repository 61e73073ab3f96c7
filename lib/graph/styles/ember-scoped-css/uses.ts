// What becomes of the class names in one template under ember-scoped-css.
import { getBranches, getHelper, findInvocation, getKeyword, isContent } from '../../../checker/evaluation/index.ts';
import { listSimpleSelectorsOfSheet, type SimpleSelector } from '../../../extract/css/facts.ts';
import {
  forEachNode,
  getString,
  isCall,
  printPath,
  type AttrNode,
  type Call,
  type HashPair,
  type Literal,
  type Node,
} from '../../../extract/template/nodes.ts';
import { findNodes, getOutline, getParent, getParentOrSelf, listAncestors } from '../../../extract/template/outline.ts';
import type { Helper } from '../../../libraries/index.ts';
import { query, type Graph, type Template } from '../../../state/index.ts';
import { unique } from '../../../support/collections.ts';
import { words } from '../../../support/text.ts';
import { getWordText, listClassWords, mayBe, type ClassWord } from '../class-words.ts';
import { getSheet, isScopedStyle, listInlineSheets, type Sheet } from '../sheets.ts';
import { getScopedCssBuildOfFile, getStylesheetPath, isProcessed, type ScopedCssBuild } from './build.ts';
import { getRenamedLiterals, listScopedNames, type Groups } from './renaming.ts';

/** A class of the template's own stylesheet that the build does not treat as its author meant. */
export interface MissedClass {
  holder: AttrNode | HashPair;
  /** `skipped` is a whole name that is not renamed. `comparand` is renamed, and should not be. */
  kind: 'skipped' | 'glued' | 'comparand';
  word: ClassWord;
  /** The classes that it stands for. */
  names: string[];
}

export interface ScopedClassUses {
  build: ScopedCssBuild;
  sheets: Sheet[];
  classes: ReadonlySet<string>;
  /** The scoped classes that the build writes into each attribute or pair. */
  renamed: Map<Node, string[]>;
  misses: MissedClass[];
}

const CLASS_LIKE = /^@?class(es|Names?)?$|[a-z](Class|-class)(es|Names?|-names?)?$/;

export const isScoped = ({ wrapper }: SimpleSelector): boolean => wrapper !== 'global';

export function listScopedClasses(build: ScopedCssBuild, sheet: Sheet): string[] {
  const { joinedClasses } = sheet.facts;
  return listSimpleSelectorsOfSheet(sheet.facts)
    .filter(isScoped)
    .flatMap(({ kind, name, value }) => {
      if (kind === 'class') return joinedClasses.includes(name) ? [] : name;
      return kind === 'attribute' && name === 'class' && build.scopesAttributes ? words(value ?? '') : [];
    });
}

function listSheets(graph: Graph, build: ScopedCssBuild, template: Template): Sheet[] {
  const path = getStylesheetPath(graph, template.module.file);
  const isThere = graph.project.disk.isFile(path) && !graph.project.getSettings(path).css.isGlobal(path);
  return [
    ...(isThere ? [getSheet(graph, path, 'css')] : []),
    ...(build.hasInlineStyles ? listInlineSheets(graph, template).filter(isScopedStyle) : []),
  ];
}

export const isHelperName = (name: string): boolean => name === 'scoped-class' || name === 'scopedClass';

/** The build replaces a well-formed call by its name alone, whatever that is bound to. */
const isReplaced = ({ type, path, params }: Call): boolean =>
  (type === 'MustacheStatement' || type === 'SubExpression') &&
  path.type === 'PathExpression' &&
  isHelperName(printPath(path)) &&
  params.length === 1 &&
  !!getString(params[0]);

export function listHelperCalls(graph: Graph, template: Template): Call[] {
  return getOutline(template).nodes.filter(
    (node): node is Call => isCall(node) && (isReplaced(node) || getKeyword(graph, template, node) === 'scoped-class'),
  );
}

/** Whether a string is one that the helper is given, and so is meant to be renamed. */
export function isGivenToHelper(template: Template, literal: Node): boolean {
  const parent = getParentOrSelf(template, literal);
  return isCall(parent) && isReplaced(parent);
}

/** Whether a helper only compares its arguments, or looks one up. */
const compares = (helper: Helper | undefined): boolean => ['equal', 'not-equal', 'get'].includes(helper?.result ?? '');

/** Whether a component only compares or shows an argument, so that it is no class for all its name. */
function isDataFor(graph: Graph, template: Template, holder: MissedClass['holder']): boolean {
  const invocation = findInvocation(graph, template, getParent(template, holder) as Call);
  const argument = invocation?.args.find(({ node }) => node === holder);
  if (!argument || !invocation?.callees) return false;
  return invocation.callees.every(({ component: { template: callee } }) => {
    if (!callee) return false;
    const reads = findNodes(callee, 'PathExpression').filter(({ head }) => head === `@${argument.name}`);
    const isData = (read: Node): boolean => {
      const call = getParentOrSelf(callee, read);
      if (!isCall(call)) return false;
      return call.path === read ? isContent(callee, call) : compares(getHelper(graph, callee, call));
    };
    return reads.length > 0 && reads.every(isData);
  });
}

function listTestedParams(graph: Graph, template: Template, node: Node): Node[] {
  if (!isCall(node)) return [];
  if (compares(getHelper(graph, template, node))) return node.params;
  return getBranches(graph, template, node) ? node.params.slice(0, 1) : [];
}

/** The strings that only decide something, as in `(if (eq @mode "open") …)`. */
function listComparands(graph: Graph, template: Template, value: Node): Literal[] {
  const found: Literal[] = [];
  forEachNode(value, (node) => {
    for (const param of listTestedParams(graph, template, node))
      forEachNode(param, (inner) => void (inner.type === 'Literal' && getString(inner) && found.push(inner)));
  });
  return unique(found).filter((literal) => !isGivenToHelper(template, literal));
}

function findMiss(
  holder: MissedClass['holder'],
  word: ClassWord,
  scoped: string[],
  classes: ReadonlySet<string>,
): MissedClass | undefined {
  const text = getWordText(word);
  if (text !== undefined) {
    return classes.has(text) && !scoped.includes(text)
      ? { holder, kind: word.length > 1 ? 'glued' : 'skipped', word, names: [text] }
      : undefined;
  }
  const fixed = word.map((piece) => piece?.text ?? '').join('');
  const names = /[^\W_]/.test(fixed) ? [...classes].filter((name) => name !== fixed && mayBe(word, name)) : [];
  // In `btn{{this.more}}`, what follows may well start with a space.
  const mayStandAlone = scoped.includes(fixed) && /^[^\W_].*[^\W_]$/.test(fixed);
  return names.length > 0 && !mayStandAlone ? { holder, kind: 'glued', word, names } : undefined;
}

/** Whether a node is a `class`, or an argument that is named like one and does not stand inside a `class`. */
function holdsClasses(template: Template, node: Node): node is MissedClass['holder'] {
  if (node.type !== 'AttrNode' && node.type !== 'HashPair') return false;
  const name = node.type === 'AttrNode' ? node.name : node.key;
  const isPlainAttribute = node.type === 'AttrNode' && !name.startsWith('@');
  if (isPlainAttribute ? name !== 'class' : !CLASS_LIKE.test(name) || name === 'local-class') return false;
  return !listAncestors(template, node).some((above) => above.type === 'AttrNode' && above.name === 'class');
}

/** Works out which classes of a template are renamed, and which are missed. Undefined if the file is not processed. */
export const getScopedClassUses = query((graph, template: Template): ScopedClassUses | undefined => {
  const build = getScopedCssBuildOfFile(graph, template.module.file);
  if (!build || !isProcessed(graph, template.module.file)) return undefined;
  const sheets = listSheets(graph, build, template);
  const classes = new Set(sheets.flatMap((sheet) => listScopedClasses(build, sheet)));
  const uses: ScopedClassUses = { build, sheets, classes, renamed: new Map(), misses: [] };
  for (const holder of classes.size > 0 ? getOutline(template).nodes : []) {
    if (!holdsClasses(template, holder)) continue;
    const groups: Groups = holder.type === 'AttrNode' ? getRenamedLiterals(build, template, holder) : new Map();
    const found = listClassWords(graph, template, holder.value);
    const renamed: string[] = [];
    for (const word of found) {
      const scoped = listScopedNames(word, groups, classes);
      const miss = findMiss(holder, word, scoped, classes);
      renamed.push(...scoped);
      if (miss && !isDataFor(graph, template, holder)) uses.misses.push(miss);
    }
    const results = new Set<Node | undefined>(found.flat().map((piece) => piece?.node));
    const comparands = new Set<Node>(listComparands(graph, template, holder.value));
    for (const node of groups.keys()) {
      if (node.type !== 'Literal' || results.has(node)) continue;
      const text = getString(node) ?? '';
      const names = words(text).filter((each) => classes.has(each));
      // Any other helper may well give its string back as a class.
      if (!comparands.has(node)) renamed.push(...names);
      else if (names.length > 0) uses.misses.push({ holder, kind: 'comparand', word: [{ text, node, at: 0 }], names });
    }
    uses.renamed.set(holder, renamed);
  }
  return uses;
});
