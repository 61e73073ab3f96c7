// Where the rules of a stylesheet are, and what goes with a selector.
import type { ChildNode, Rule as CssRule } from 'postcss';
import type { SelectorFacts } from '../../extract/css/facts.ts';
import { hasSuffix, parseSelectors } from '../../extract/css/selectors.ts';
import { postcss, postcssScss } from '../../support/libraries.ts';
import type { Span } from '../../support/lines.ts';
import { listSpansInList, spanHolds, withOwnLines } from '../spans.ts';

/** At-rules that do nothing once they are empty. An empty `@layer` still sets an order. */
const CONDITIONS = ['media', 'supports', 'container'];

const getSpanOfNode = ({ source }: ChildNode): Span => ({
  start: source?.start?.offset ?? 0,
  end: source?.end?.offset ?? 0,
});

/** Whether it has an effect only where the rule around it matches. */
function diesWithParent(node: ChildNode): boolean {
  if (node.type === 'comment') return !node.text.includes('crosscheck-disable');
  if (node.type === 'decl') return !node.value.includes('!global');
  if (node.type === 'atrule') return CONDITIONS.includes(node.name) && (node.nodes ?? []).every(diesWithParent);
  if (node.selector.includes('#{') || node.selector.endsWith(':')) return false;
  const isFree = parseSelectors(node.selector).some((parsed) => {
    let isInPseudo = false;
    parsed.walkNesting(({ parent }) => void (isInPseudo ||= parent !== parsed));
    return isInPseudo || hasSuffix(parsed);
  });
  return !isFree && node.nodes.every(diesWithParent);
}

export class SheetRules {
  readonly #text: string;
  readonly #isScss: boolean;
  readonly #top: ChildNode[];
  readonly #lists = new Map<CssRule, (Span & { selector: SelectorFacts })[]>();

  constructor(text: string, isScss: boolean, selectors: readonly SelectorFacts[]) {
    const root = (isScss ? postcssScss() : postcss()).parse(text, { map: false });
    [this.#text, this.#isScss, this.#top] = [text, isScss, root.nodes];
    root.walkRules((rule) => {
      const { start } = getSpanOfNode(rule);
      const head = { start, end: start + rule.selector.length };
      const list = selectors.filter(({ offset }) => spanHolds(head, offset));
      // A comment in the list makes the two differ.
      if (text.startsWith(rule.selector, start) && list.length === rule.selectors.length)
        this.#lists.set(
          rule,
          list.map((selector, index) => ({
            selector,
            start: selector.offset,
            end: selector.offset + (rule.selectors[index]?.length ?? 0),
          })),
        );
    });
  }

  explainWhyStays(selector: SelectorFacts): string | undefined {
    const [rule, list = []] =
      [...this.#lists].find(([, items]) => items.some((item) => item.selector === selector)) ?? [];
    if (!rule) return 'its list of selectors has a comment';
    if (!rule.nodes.every(diesWithParent)) return 'what is nested in it may apply elsewhere';
    const setsSpecificity = !this.#isScss && list.length > 1 && rule.nodes.some(({ type }) => type === 'rule');
    return setsSpecificity ? 'it may set the specificity of the rules nested in it' : undefined;
  }

  /** Lists the spans to cut in order to remove some selectors, with the rules that this leaves empty. */
  listCuts(gone: readonly SelectorFacts[]): Span[] {
    const goes = ({ selector }: { selector: SelectorFacts }): boolean => gone.includes(selector);
    const isDropped = (node: ChildNode): boolean => {
      if (node.type === 'rule') return this.#lists.get(node)?.every(goes) ?? false;
      return (
        node.type === 'atrule' && CONDITIONS.includes(node.name) && !!node.nodes?.length && node.nodes.every(isDropped)
      );
    };
    const listSpans = (node: ChildNode): Span[] => {
      if (isDropped(node)) return [withOwnLines(this.#text, getSpanOfNode(node))];
      const inner = 'nodes' in node ? (node.nodes ?? []).flatMap(listSpans) : [];
      return node.type === 'rule' ? [...listSpansInList(this.#lists.get(node) ?? [], goes), ...inner] : inner;
    };
    return this.#top.flatMap(listSpans);
  }
}
