// The small, bounded facts that stand in for a rendered tree.
import { getOrCompute } from '../../support/collections.ts';
import type { Control } from './controls.ts';

/**
 * How much a summary takes in. `slots` is only the controls around each yield, `controls` adds those that render,
 * and `elements` is everything. The narrower it is, the fewer components have to be read.
 */
export type Focus = 'slots' | 'controls' | 'elements';

export interface Element {
  tag: string;
  control?: Control;
  /** The calls that lead to it, outermost first. A long chain keeps only its start and its end. */
  via: readonly string[];
  /** Where it is written, unless that is the template in view. */
  file?: string;
}

/** One of these is there, whichever branch is taken. */
export type OneOf = readonly Element[];

/** Under these keys are kept, besides tags, the elements that are interactive or forbid that. */
export const INTERACTIVE = ':interactive';

/** What surely renders. */
export interface Content {
  /** The elements that become children of whatever is around. */
  roots: readonly OneOf[];
  /** At any depth, by tag. */
  inside: ReadonlyMap<string, OneOf>;
  ids: ReadonlyMap<string, OneOf>;
  yields: ReadonlySet<string>;
}

/** What is surely around a place. */
export interface Surroundings {
  /** `outer` is whatever the template itself renders into. */
  parent: OneOf | 'outer' | 'unknown';
  /** The nearest of each tag. */
  ancestors: ReadonlyMap<string, OneOf>;
  /** It may render somewhere else on the page, so what is around the template says nothing of it. */
  isDetached: boolean;
  /** It renders once for each item of a list, with no condition between. */
  repeats: boolean;
  /** Its block is yielded at several places, whose params may each render another part of it. */
  hasSeveralYields?: boolean;
}

export interface Summary {
  content: Content;
  /** What is around each block wherever that is yielded. */
  slots: ReadonlyMap<string, Surroundings>;
}

export const NO_ELEMENTS: ReadonlyMap<string, OneOf> = new Map();
export const NO_CONTENT: Content = { roots: [], inside: NO_ELEMENTS, ids: NO_ELEMENTS, yields: new Set() };
export const AT_TOP: Surroundings = { parent: 'outer', ancestors: NO_ELEMENTS, isDetached: false, repeats: false };
export const ELSEWHERE: Surroundings = { ...AT_TOP, parent: 'unknown', isDetached: true };
export const EMPTY_SUMMARY: Summary = { content: NO_CONTENT, slots: new Map() };
export const ONLY_YIELDS: Summary = {
  content: { ...NO_CONTENT, yields: new Set(['default']) },
  slots: new Map([['default', AT_TOP]]),
};

/** These keep a summary small however much a component renders. What they cut is only a missed finding. */
const MAX_ROOTS = 16;
const MAX_IDS = 32;
/** More than a message shows. */
const MAX_VIA = 8;

const uniteOptions = (left: OneOf, right: OneOf): OneOf => [
  ...left,
  ...right.filter(({ tag }) => !left.some((known) => known.tag === tag)),
];

function intersectElements(left: ReadonlyMap<string, OneOf>, right: ReadonlyMap<string, OneOf>): Map<string, OneOf> {
  return new Map(
    [...left].flatMap(([key, ours]) => {
      const theirs = right.get(key);
      return theirs ? [[key, uniteOptions(ours, theirs)]] : [];
    }),
  );
}

function listDistinct(roots: readonly OneOf[]): OneOf[] {
  const byTags = new Map<string, OneOf>();
  for (const root of roots) getOrCompute(byTags, root.map(({ tag }) => tag).join(), () => root);
  return [...byTags.values()].slice(0, MAX_ROOTS);
}

/** Where keys clash, the earlier content is kept. */
export function mergeContents(contents: readonly Content[]): Content {
  const parts = contents.filter((content) => content !== NO_CONTENT);
  if (parts.length <= 1) return parts[0] ?? NO_CONTENT;
  const merge = (key: 'inside' | 'ids', limit: number): ReadonlyMap<string, OneOf> => {
    const filled = parts.filter((part) => part[key].size > 0);
    if (filled.length <= 1) return filled[0]?.[key] ?? NO_ELEMENTS;
    const entries = new Map<string, OneOf>();
    for (const part of filled)
      for (const [name, elements] of part[key])
        if (!entries.has(name) && entries.size < limit) entries.set(name, elements);
    return entries;
  };
  return {
    roots: listDistinct(parts.flatMap(({ roots }) => roots)),
    inside: merge('inside', Infinity),
    ids: merge('ids', MAX_IDS),
    yields: new Set(parts.flatMap(({ yields }) => [...yields])),
  };
}

