// The classes that miss their scope, by attribute, with what a fix must know.
import { getKeywordOfImport } from '../../../checker/evaluation/index.ts';
import { reparse } from '../../../checker/references/index.ts';
import { getString, type Node } from '../../../extract/template/nodes.ts';
import { listBlockParamsAround } from '../../../extract/template/outline.ts';
import { announce, type Graph, type Template } from '../../../state/index.ts';
import { groupBy, own, unique } from '../../../support/collections.ts';
import { words } from '../../../support/text.ts';
import { listClassWords } from '../class-words.ts';
import { isGlobalClass } from '../globals.ts';
import { isJudged } from '../sheets.ts';
import { listDisabledScopedCssChecks } from './build.ts';
import { getEveryLiteral } from './renaming.ts';
import { getScopedClassUses, isGivenToHelper, listScopedClasses, type MissedClass } from './uses.ts';

export interface UnscopedClasses {
  holder: MissedClass['holder'];
  kind: MissedClass['kind'];
  misses: MissedClass[];
  /** The stylesheet that defines them. */
  file: string;
  version: string;
  /** Whether quotes around the mustache get them renamed, and nothing else. */
  wantsQuotes: boolean;
  /** Whether they can be renamed with no effect on another name. */
  isFixable: boolean;
}

export function listUnscopedClasses(graph: Graph, template: Template): UnscopedClasses[] {
  const pkg = graph.project.findPackage(template.module.file);
  if (pkg && announce(graph, listDisabledScopedCssChecks(graph, pkg))) return [];
  const uses = getScopedClassUses(graph, template);
  if (!uses || uses.misses.length === 0 || !uses.sheets.every((sheet) => isJudged(graph, sheet))) return [];
  const { build } = uses;
  const { version, followsHelpers } = build;
  // Where a global class has the same name, that may be the one that is meant.
  const misses = uses.misses.filter(
    ({ kind, names }) => kind === 'comparand' || !names.every((name) => isGlobalClass(graph, template, name)),
  );
  return [...groupBy(misses, ({ holder }) => holder)].flatMap(([holder, here]) => {
    const isClassAttribute = holder.type === 'AttrNode' && holder.name === 'class';
    const isUnquoted = isClassAttribute && holder.value.type === 'MustacheStatement';
    const wanted = here.flatMap(({ kind, word }) => (kind === 'skipped' ? (word[0] ?? []) : []));
    const gluedPieces = listClassWords(graph, template, holder.value).flatMap((word) => (word.length > 1 ? word : []));
    const isAlsoGlued = wanted.some(({ node, at }) =>
      gluedPieces.some((piece) => piece?.node === node && piece.at === at),
    );
    // A string is split with `concat`, which in a `class` gets the names that were to stay global renamed too.
    const sharesString =
      isClassAttribute &&
      uses.misses.some(
        (miss) =>
          !here.includes(miss) && wanted.some(({ node }) => node.type === 'Literal' && node === miss.word[0]?.node),
      );
    // Quotes get every string renamed, also one that is compared or is part of a longer name.
    const isRenamedAsWanted = (node: Node): boolean =>
      isGivenToHelper(template, node) ||
      words(getString(node) ?? '').filter((name) => uses.classes.has(name)).length ===
        unique(wanted.filter((piece) => piece.node === node).map(({ at }) => at)).length;
    const wantsQuotes =
      isUnquoted &&
      !isAlsoGlued &&
      !followsHelpers &&
      [...getEveryLiteral([holder.value]).keys()].every(isRenamedAsWanted);
    return [...groupBy(here, ({ kind }) => kind)].map(([kind, ofKind]) => ({
      holder,
      kind,
      misses: ofKind,
      file: uses.sheets.find((sheet) => listScopedClasses(build, sheet).includes(ofKind[0]!.names[0]!))!.file,
      version,
      wantsQuotes,
      isFixable: kind === 'skipped' && !isAlsoGlued && !sharesString,
    }));
  });
}

export interface ScopedClassHelper {
  name: string;
  /** The statement that the file lacks. */
  needsImport?: string;
}

/** Finds how a fix may call the helper at a node. Undefined where its name means something else. */
export function findScopedClassHelper(
  graph: Graph,
  template: Template,
  node: MissedClass['holder'],
): ScopedClassHelper | undefined {
  const name = template.facts.isStrict ? 'scopedClass' : 'scoped-class';
  const isShadowed = listBlockParamsAround(template, node).includes(name);
  if (isShadowed) return undefined;
  if (!template.facts.isStrict || getKeywordOfImport(own(template.module.facts.importedNames, name)) === 'scoped-class')
    return { name };
  return reparse(graph, template.module)?.declares(name) !== false
    ? undefined
    : { name, needsImport: `import { scopedClass } from 'ember-scoped-css';` };
}
