// glimmer-scoped-css renames nothing. It marks every element of a template, and asks the last compound for the mark.
import type { SelectorFacts, Simple } from '../../../extract/css/facts.ts';
import { attributeOf, type ElementNode } from '../../../extract/template/nodes.ts';
import { isNamedBlock, nodesOf } from '../../../extract/template/outline.ts';
import { declaredRange } from '../../../project/package.ts';
import {
  projectQuery,
  prove,
  savedVersionOf,
  unknown,
  type Doubt,
  type Graph,
  type Module,
  type Template,
} from '../../../state/index.ts';
import { once, reachableFrom, unique } from '../../../support/collections.ts';
import { lineageOf, ownersOf } from '../../components/index.ts';
import { wrapperTagAt } from '../../contracts/index.ts';
import { modulesMentioning } from '../../references/index.ts';
import { isTestModule } from '../../resolve/index.ts';
import { getKeyword, invocationsByNode } from '../../templates/index.ts';
import { callersOf, hasUnseenCallers } from '../../usage/index.ts';
import { mayBe, mayBeSpeltBy, wordsIn } from '../class-words.ts';
import { inlineSheetsOf, isScopedStyle, NO_SCOPED_ATTRIBUTE, type Sheet } from '../sheets.ts';
import type { Scope, StyleTool, UnmatchedPart } from '../tool.ts';
import { isToolFrom } from '../versions.ts';
import { markedSelectorOf } from './marks.ts';

/** One of the tags whose attributes end up on an element. Undefined stands for a tag that we cannot see. */
type Site = { template: Template; node: ElementNode } | undefined;

/** Far more tags than pass attributes to one element in real code. */
const MAX_SITES = 500;

function inwardsFrom(graph: Graph, { template, node }: NonNullable<Site>): Site[] {
  const invocation = invocationsByNode(graph, template).get(node);
  if (!invocation) return [];
  return (invocation.callees ?? [undefined]).flatMap((value): Site[] => {
    const callee = value && wrapperTagAt(graph, invocation, value) === '' ? value.component.template : undefined;
    if (!callee?.facts.tree) return [undefined];
    return nodesOf(callee, 'ElementNode')
      .filter((each) => attributeOf(each, '...attributes'))
      .map((each) => ({ template: callee, node: each }));
  });
}

function outwardsFrom(graph: Graph, { template, node }: NonNullable<Site>): Site[] {
  const stored = savedVersionOf(template);
  if (!attributeOf(node, '...attributes')) return [];
  if (!stored || hasUnseenCallers(graph, stored)) return [undefined];
  return callersOf(graph, stored).flatMap((caller) =>
    caller.invocation.node.type === 'ElementNode' ? { template: caller.template, node: caller.invocation.node } : [],
  );
}

function sitesAlong(start: Site, next: (site: NonNullable<Site>) => Site[]): Site[] {
  const seen = new Set<ElementNode | undefined>();
  const isNew = (site: Site): boolean => !seen.has(site?.node) && !!seen.add(site?.node);
  return [
    ...reachableFrom([start], (site) => (site && seen.size < MAX_SITES ? next(site) : [undefined]).filter(isNew)),
  ];
}

function scriptsOf(graph: Graph, template: Template): Module[] {
  const classes = ownersOf(graph, template).flatMap((owner) =>
    owner.class ? lineageOf(graph, owner.class).classes : [],
  );
  return [template.module, ...classes.map(({ module }) => module)];
}

function givesClass(graph: Graph, { template, node }: NonNullable<Site>, name: string): boolean {
  const value = attributeOf(node, 'class')?.value;
  return (
    (value !== undefined && wordsIn(graph, template, value, true).some((word) => mayBe(word, name))) ||
    // A modifier or a script may add it.
    node.modifiers.some((modifier) => getKeyword(graph, template, modifier) !== 'on') ||
    scriptsOf(graph, template).some(
      ({ facts }) => facts.strings.includes(name) || facts.addedClasses.some((fixed) => mayBeSpeltBy(fixed, name)),
    )
  );
}

/** Any script can find an element. One that adds a name of which nothing is fixed is taken to mean its own elements. */
const classesAddedAnywhere = projectQuery((graph): string[][] =>
  unique(['classList', 'className', 'Class(', 'setAttribute'].flatMap((text) => modulesMentioning(graph, text)))
    .filter((module) => !isTestModule(graph, module))
    .flatMap(({ facts }) => facts.addedClasses)
    .filter((fixed) => fixed.join('') !== ''),
);

