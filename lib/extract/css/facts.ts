// What one stylesheet says, as plain data.
import type { Problem } from '../../support/problems.ts';

/** `nested` is CSS whose tool sees the names that `&-suffix` makes, as it does after a PostCSS plugin. */
export type Syntax = 'css' | 'nested' | 'scss';

export interface SimpleSelector {
  /** `argument` is a word in a pseudo-class, as in `:lang(en)`, that a careless tool takes for a tag. */
  kind: 'class' | 'tag' | 'id' | 'attribute' | 'argument';
  name: string;
  /** For an attribute that is compared whole or by word. For an argument, its pseudo-class. */
  value?: string;
  /** The `:global(…)`, `:deep(…)` or `:local(…)` around it. */
  wrapper?: 'global' | 'deep' | 'local';
  /** It follows a `:global` that has no parentheses. */
  isAfterGlobal?: boolean;
  /** It is in `:not(…)` or the like, so the selector can match without it. */
  isOptional?: boolean;
}

/** `:is(…)`, `:where(…)` or `:has(…)`, of which one option must match. */
interface Choice {
  kind: 'choice';
  options: Selector[];
  /** For `:has`, which is about other elements. */
  isRelative: boolean;
}

export type Compound = (SimpleSelector | Choice)[];
export type Selector = Compound[];

/** One selector of a rule's list. */
export interface SelectorFacts {
  written: string;
  offset: number;
  /** With nesting resolved: one for each selector of the rules around it. */
  meanings: Selector[];
  /** The indexes of the selectors of the rule around it. */
  parents: number[];
  /** It has no declarations, and may only be there for `&-suffix` rules to build on. */
  isStem: boolean;
  isSilenced: boolean;
  /** It stands in an `@scope`, and so reaches only a part of the page. */
  isInScope: boolean;
}

export interface StylesheetFacts {
  problem?: Problem;
  selectors: SelectorFacts[];
  /** The keys of a CSS module other than classes and ids: keyframes, `@value` and `:export`. */
  otherKeys: string[];
  /** The names that `@value` replaces, in selectors too. */
  valueNames: string[];
  /** In plain CSS, the classes that only `&-suffix` makes, and that are therefore written nowhere. */
  joinedClasses: string[];
  /** The classes in the head of an `@scope`. */
  boundaryClasses: string[];
  /** Names that `composes`, `@value`, `@extend` or `@apply` uses, with their file if it is another. */
  composed: { name: string; from?: string }[];
  imports: string[];
  /** It has Sass that must be evaluated, so it may define more than is listed. */
  isPartial: boolean;
  /** The classes in the parts that must be evaluated, each as the fixed texts between what only Sass knows. */
  classPatterns: string[][];
  /** It has something that takes effect with no selector, such as `@font-face` or a Sass variable. */
  hasPageRules: boolean;
}

export const createEmptyStylesheet = (): StylesheetFacts => ({
  selectors: [],
  otherKeys: [],
  valueNames: [],
  joinedClasses: [],
  boundaryClasses: [],
  composed: [],
  imports: [],
  isPartial: false,
  classPatterns: [],
  hasPageRules: false,
});

export const getUnreadableStylesheet = (problem: Problem): StylesheetFacts => ({ ...createEmptyStylesheet(), problem });

export function listSimpleSelectors(selector: Selector): SimpleSelector[] {
  return selector.flat().flatMap((part) => (part.kind === 'choice' ? part.options.flatMap(listSimpleSelectors) : part));
}

export const listSimpleSelectorsOfSheet = ({ selectors }: StylesheetFacts): SimpleSelector[] =>
  selectors.flatMap(({ meanings }) => meanings.flatMap(listSimpleSelectors));
