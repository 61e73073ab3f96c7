// Removes the scoped selectors that cannot match.
import { findModulesWithText } from '../../checker/references/index.ts';
import { listSimpleSelectors, type SelectorFacts, type SimpleSelector } from '../../extract/css/facts.ts';
import { findAttribute } from '../../extract/template/nodes.ts';
import {
  listStyleScopes,
  listUndefinedClasses,
  listUnusedSelectors,
  type StyleScope,
  type UnusedSelector,
} from '../../graph/styles/index.ts';
import { listLocalTemplates, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import type { Span } from '../../support/lines.ts';
import { basename } from '../../support/paths.ts';
import { findClosest } from '../../support/suggest.ts';
import { spanHolds, withoutBlocks } from '../spans.ts';
import { listFindingsOfRule } from './findings.ts';
import type { PruneItem, PruneState, Pruning } from './kinds.ts';
import { SheetRules } from './sheet-rules.ts';

/** Whether other code may render the part, so that all it lacks is `:global`. */
const mayComeFromElsewhere = (graph: Graph, part: SimpleSelector | undefined): boolean =>
  part?.kind !== 'class' ||
  part.name.startsWith('ember-') ||
  ['active', 'disabled', 'loading'].includes(part.name) ||
  findModulesWithText(graph, part.name).some(({ text }) => text.split(/[^\w-]+/).includes(part.name));

function explainWhySelectorStays(graph: Graph, template: Template, { unmatched }: UnusedSelector): string | undefined {
  if (unmatched.remedy || (unmatched.wantsGlobal && mayComeFromElsewhere(graph, unmatched.part)))
    return 'it looks meant to match, and needs a fix';
  const name = unmatched.part?.name ?? '';
  const near = findClosest(
    name,
    listUndefinedClasses(graph, template).map((each) => each.name),
  );
  return near && `it may be a typo for ${near}`;
}

const listClassesOf = ({ meanings }: SelectorFacts): SimpleSelector[] =>
  meanings
    .flatMap(listSimpleSelectors)
    .filter(
      ({ kind, wrapper, isAfterGlobal }) =>
        (kind === 'class' || kind === 'id') && wrapper !== 'global' && wrapper !== 'deep' && !isAfterGlobal,
    );

/** A tool renames only the classes that a stylesheet has, so one that is in use must stay in some selector. */
function losesUsedClass(scope: StyleScope, gone: readonly Span[]): boolean {
  const { selectors } = scope.sheet.facts;
  const isGone = ({ offset }: SelectorFacts): boolean => gone.some((span) => spanHolds(span, offset));
  const kept = new Set(
    selectors
      .filter((each) => !isGone(each))
      .flatMap(listClassesOf)
      .map(({ name }) => name),
  );
  const isUsed = (selector: SelectorFacts, { kind, name }: SimpleSelector): boolean => {
    const part = { kind, name };
    return (
      scope.listUnmatchedParts({ ...selector, parents: [], meanings: [[[part]]] }).length === 0 ||
      scope.proveUnmatched(part).kind !== 'proof'
    );
  };
  return selectors
    .filter(isGone)
    .some((each) => listClassesOf(each).some((part) => !kept.has(part.name) && isUsed(each, part)));
}

function collectCutsInScope(
  graph: Graph,
  template: Template,
  scope: StyleScope,
  unused: UnusedSelector[],
  items: PruneItem[],
  { getGuardReason }: PruneState,
): Span[] {
  const { file, inline, facts } = scope.sheet;
  const start = inline ? inline.template.facts.offset + inline.start : 0;
  const whole = graph.project.disk.read(file).text ?? '';
  if (inline && (inline.node.children.length !== 1 || inline.template.facts.form === 'literal')) {
    items.push(
      ...unused.map(({ selector }) => ({ name: selector.written, file, reason: 'its <style> is not plain text' })),
    );
    return [];
  }
  const text = inline ? whole.slice(start, inline.template.facts.offset + (inline.node.children[0]?.end ?? 0)) : whole;
  const isScss = inline ? findAttribute(inline.node, 'lang') !== undefined : !file.endsWith('.css');
  const rules = new SheetRules(text, isScss, facts.selectors);
  const gone: SelectorFacts[] = [];
  for (const each of unused) {
    const { selector } = each;
    if (rules.listCuts(gone).some((span) => spanHolds(span, selector.offset))) continue;
    const reason =
      explainWhySelectorStays(graph, template, each) ??
      rules.explainWhyStays(selector) ??
      getGuardReason({ name: selector.written, file }) ??
      (losesUsedClass(scope, rules.listCuts([...gone, selector]))
        ? 'it is the last selector with a class that is in use'
        : undefined);
    // Other code can get at a scoped class only through its stylesheet.
    const search = { names: each.unmatched.part ? [each.unmatched.part.name] : [], context: [basename(file)] };
    items.push({ name: selector.written, file, reason, search });
    if (!reason) gone.push(selector);
  }
  return rules.listCuts(gone).map((span) => ({ start: span.start + start, end: span.end + start }));
}

export function pruneSelectors(graph: Graph, state: PruneState): Pruning {
  const items: PruneItem[] = [];
  const cuts = new Map<string, Span[]>();
  for (const template of listLocalTemplates(graph)) {
    const unused = listUnusedSelectors(graph, template);
    if (unused.length === 0) continue;
    const findings = listFindingsOfRule(graph, template, 'no-unused-selector');
    const isReported = ({ sheet: { inline, file }, selector }: UnusedSelector): boolean =>
      graph.project.isChecked(file) &&
      findings.some(
        ({ source, span }) =>
          source === selector.written && span.start === (inline ? inline.start + selector.offset : 0),
      );
    for (const scope of listStyleScopes(graph, template)) {
      const ofScope = unused.filter((each) => each.sheet === scope.sheet && isReported(each));
      const spans = ofScope.length > 0 ? collectCutsInScope(graph, template, scope, ofScope, items, state) : [];
      if (spans.length > 0) getOrCompute(cuts, scope.sheet.file, () => []).push(...spans);
    }
  }
  const texts = [...cuts].map(
    ([file, spans]) => [file, withoutBlocks(graph.project.disk.read(file).text ?? '', spans)] as const,
  );
  return { items, texts: new Map(texts) };
}
