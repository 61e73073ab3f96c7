// glimmer-scoped-css renames nothing. It marks every element of a template, and asks the last compound for the mark.
import type { SelectorFacts, SimpleSelector } from '../../../extract/css/facts.ts';
import { findAttribute, type ElementNode } from '../../../extract/template/nodes.ts';
import { isNamedBlock, findNodes } from '../../../extract/template/outline.ts';
import { declares } from '../../../project/package.ts';
import {
  projectQuery,
  prove,
  getSavedVersion,
  unknown,
  type UnknownReason,
  type Graph,
  type Template,
} from '../../../state/index.ts';
import { once, findReachable, unique } from '../../../support/collections.ts';
import { getClassHierarchy, listOwners } from '../../../checker/components/index.ts';
import { getWrapperTag } from '../../../checker/contracts/index.ts';
import { findModulesWithText } from '../../../checker/references/index.ts';
import { isTestModule } from '../../../checker/resolve/index.ts';
import { getKeyword, findInvocation } from '../../../checker/evaluation/index.ts';
import { listCallers, hasUnseenCallers } from '../../../checker/usage/index.ts';
import { mayBe, mayBeSpeltBy, listClassWords } from '../class-words.ts';
import { listInlineSheets, isScopedStyle, NO_SCOPED_ATTRIBUTE, type Sheet } from '../sheets.ts';
import { listClassModules, type StyleScope, type StyleTool, type UnmatchedPart } from '../tool.ts';
import { isToolFrom } from '../versions.ts';
import { getMarkedSelector } from './marks.ts';

/** One of the tags whose attributes end up on an element. Undefined stands for a tag that we cannot see. */
type AttributeHolder = { template: Template; node: ElementNode } | undefined;

/** Far more tags than pass attributes to one element in real code. */
const MAX_SITES = 500;

function listInwardsFrom(graph: Graph, { template, node }: NonNullable<AttributeHolder>): AttributeHolder[] {
  const invocation = findInvocation(graph, template, node);
  if (!invocation) return [];
  return (invocation.callees ?? [undefined]).flatMap((value): AttributeHolder[] => {
    const callee = value && getWrapperTag(graph, invocation, value) === '' ? value.component.template : undefined;
    if (!callee?.facts.tree) return [undefined];
    return findNodes(callee, 'ElementNode')
      .filter((each) => findAttribute(each, '...attributes'))
      .map((each) => ({ template: callee, node: each }));
  });
}

function listOutwardsFrom(graph: Graph, { template, node }: NonNullable<AttributeHolder>): AttributeHolder[] {
  const stored = getSavedVersion(template);
  if (!findAttribute(node, '...attributes')) return [];
  if (!stored || hasUnseenCallers(graph, stored)) return [undefined];
  return listCallers(graph, stored).flatMap((caller) =>
    caller.invocation.node.type === 'ElementNode' ? { template: caller.template, node: caller.invocation.node } : [],
  );
}

function listSitesAlong(
  start: AttributeHolder,
  next: (site: NonNullable<AttributeHolder>) => AttributeHolder[],
): AttributeHolder[] {
  const seen = new Set<ElementNode | undefined>();
  const isNew = (site: AttributeHolder): boolean => !seen.has(site?.node) && !!seen.add(site?.node);
  return [
    ...findReachable([start], (site) => (site && seen.size < MAX_SITES ? next(site) : [undefined]).filter(isNew)),
  ];
}

function givesClass(graph: Graph, { template, node }: NonNullable<AttributeHolder>, name: string): boolean {
  const value = findAttribute(node, 'class')?.value;
  return (
    (value !== undefined && listClassWords(graph, template, value, true).some((word) => mayBe(word, name))) ||
    // A modifier or a script may add it.
    node.modifiers.some((modifier) => getKeyword(graph, template, modifier) !== 'on') ||
    [template.module, ...listClassModules(graph, template)].some(
      ({ facts }) => facts.strings.includes(name) || facts.addedClasses.some((fixed) => mayBeSpeltBy(fixed, name)),
    )
  );
}

/** Any script can find an element. One that adds a name of which nothing is fixed is taken to mean its own elements. */
const listClassesAddedAnywhere = projectQuery((graph): string[][] =>
  unique(['classList', 'className', 'Class(', 'setAttribute'].flatMap((text) => findModulesWithText(graph, text)))
    .filter((module) => !isTestModule(graph, module))
    .flatMap(({ facts }) => facts.addedClasses)
    .filter((fixed) => fixed.join('') !== ''),
);

const hasHiddenCode = (graph: Graph, template: Template): boolean =>
  listOwners(graph, template).some(
    (owner) => owner.hiddenClass ?? (owner.class && getClassHierarchy(graph, owner.class).openReason),
  );

