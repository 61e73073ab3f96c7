import { find } from '@ember/test-helpers';

/** The runner opens the page with `?fixed` once it has run `ember-template-lint --fix`. */
export const isFixed = new URLSearchParams(location.search).has('fixed');

const GREEN = 'rgb(0, 128, 0)';

/** The app's rules paint in one colour. A missing element throws, so it cannot pass for an unpainted one. */
export const isPainted = (selector) => getComputedStyle(find(selector)).color === GREEN;

/** Tells a rule that misses its element from a stylesheet that never reached the page. */
export function hasRule(pattern) {
  return [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .some((rule) => rule.style?.color === GREEN && pattern.test(rule.selectorText));
}