/** What two branches agree on. */
export function intersectContents(left: Content, right: Content): Content {
  if (left === NO_CONTENT || right === NO_CONTENT) return NO_CONTENT;
  return {
    roots: listDistinct(left.roots.flatMap((ours) => right.roots.map((theirs) => uniteOptions(ours, theirs)))),
    inside: intersectElements(left.inside, right.inside),
    ids: intersectElements(left.ids, right.ids),
    yields: new Set([...left.yields].filter((block) => right.yields.has(block))),
  };
}

function intersectParents(left: Surroundings['parent'], right: Surroundings['parent']): Surroundings['parent'] {
  if (typeof left === 'object' && typeof right === 'object') return uniteOptions(left, right);
  return left === right ? left : 'unknown';
}

export function intersectSurroundings(left: Surroundings, right: Surroundings): Surroundings {
  return {
    parent: intersectParents(left.parent, right.parent),
    ancestors: intersectElements(left.ancestors, right.ancestors),
    isDetached: left.isDetached || right.isDetached,
    repeats: left.repeats && right.repeats,
  };
}

export function intersectSummaries(left: Summary, right: Summary): Summary {
  const slots = new Map(left.slots);
  for (const [block, slot] of right.slots) {
    const earlier = slots.get(block);
    slots.set(block, earlier ? intersectSurroundings(earlier, slot) : slot);
  }
  return { content: intersectContents(left.content, right.content), slots };
}

/** The summary as its caller sees it, with the call at the head of every chain. `file` is the callee's. */
export function addCallToSummary(label: string, file: string | undefined, { content, slots }: Summary): Summary {
  const addToElements = (elements: OneOf): OneOf =>
    elements.map(({ tag, control, via, file: own }) => ({
      tag,
      control,
      via: [label, ...(via.length < MAX_VIA ? via : via.toSpliced(-2, 1))],
      file: own ?? file,
    }));
  const addToEntries = (entries: ReadonlyMap<string, OneOf>): ReadonlyMap<string, OneOf> =>
    entries.size === 0 ? NO_ELEMENTS : new Map([...entries].map(([key, elements]) => [key, addToElements(elements)]));
  const addToSlot = (slot: Surroundings): Surroundings => ({
    ...slot,
    parent: typeof slot.parent === 'object' ? addToElements(slot.parent) : slot.parent,
    ancestors: addToEntries(slot.ancestors),
  });
  return {
    content: {
      ...content,
      roots: content.roots.map(addToElements),
      inside: addToEntries(content.inside),
      ids: addToEntries(content.ids),
    },
    slots: new Map([...slots].map(([block, slot]) => [block, addToSlot(slot)])),
  };
}

/** The surroundings of a slot of a component that itself stands in `outer`. */
export function nestSurroundings(outer: Surroundings, slot: Surroundings, isSure: boolean): Surroundings {
  const repeats = slot.repeats || (outer.repeats && isSure);
  if (slot.isDetached) return { ...slot, repeats };
  return {
    parent: slot.parent === 'outer' ? outer.parent : slot.parent,
    ancestors: slot.ancestors.size === 0 ? outer.ancestors : new Map([...outer.ancestors, ...slot.ancestors]),
    isDetached: outer.isDetached,
    repeats,
    hasSeveralYields: slot.hasSeveralYields,
  };
}

/** What content in a slot adds to the content of the whole. */
export function getContentFrom(slot: Surroundings, content: Content): Content {
  if (slot.isDetached) return { ...NO_CONTENT, yields: content.yields };
  return slot.parent === 'outer' || content.roots.length === 0 ? content : { ...content, roots: [] };
}

/** Once the blocks of a call are filled, its yields are no longer open. */
export const withoutYields = (content: Content): Content =>
  content.roots.length + content.inside.size + content.ids.size === 0
    ? NO_CONTENT
    : { ...content, yields: NO_CONTENT.yields };

export const listLabels = ({ tag, control, via }: Element): string[] => [
  ...via,
  control?.role ? `<${tag} role="${control.role}">` : `<${tag}>`,
];
