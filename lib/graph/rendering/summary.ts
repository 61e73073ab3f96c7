// The small, bounded facts that stand in for a rendered tree.

/** The calls that lead to an element, outermost first. */
export type Via = { label: string; next: Via } | undefined;

export interface Element {
  tag: string;
  isInteractive: boolean;
  via: Via;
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
}

export interface Summary {
  content: Content;
  /** What is around each block wherever that is yielded. */
  slots: ReadonlyMap<string, Surroundings>;
}

export const NO_CONTENT: Content = { roots: [], inside: new Map(), ids: new Map(), yields: new Set() };
export const AT_TOP: Surroundings = { parent: 'outer', ancestors: new Map(), isDetached: false, repeats: false };
export const ELSEWHERE: Surroundings = { ...AT_TOP, parent: 'unknown', isDetached: true };

/** These keep a summary small however much a component renders. What they cut is only a missed finding. */
const MAX_ROOTS = 16;
const MAX_IDS = 32;

const either = (left: OneOf, right: OneOf): OneOf => [
  ...left,
  ...right.filter(({ tag, via }) => !left.some((known) => known.tag === tag && !known.via === !via)),
];

function inBoth(left: ReadonlyMap<string, OneOf>, right: ReadonlyMap<string, OneOf>): Map<string, OneOf> {
  return new Map(
    [...left].flatMap(([key, elements]) => (right.has(key) ? [[key, either(elements, right.get(key)!)]] : [])),
  );
}

function distinct(roots: readonly OneOf[]): OneOf[] {
  const byTags = new Map(roots.toReversed().map((root) => [root.map(({ tag }) => tag).join(), root]));
  return roots.filter((root) => byTags.get(root.map(({ tag }) => tag).join()) === root).slice(0, MAX_ROOTS);
}

/** Where keys clash, the earlier content is kept. */
export function allOf(contents: readonly Content[]): Content {
  const parts = contents.filter((content) => content !== NO_CONTENT);
  if (parts.length <= 1) return parts[0] ?? NO_CONTENT;
  const merged = (key: 'inside' | 'ids', limit: number): Map<string, OneOf> => {
    const entries = new Map<string, OneOf>();
    for (const part of parts)
      for (const [name, elements] of part[key])
        if (!entries.has(name) && entries.size < limit) entries.set(name, elements);
    return entries;
  };
  return {
    roots: distinct(parts.flatMap(({ roots }) => roots)),
    inside: merged('inside', Infinity),
    ids: merged('ids', MAX_IDS),
    yields: new Set(parts.flatMap(({ yields }) => [...yields])),
  };
}

/** What two branches agree on. */
export function agreedContent(left: Content, right: Content): Content {
  if (left === NO_CONTENT || right === NO_CONTENT) return NO_CONTENT;
  return {
    roots: distinct(left.roots.flatMap((ours) => right.roots.map((theirs) => either(ours, theirs)))),
    inside: inBoth(left.inside, right.inside),
    ids: inBoth(left.ids, right.ids),
    yields: new Set([...left.yields].filter((block) => right.yields.has(block))),
  };
}

export function agreedSurroundings(left: Surroundings, right: Surroundings): Surroundings {
  const areElements = typeof left.parent === 'object' && typeof right.parent === 'object';
  return {
    parent: areElements
      ? either(left.parent as OneOf, right.parent as OneOf)
      : left.parent === right.parent
        ? left.parent
        : 'unknown',
    ancestors: inBoth(left.ancestors, right.ancestors),
    isDetached: left.isDetached || right.isDetached,
    repeats: left.repeats && right.repeats,
  };
}

export function agreedSummary(left: Summary, right: Summary): Summary {
  const slots = new Map(left.slots);
  for (const [block, slot] of right.slots)
    slots.set(block, slots.has(block) ? agreedSurroundings(slots.get(block)!, slot) : slot);
  return { content: agreedContent(left.content, right.content), slots };
}

/** The summary as its caller sees it, with the call at the head of every chain. */
export function seenThrough(label: string, { content, slots }: Summary): Summary {
  const led = (elements: OneOf): OneOf =>
    elements.map((element) => ({ ...element, via: { label, next: element.via } }));
  const allLed = (entries: ReadonlyMap<string, OneOf>): Map<string, OneOf> =>
    new Map([...entries].map(([key, elements]) => [key, led(elements)]));
  const ledSlot = (slot: Surroundings): Surroundings => ({
    ...slot,
    parent: typeof slot.parent === 'object' ? led(slot.parent) : slot.parent,
    ancestors: allLed(slot.ancestors),
  });
  return {
    content: { ...content, roots: content.roots.map(led), inside: allLed(content.inside), ids: allLed(content.ids) },
    slots: new Map([...slots].map(([block, slot]) => [block, ledSlot(slot)])),
  };
}

/** The surroundings of a slot of a component that itself stands in `outer`. */
export function within(outer: Surroundings, slot: Surroundings, isSure: boolean): Surroundings {
  const repeats = slot.repeats || (outer.repeats && isSure);
  if (slot.isDetached) return { ...slot, repeats };
  return {
    parent: slot.parent === 'outer' ? outer.parent : slot.parent,
    ancestors: slot.ancestors.size === 0 ? outer.ancestors : new Map([...outer.ancestors, ...slot.ancestors]),
    isDetached: outer.isDetached,
    repeats,
  };
}

export function labelsOf({ tag, via }: Element): string[] {
  const labels: string[] = [];
  for (let step = via; step; step = step.next) labels.push(step.label);
  return [...labels, `<${tag}>`];
}