const hasHiddenCode = (graph: Graph, template: Template): boolean =>
  ownersOf(graph, template).some((owner) => owner.hiddenClass ?? (owner.class && lineageOf(graph, owner.class).gap));

/** Before 0.6, a style is scoped unless it says otherwise. Undefined where the version is not known. */
function needsScopedAttribute(graph: Graph, { file }: Sheet): boolean | undefined {
  const pkg = graph.project.packageOf(file);
  return isToolFrom((pkg && graph.project.versionOf(pkg, 'glimmer-scoped-css')) ?? '*', '0.6.0');
}

function whyUnmarkedStyleLeaks(graph: Graph, sheet: Sheet): string | undefined {
  const needsAttribute = needsScopedAttribute(graph, sheet);
  if (needsAttribute) return isScopedStyle(sheet) ? undefined : NO_SCOPED_ATTRIBUTE;
  const isOptedOut = needsAttribute === false && sheet.inline && attributeOf(sheet.inline.node, 'unscoped');
  return isOptedOut ? 'it has the unscoped attribute. Remove that' : undefined;
}

function unmatchedPartOf(part: Simple, { meanings }: SelectorFacts): UnmatchedPart {
  const reason =
    part.kind === 'tag'
      ? `the template has no <${part.name}> of its own`
      : `no element of the template has the class ${part.name}`;
  const hasContext = meanings.some(({ length }) => length > 1);
  const remedy = hasContext ? 'To reach into another component, wrap that part in :deep(…).' : undefined;
  return { part, reason, wantsGlobal: false, remedy };
}

function scopeOf(graph: Graph, template: Template, sheet: Sheet): Scope {
  const starts = nodesOf(template, 'ElementNode')
    .filter((node) => node.tag !== 'style' && !isNamedBlock(node))
    .map((node) => ({ template, node }));
  const inner = once(() => starts.flatMap((start) => sitesAlong(start, (site) => inwardsFrom(graph, site))));
  const outer = once(() => starts.flatMap((start) => sitesAlong(start, (site) => outwardsFrom(graph, site))));
  const isSeen = ({ kind, name }: Simple): boolean => {
    if (kind === 'tag') return inner().some((site) => site?.node.tag.toLowerCase() === name.toLowerCase());
    const gives = (site: Site): boolean => site !== undefined && givesClass(graph, site, name);
    return inner().some(gives) || outer().some(gives);
  };
  const doubtAboutScriptsAdding = (name: string): Doubt => {
    const templates = unique([...inner(), ...outer()].flatMap((site) => site?.template ?? []));
    if (templates.some((each) => hasHiddenCode(graph, each))) return unknown('a class or its base cannot be read');
    return classesAddedAnywhere(graph).some((fixed) => mayBeSpeltBy(fixed, name)) && unknown('a script adds the class');
  };
  const parts = sheet.facts.selectors.map(markedSelectorOf);
  return {
    sheet,
    isOwner: true,
    classes: new Set(parts.flatMap(({ marked }) => marked).flatMap(({ kind, name }) => (kind === 'class' ? name : []))),
    sharedClasses: parts.flatMap(({ others }) => others),
    unmatchedPartsIn(selector) {
      const part = markedSelectorOf(selector).marked.find((each) => !isSeen(each));
      return part ? [unmatchedPartOf(part, selector)] : [];
    },
    proveUnmatched: (part) =>
      prove({
        build: () => !isSurelyScoped(graph, sheet) && unknown('the version of glimmer-scoped-css is not known'),
        templates: () => inner().includes(undefined) && unknown('a component puts its attributes out of sight'),
        importers: () =>
          part?.kind === 'class' &&
          outer().includes(undefined) &&
          unknown('a caller that is not seen may pass the class'),
        scripts: () => part?.kind === 'class' && doubtAboutScriptsAdding(part.name),
      }),
  };
}

const isSurelyScoped = (graph: Graph, sheet: Sheet): boolean =>
  needsScopedAttribute(graph, sheet) === undefined ? isScopedStyle(sheet) : !whyUnmarkedStyleLeaks(graph, sheet);

export const glimmerScopedCss: StyleTool = {
  name: 'glimmer-scoped-css',
  keepsClassNames: true,
  isUsedBy: (_graph, pkg) => declaredRange(pkg, 'glimmer-scoped-css') !== undefined,
  scopesOf: (graph, template) =>
    inlineSheetsOf(graph, template)
      .filter((sheet) => isSurelyScoped(graph, sheet))
      .map((sheet) => scopeOf(graph, template, sheet)),
  whyUnmarkedStyleLeaks,
  whyStyleLeaks: () => undefined,
};
