// Text that may name a component at run time.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import { findNodes, getOutline, getParent } from '../../extract/template/outline.ts';
import { query, type Graph, type Module, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listEnds, listStarts, tidyPatterns, toPattern } from '../../support/patterns.ts';
import { evaluate, expandText, getBranches, getFixedText, getHelper, type ValueNode } from '../evaluation/index.ts';
import { isMockServerFile, isTestModule, tagToName } from '../resolve/index.ts';

export interface Mentions {
  names: string[];
  prefixes: string[];
  suffixes: string[];
  /** Whole built strings, with a star for each value. */
  patterns: string[];
}

/** `'component:x'`, `'app/components/x'` and `'Ui::X'` all give a plain name. */
export const toPlainName = (text: string): string =>
  tagToName(text.replace(/^(component|helper|modifier):|^(.*\/)?components\//, ''));

/** The first argument of `{{component}}` is followed as a call, so it is no mere mention. */
function isFollowed(graph: Graph, template: Template, node: Node): boolean {
  const parent = getParent(template, node);
  if (!parent || !('pairs' in parent)) return false;
  if (getBranches(graph, template, parent)) return isFollowed(graph, template, parent);
  return (
    parent.params[0] === node &&
    ['component', 'ensure-safe-component', 'helper', 'modifier'].includes(
      getHelper(graph, template, parent)?.name ?? '',
    )
  );
}

/** Strings as they are written: whole, or built with a star for each value. */
type Strings = Pick<Mentions, 'names' | 'patterns'>;

function addFromTemplate(graph: Graph, template: Template, mentions: Strings): void {
  const addBuilt = (node: ValueNode): void => {
    for (const parts of expandText(evaluate(graph, template, node))) {
      const pattern = toPattern(parts.map(getFixedText));
      (pattern.includes('*') ? mentions.patterns : mentions.names).push(pattern);
    }
  };
  for (const node of getOutline(template).nodes) {
    if (node.type === 'Literal' && typeof node.value === 'string' && !isFollowed(graph, template, node))
      mentions.names.push(node.value);
    else if (isCall(node) && getHelper(graph, template, node)?.result === 'concat') addBuilt(node);
  }
  for (const { name, value } of findNodes(template, 'AttrNode')) {
    if (!name.startsWith('@')) continue;
    if (value.type === 'TextNode') mentions.names.push(value.chars);
    else if (value.type === 'ConcatStatement') addBuilt(value);
  }
}

function toMentions({ names, patterns }: Strings, openEnded = patterns): Mentions {
  // A text that ends in a separator is the start of a name, wherever the rest is added.
  const starts = [...listStarts(openEnded), ...names.filter((name) => /\w[-/]$/.test(name))];
  return {
    names: names.map(toPlainName),
    prefixes: starts.map(toPlainName).filter((prefix) => prefix.length > 1),
    suffixes: listEnds(patterns).filter((suffix) => /^[-/][\w-]{2,}/.test(suffix)),
    patterns: tidyPatterns(patterns.map(toPlainName)),
  };
}

export const isMarkdown = (file: string): boolean => /\.mdx?$/.test(file);

/** A tag, a curly, the name given to `component`, or the path in an import of a component. */
const NAMES_IN_MARKDOWN =
  /(?<=<)[A-Z][\w:]*|(?<=\{\{#?|[{#(]component\s+['"]|\bfrom ['"][^'"\n]*\/components\/)[\w/-]+/g;

export const getMentions = query((graph, module: Module): Mentions => {
  const { strings, stringPatterns } = module.facts;
  const inMarkdown = isMarkdown(module.file) ? (module.text.match(NAMES_IN_MARKDOWN) ?? []) : [];
  // A script that has a lone slash may put it in place of each dot, as in the name of a route.
  const withSlashes = strings.includes('/')
    ? listStarts(stringPatterns).map((start) => `${start.replaceAll('.', '/')}*`)
    : [];
  const written = {
    names: [...strings, ...inMarkdown.map((word) => word.replace(/\/(index)?$/, ''))],
    patterns: [...stringPatterns, ...withSlashes],
  };
  for (const template of module.templates) addFromTemplate(graph, template, written);
  // Other code may add to a string, so its end counts only in a test, where it cannot keep anything in use.
  const isOpenEnded = (pattern: string): boolean => !isTestModule(graph, module) || !/\*-[\w-]+$/.test(pattern);
  const found = toMentions(written, written.patterns.filter(isOpenEnded));
  // In a mock server, the start of a string is that of a URL. A whole name may be one that the real server sends.
  return isMockServerFile(graph, module.file) ? { ...found, prefixes: [], patterns: [] } : found;
});

/** Where the syntax is broken, any word may be a name, and any that ends in a separator the start of one. */
export function getMentionsInBroken(text: string): Mentions {
  const words = unique(text.match(/[\w:/-]+/g) ?? []);
  const ends = unique(text.match(/(?<=[}'"])[-/][\w-]+(?=['"`])/g) ?? []);
  return toMentions({
    names: [...words, ...words.map((word) => word.replace(/^\/|\/$/g, ''))],
    patterns: ends.map((end) => `*${end}`),
  });
}
