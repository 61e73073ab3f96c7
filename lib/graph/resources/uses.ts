// Where a template names a resource, itself or through an argument of a component.
import { listOwners } from '../../checker/components/index.ts';
import {
  DYNAMIC,
  getHelper,
  findInvocation,
  getKeyword,
  getReads,
  isWrittenIn,
  type Invocation,
  type ValueNode,
} from '../../checker/evaluation/index.ts';
import { getFixedStart, getTexts, listTableTexts, type TextPart } from '../../checker/strings/index.ts';
import { isTestModule } from '../../checker/resolve/index.ts';
import {
  getString,
  isCall,
  listChildren,
  printPath,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf } from '../../extract/template/outline.ts';
import { recursiveQuery, weakQuery, type Graph, type Template } from '../../state/index.ts';
import { addTo, findFirst, getOnlyItem, getOrCompute, unique } from '../../support/collections.ts';
import { INLINE_SVG } from './ember-inline-svg.ts';
import { hasDefaultOption } from './ember-intl.ts';
import { SVG_JAR } from './ember-svg-jar.ts';
import type { IconLibrary } from './icons.ts';
import { listUrlAttributes } from './public-files.ts';

export const ICON_LIBRARIES = [SVG_JAR, INLINE_SVG];

export type ResourceKind =
  { kind: 'translation' } | { kind: 'icon'; library: IconLibrary } | { kind: 'url'; isSymbol: boolean };

/** A text that is looked up. */
interface ResourceLookup {
  resource: ResourceKind;
  parts: TextPart[];
  /** The file that looks it up. */
  file: string;
}

export interface ResourceName {
  resource: ResourceKind;
  text: string;
  /** False if `text` is only the fixed start of the name. */
  isWhole: boolean;
  parts: TextPart[];
  file: string;
}

export interface ResourceUse {
  /** The literal, or the argument or the attribute that holds it. */
  node: Node;
  /** The literal, if the template has just one in the name. */
  literal?: { text: string; start: number };
  /** What is looked up. With several, a component picks among them, so only a fault in all is certain. */
  names: ResourceName[];
  isThroughArgument: boolean;
}

interface LookupSite {
  node: Node;
  isThroughArgument: boolean;
  /** For each text that the site may be given, the lookups that follow. */
  choices: ResourceLookup[][];
}

function findResourceCalledBy(graph: Graph, template: Template, { node, args }: Invocation): ResourceKind | undefined {
  const helper = node.type === 'BlockStatement' ? undefined : getHelper(graph, template, node);
  // With a `default`, the key is allowed to be missing.
  if (helper?.looksUp === 'translation')
    return args.some(({ name }) => name === 'default') && hasDefaultOption(graph, template.module.file)
      ? undefined
      : { kind: 'translation' };
  const library = ICON_LIBRARIES.find((each) => helper?.library.packages.includes(each.library));
  return library && { kind: 'icon', library };
}

/** Gives the read of an argument that a part of a text is. */
const getArgumentRead = ({ value }: TextPart): PathExpression | undefined =>
  value.kind === 'argument' && value.origin?.node?.type === 'PathExpression' ? value.origin.node : undefined;

/** A search of a component's text spares reading its template, but costs more than that for a long call. */
const MAX_TEXT_SEARCHES = 50;

function listSites(
  graph: Graph,
  template: Template,
  node: Node,
  isWanted: (parts: TextPart[]) => boolean,
): LookupSite[] {
  const { file } = template.module;
  // An argument that comes by way of a block param may have other uses, and may not get here on every path.
  const listTexts = (value: ValueNode): TextPart[][] =>
    getTexts(graph, template, value)
      .map((parts) =>
        parts.map((part) =>
          part.value.kind === 'argument' && !isWrittenIn(template, part.value, value) ? { value: DYNAMIC } : part,
        ),
      )
      .filter(isWanted);
  const createDirectSite = (at: Node, value: ValueNode, resource: ResourceKind): LookupSite => ({
    node: at,
    isThroughArgument: false,
    choices: listTexts(value).map((parts) => [{ resource, parts, file }]),
  });
  const invocation = findInvocation(graph, template, node);
  if (!invocation)
    return node.type === 'ElementNode'
      ? listUrlAttributes(node).map((each) =>
          createDirectSite(each, each.value, { kind: 'url', isSymbol: node.tag === 'use' }),
        )
      : [];
  const [first] = invocation.positionals;
  const resource = first && findResourceCalledBy(graph, template, invocation);
  if (resource) {
    const site = createDirectSite(first, first, resource);
    const inTable = site.choices.length > 0 ? [] : listTableTexts(graph, template, first).map((part) => [part]);
    return [
      { ...site, choices: [...site.choices, ...inTable.filter(isWanted).map((parts) => [{ resource, parts, file }])] },
    ];
  }
  const templates = invocation.callees?.map(({ component }) => component.template) ?? [];
  const mayRead = ({ facts }: Template, name: string): boolean =>
    invocation.args.length > MAX_TEXT_SEARCHES || facts.source.includes(`@${name}`);
  return invocation.args.flatMap((argument): LookupSite[] => {
    const texts = listTexts(argument.node.value);
    if (texts.length === 0) return [];
    const byCallee = templates.map(
      (callee) =>
        (callee && mayRead(callee, argument.name) && getLookupsByArgument(graph, callee).get(argument.name)) || [],
    );
    if (byCallee.length === 0 || byCallee.some((lookups) => lookups.length === 0)) return [];
    const choices = texts.map((given) =>
      byCallee.flat().map((lookup) => ({
        ...lookup,
        parts: lookup.parts.flatMap((part): TextPart[] => (getArgumentRead(part) ? given : [part])),
      })),
    );
    return [{ node: argument.node, isThroughArgument: true, choices }];
  });
}

