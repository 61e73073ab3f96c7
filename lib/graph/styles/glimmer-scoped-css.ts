// glimmer-scoped-css renames nothing. It marks every element of a template, and asks the last compound for the mark.
import { simplesIn, type Selector, type Simple } from '../../extract/css/facts.ts';
import { attributeOf, type ElementNode } from '../../extract/template/nodes.ts';
import { isNamedBlock, nodesOf } from '../../extract/template/outline.ts';
import { declaredRange } from '../../project/package.ts';
import { savedVersionOf, type Graph, type Template } from '../../state/index.ts';
import { reachableFrom } from '../../support/collections.ts';
import { isAtLeast } from '../../support/versions.ts';
import { ownersOf } from '../components/index.ts';
import { wrapperTagAt } from '../contracts/index.ts';
import { evaluatorOf, invocationsByNode } from '../templates/index.ts';
import { callersOf, hasUnseenCallers } from '../usage/index.ts';
import { mayBe, wordsIn } from './class-words.ts';
import { inlineSheetsOf, isScopedStyle, NO_SCOPED_ATTRIBUTE, type Sheet } from './sheets.ts';
import type { StyleTool, UnmatchedPart } from './tool.ts';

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

function mayGiveClass(graph: Graph, site: Site, name: string): boolean {
  if (!site) return true;
  const { template, node } = site;
  const value = attributeOf(node, 'class')?.value;
  const scripts = [template.module, ...ownersOf(graph, template).flatMap((owner) => owner.class?.module ?? [])];
  return (
    (value !== undefined && wordsIn(graph, template, value).some((word) => mayBe(word, name))) ||
    // A modifier or a script may add it.
    node.modifiers.some((modifier) => evaluatorOf(graph, template).keywordOf(modifier) !== 'on') ||
    scripts.some(({ facts }) => facts.strings.includes(name))
  );
}

/** The parts that the marked element itself must have. */
function markedPartsOf(selector: Selector): Simple[] {
  const parts = simplesIn(selector);
  if (parts.some(({ wrapper }) => wrapper === 'global')) return [];
  const deepAt = selector.findIndex((compound) => simplesIn([compound]).some(({ wrapper }) => wrapper === 'deep'));
  const compounds = selector
    .slice(0, deepAt === -1 ? undefined : deepAt + 1)
    .map((compound) =>
      compound.filter((part): part is Simple => part.kind !== 'choice' && !part.wrapper && !part.isOptional),
    );
  const last = compounds.at(-1)?.length === 0 && deepAt !== -1 ? compounds.at(-2) : compounds.at(-1);
  return last?.filter(({ kind }) => kind === 'class' || kind === 'tag') ?? [];
}

function unmatchedPartIn(graph: Graph, template: Template, selector: Selector): UnmatchedPart | undefined {
  const elements = nodesOf(template, 'ElementNode').filter((node) => node.tag !== 'style' && !isNamedBlock(node));
  const mayHave = (node: ElementNode, { kind, name }: Simple): boolean => {
    const inner = sitesAlong({ template, node }, (site) => inwardsFrom(graph, site));
    if (kind === 'tag') return inner.some((site) => !site || site.node.tag.toLowerCase() === name.toLowerCase());
    const gives = (site: Site): boolean => mayGiveClass(graph, site, name);
    return inner.some(gives) || sitesAlong({ template, node }, (site) => outwardsFrom(graph, site)).some(gives);
  };
  const part = markedPartsOf(selector).find((each) => !elements.some((node) => mayHave(node, each)));
  if (!part) return undefined;
  const reason =
    part.kind === 'tag'
      ? `the template has no <${part.name}> of its own`
      : `no element of the template has the class ${part.name}`;
  const remedy = selector.length > 1 ? 'To reach into another component, wrap that part in :deep(…).' : undefined;
  return { part, reason, wantsGlobal: false, remedy };
}

/** Before 0.6, a style is scoped unless it says otherwise. */
function whyUnmarkedStyleLeaks(graph: Graph, sheet: Sheet): string | undefined {
  const pkg = graph.project.packageOf(sheet.file);
  const version = pkg && graph.project.versionOf(pkg, 'glimmer-scoped-css');
  if (isAtLeast(version, '0.6') ?? true) return isScopedStyle(sheet) ? undefined : NO_SCOPED_ATTRIBUTE;
  return sheet.inline && attributeOf(sheet.inline.node, 'unscoped') && 'it has the unscoped attribute. Remove that';
}

export const glimmerScopedCss: StyleTool = {
  name: 'glimmer-scoped-css',
  keepsClassNames: true,
  isUsedBy: (_graph, pkg) => declaredRange(pkg, 'glimmer-scoped-css') !== undefined,
  scopesOf: (graph, template) =>
    inlineSheetsOf(graph, template)
      .filter((sheet) => !whyUnmarkedStyleLeaks(graph, sheet))
      .map((sheet) => ({
        sheet,
        isOwner: true,
        classes: new Set(
          sheet.facts.selectors
            .flatMap(({ meanings }) => meanings.flatMap(markedPartsOf))
            .flatMap(({ kind, name }) => (kind === 'class' ? name : [])),
        ),
        unmatchedPartIn: (selector) => unmatchedPartIn(graph, template, selector),
      })),
  whyUnmarkedStyleLeaks,
  whyStyleLeaks: () => undefined,
};
