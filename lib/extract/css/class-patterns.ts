// The classes that a rule may define where its selector, or one around it, is not known without running Sass.
import type { Container, Node, Rule } from 'postcss';

const HOLE = '\0';
const MAX_PATTERNS = 64;

const withHoles = (selector: string): string => selector.replace(/#\{[^}]*\}|\$\(?[\w-]+\)?/g, HOLE);

const findRuleAround = ({ parent }: Node): Rule | undefined =>
  !parent || parent.type === 'rule' ? (parent as Rule | undefined) : findRuleAround(parent as Node);

/** Lists the class that each selector of a rule ends with, to which `&-suffix` adds. */
function listStems(rule: Rule | undefined): string[] {
  const stems = rule ? listNames(rule, /(?:[.&]|\0(?=[-_]))[\w\0-]*(?=\s*(?:,|$))/g) : [];
  return stems.length > 0 ? stems : [HOLE];
}

function listNames(rule: Rule, pattern: RegExp): string[] {
  return (withHoles(rule.selector).match(pattern) ?? [])
    .flatMap((written) => {
      if (written.startsWith('&')) return listStems(findRuleAround(rule)).map((stem) => stem + written.slice(1));
      return written.replace(/^\./, '');
    })
    .slice(0, MAX_PATTERNS);
}

/** Lists the classes of a rule and of all the rules inside it, each as its fixed texts. */
export function listClassPatterns(container: Container): string[][] {
  const rules = container.type === 'rule' ? [container as Rule] : [];
  container.walkRules((rule) => void rules.push(rule));
  return rules.flatMap((rule) => listNames(rule, /(?:[.&]|\0(?=[-_]))[\w\0-]+/g)).map((name) => name.split(/\0+/));
}
