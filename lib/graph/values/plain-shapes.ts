// The shapes that the language provides: literals, lists, functions and promises.
import { unknown, type Doubt } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { NOT_FOLLOWED, onlyShape, shapesAwaited, throughShapes, withDoubts, type Shape, type Shapes } from './shape.ts';

/** A value whose members a library fixes. `members` has those whose own value is known. */
export const libraryShape = (
  label: string,
  builtIn: ReadonlySet<string>,
  members: Record<string, () => Shapes> = {},
): Shape => ({
  id: label,
  label,
  names: [],
  builtIn,
  member: (name) => own(members, name)?.() ?? NOT_FOLLOWED,
});

export const NO_NAMES: ReadonlySet<string> = new Set();

export function literalShape(
  place: { file: string; at: number | string; label?: string },
  names: string[],
  member: (name: string) => Shapes,
): Shapes {
  // An empty literal is there to be filled.
  if (names.length === 0) return NOT_FOLLOWED;
  const { file, at, label = 'an object' } = place;
  return onlyShape({
    id: `${file}@${at}`,
    label,
    file,
    names,
    builtIn: NO_NAMES,
    isLiteral: true,
    member: (name) => (names.includes(name) ? member(name) : NOT_FOLLOWED),
  });
}

/** What Ember adds to an array, be that by `A()` or by extending the prototype. */
const EMBER_ARRAY =
  words(`[] firstObject lastObject objectAt objectsAt addObject addObjects any clear compact filterBy findBy getEach
  insertAt invoke isAny isEvery mapBy popObject pushObject pushObjects reject rejectBy removeAt removeObject
  removeObjects replace reverseObjects setEach setObjects shiftObject sortBy toArray uniq uniqBy unshiftObject
  unshiftObjects without hasArrayObservers get set`);

export const LIST_MEMBERS: ReadonlySet<string> = new Set([
  ...Object.getOwnPropertyNames(Array.prototype),
  ...EMBER_ARRAY,
]);

const KEEPS_ITEMS = new Set(
  words(`filter filterBy reject rejectBy slice sort sortBy toSorted reverse toReversed toArray uniq uniqBy compact
    without`),
);
const PICKS_ITEM = new Set(words('find findBy findLast at objectAt'));

export function listShape(item: () => Shapes, builtIn = LIST_MEMBERS, label = 'a list'): Shapes {
  const member = (name: string): Shapes => {
    if (name === 'firstObject' || name === 'lastObject' || /^\d+$/.test(name)) return item();
    if (KEEPS_ITEMS.has(name)) return functionShape(() => listShape(item));
    return PICKS_ITEM.has(name) ? functionShape(item) : NOT_FOLLOWED;
  };
  return onlyShape({ ...libraryShape(label, builtIn), member, item });
}

/** Doubts the literals that a value is or lists. Whatever replaces a record or a service is of the same kind. */
export const doubtingLiterals = (value: Shapes, doubt: () => Doubt): Shapes =>
  throughShapes(value, (shape) => {
    const { item, builtIn, label } = shape;
    if (item && builtIn === LIST_MEMBERS) return listShape(() => doubtingLiterals(item(), doubt), builtIn, label);
    return shape.isLiteral ? withDoubts(onlyShape(shape), doubt) : onlyShape(shape);
  });

const FUNCTION_MEMBERS = new Set([...Object.getOwnPropertyNames(Function.prototype), 'prototype']);

export const functionShape = (result: () => Shapes, label = 'a function', file?: string): Shapes =>
  onlyShape({ ...libraryShape(label, FUNCTION_MEMBERS), file, result });

/** An async function may return a proxy that Ember can read through, so no member is ruled out. */
export function promiseShape(settled: () => Shapes): Shapes {
  // An async function that retries returns its own promise.
  let isSettling = false;
  return onlyShape({
    ...libraryShape('a promise', NO_NAMES),
    doubtAbout: () => unknown('the value is a promise'),
    awaited() {
      if (isSettling) return NOT_FOLLOWED;
      isSettling = true;
      try {
        return shapesAwaited(settled());
      } finally {
        isSettling = false;
      }
    },
  });
}