/** The test and the two branches of an `if` or an `unless`, the one for a truthy value first. */
function getConditionParts(graph: Graph, template: Template, node: Node): (Node | undefined)[] | undefined {
  if (!isCall(node)) return undefined;
  const keyword = getKeyword(graph, template, node);
  if (keyword !== 'if' && keyword !== 'unless') return undefined;
  const branches = node.type === 'BlockStatement' ? [node.program, node.inverse] : [node.params[1], node.params[2]];
  return [node.params[0], ...(keyword === 'if' ? branches : branches.reverse())];
}

/** Whether an argument is sure to be a name: it is looked up on every path, or it has no other use. */
function isAlwaysName(graph: Graph, template: Template, name: string, lookedUp: Set<Node>): boolean {
  const isArgument = (node: Node | undefined): boolean =>
    node?.type === 'PathExpression' && printPath(node) === `@${name}`;
  const reaches = (node: Node | undefined): boolean => {
    if (!node) return false;
    const condition = getConditionParts(graph, template, node);
    if (!condition) return lookedUp.has(node) || listChildren(node).some(reaches);
    const [test, truthy, falsy] = condition;
    return reaches(truthy) && (isArgument(test) || reaches(falsy));
  };
  if (reaches(template.facts.tree)) return true;
  const isTest = (node: Node): boolean =>
    getConditionParts(graph, template, getParentOrSelf(template, node))?.[0] === node;
  const isReadByClass = listOwners(graph, template).some(
    (owner) =>
      owner.hiddenClass !== undefined ||
      (owner.class && (owner.class.facts.args.includes(name) || owner.class.facts.reads.includes(name))),
  );
  return (
    !isReadByClass &&
    getReads(graph, template).args.every((read) => read.name !== name || lookedUp.has(read.node) || isTest(read.node))
  );
}

/** Gets the lookups that each argument of a template leads to. In those, any other argument counts as unknown. */
const getLookupsByArgument: (graph: Graph, template: Template) => ReadonlyMap<string, ResourceLookup[]> =
  recursiveQuery((graph, template: Template) => {
    const found = new Map<string, ResourceLookup[]>();
    const lookedUp = new Set<Node>();
    const hasArgument = (parts: TextPart[]): boolean => parts.some(getArgumentRead);
    const sites = getOutline(template).nodes.flatMap((node) => listSites(graph, template, node, hasArgument));
    for (const lookup of sites.flatMap(({ choices }) => choices.flat())) {
      const first = findFirst(lookup.parts, getArgumentRead);
      if (!first) continue;
      lookedUp.add(first);
      const parts = lookup.parts.map((part): TextPart => {
        if (part.text !== undefined) return { value: part.value, text: part.text };
        return getArgumentRead(part)?.head === first.head ? part : { value: DYNAMIC };
      });
      addTo(found, first.head.slice(1), { ...lookup, parts });
    }
    return new Map(
      [...found].filter(([name, { length }]) => length <= MAX_LOOKUPS && isAlwaysName(graph, template, name, lookedUp)),
    );
  }, new Map<string, ResourceLookup[]>());

/** Each layer of components may multiply them. */
const MAX_LOOKUPS = 64;

/** The resources that a tag or a curly names. None in a test, which may name what it likes. */
export const listResourceUses = (graph: Graph, template: Template, node: Node): ResourceUse[] =>
  node.type === 'ElementNode' || isCall(node)
    ? getOrCompute(getKnownUses(graph, template), node, () => listUsesAt(graph, template, node))
    : [];

export const listResourceNames = (graph: Graph, template: Template): ResourceName[] =>
  getOutline(template).nodes.flatMap((node) => listResourceUses(graph, template, node).flatMap(({ names }) => names));

const getKnownUses = weakQuery((_graph, _template: Template) => new Map<Node, ResourceUse[]>());

function listUsesAt(graph: Graph, template: Template, node: Node): ResourceUse[] {
  const startsFixed = ([first]: TextPart[]): boolean =>
    Boolean(first?.text) && (first?.value.kind !== 'literal' || typeof first.value.value === 'string');
  if (isTestModule(graph, template.module)) return [];

  return listSites(graph, template, node, startsFixed).flatMap((site) =>
    site.choices.map((lookups): ResourceUse => {
      const written = unique(lookups.flatMap(({ parts }) => parts.flatMap((part) => part.node ?? [])));
      const only = getOnlyItem(written);
      const text = only?.type === 'TextNode' ? only.chars : getString(only);
      const start = (only?.start ?? 0) + (only?.type === 'Literal' ? 1 : 0);
      return {
        node:
          only?.type === 'Literal' && site.node.type === 'SubExpression' && only.start > site.node.start
            ? only
            : site.node,
        literal: text !== undefined && template.facts.source.startsWith(text, start) ? { text, start } : undefined,
        names: lookups.map(({ resource, parts, file }) => ({ resource, file, parts, ...getFixedStart(parts) })),
        isThroughArgument: site.isThroughArgument,
      };
    }),
  );
}