/** Before 0.6, a style is scoped unless it says otherwise. Undefined where the version is not known. */
function needsScopedAttribute(graph: Graph, { file }: Sheet): boolean | undefined {
  const pkg = graph.project.findPackage(file);
  return isToolFrom((pkg && graph.project.findVersion(pkg, 'glimmer-scoped-css')) ?? '*', '0.6.0');
}

function explainWhyUnmarkedStyleLeaks(graph: Graph, sheet: Sheet): string | undefined {
  const needsAttribute = needsScopedAttribute(graph, sheet);
  if (needsAttribute) return isScopedStyle(sheet) ? undefined : NO_SCOPED_ATTRIBUTE;
  const isOptedOut = needsAttribute === false && sheet.inline && findAttribute(sheet.inline.node, 'unscoped');
  return isOptedOut ? 'it has the unscoped attribute. Remove that' : undefined;
}

function createUnmatchedPart(part: SimpleSelector, { meanings }: SelectorFacts): UnmatchedPart {
  const reason =
    part.kind === 'tag'
      ? `the template has no <${part.name}> of its own`
      : `no element of the template has the class ${part.name}`;
  const hasContext = meanings.some(({ length }) => length > 1);
  const remedy = hasContext ? 'To reach into another component, wrap that part in :deep(…).' : undefined;
  return { part, reason, wantsGlobal: false, remedy };
}

function createScope(graph: Graph, template: Template, sheet: Sheet): StyleScope {
  const starts = findNodes(template, 'ElementNode')
    .filter((node) => node.tag !== 'style' && !isNamedBlock(node))
    .map((node) => ({ template, node }));
  const listInner = once(() =>
    starts.flatMap((start) => listSitesAlong(start, (site) => listInwardsFrom(graph, site))),
  );
  const listOuter = once(() =>
    starts.flatMap((start) => listSitesAlong(start, (site) => listOutwardsFrom(graph, site))),
  );
  const isSeen = ({ kind, name }: SimpleSelector): boolean => {
    if (kind === 'tag') return listInner().some((site) => site?.node.tag.toLowerCase() === name.toLowerCase());
    const gives = (site: AttributeHolder): boolean => site !== undefined && givesClass(graph, site, name);
    return listInner().some(gives) || listOuter().some(gives);
  };
  const mayScriptsAdd = (name: string): UnknownReason => {
    const templates = unique([...listInner(), ...listOuter()].flatMap((site) => site?.template ?? []));
    if (templates.some((each) => hasHiddenCode(graph, each))) return unknown('a class or its base cannot be read');
    return (
      listClassesAddedAnywhere(graph).some((fixed) => mayBeSpeltBy(fixed, name)) && unknown('a script adds the class')
    );
  };
  const parts = sheet.facts.selectors.map(getMarkedSelector);
  return {
    sheet,
    isOwner: true,
    classes: new Set(parts.flatMap(({ marked }) => marked).flatMap(({ kind, name }) => (kind === 'class' ? name : []))),
    sharedClasses: parts.flatMap(({ others }) => others),
    listUnmatchedParts(selector) {
      const part = getMarkedSelector(selector).marked.find((each) => !isSeen(each));
      return part ? [createUnmatchedPart(part, selector)] : [];
    },
    proveUnmatched: (part) =>
      prove({
        build: () => !isSurelyScoped(graph, sheet) && unknown('the version of glimmer-scoped-css is not known'),
        templates: () => listInner().includes(undefined) && unknown('a component puts its attributes out of sight'),
        importers: () =>
          part?.kind === 'class' &&
          listOuter().includes(undefined) &&
          unknown('a caller that is not seen may pass the class'),
        scripts: () => part?.kind === 'class' && mayScriptsAdd(part.name),
      }),
  };
}

const isSurelyScoped = (graph: Graph, sheet: Sheet): boolean =>
  needsScopedAttribute(graph, sheet) === undefined ? isScopedStyle(sheet) : !explainWhyUnmarkedStyleLeaks(graph, sheet);

export const glimmerScopedCss: StyleTool = {
  name: 'glimmer-scoped-css',
  keepsClassNames: true,
  isUsedBy: (_graph, pkg) => declares(pkg, 'glimmer-scoped-css'),
  listScopes: (graph, template) =>
    listInlineSheets(graph, template)
      .filter((sheet) => isSurelyScoped(graph, sheet))
      .map((sheet) => createScope(graph, template, sheet)),
  explainWhyUnmarkedStyleLeaks: explainWhyUnmarkedStyleLeaks,
  explainWhyStyleLeaks: () => undefined,
};
