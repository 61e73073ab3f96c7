// Guesses which route a wrong name was meant to be.
import { unique } from '../../support/collections.ts';
import { findClosest } from '../../support/suggest.ts';
import { IMPLICIT_ROUTES } from '../resolve/index.ts';

/** Lists the routes that differ from a name by a typo in one of its parts. A long parent makes no other child likelier. */
function listOneTypoFrom(name: string, known: string[]): string[] {
  const parts = name.split('.');
  return parts.flatMap((part, index) => {
    const withPart = (other: string): string => parts.with(index, other).join('.');
    const others = known.flatMap((each) => each.split('.')[index] ?? []);
    const meant = findClosest(
      part,
      unique(others).filter((other) => known.includes(withPart(other))),
    );
    return meant === undefined ? [] : withPart(meant);
  });
}

export function findRouteMeantBy(name: string, all: string[]): string | undefined {
  // No link is meant for a loading or an error state.
  const known = all.filter((each) => each !== '' && !/(^|[._])(loading|error)$/.test(each));
  const letters = (text: string): string => text.toLowerCase().replace(/[-_./]/g, '');
  // A wrong parent is as common a mistake as a wrong letter.
  const isMoved = (each: string): boolean =>
    each.endsWith(`.${name}`) ||
    (name.endsWith(`.${each}`) && !IMPLICIT_ROUTES.includes(each) && known.includes(name.slice(0, -each.length - 1)));
  const lacksOneParent = (each: string): boolean =>
    each
      .split('.')
      .some(
        (_part, index, parts) => index > 0 && index < parts.length - 1 && parts.toSpliced(index, 1).join('.') === name,
      );
  const guesses = [
    known.filter((each) => `${each}.index` === name || letters(each) === letters(name)),
    listOneTypoFrom(name, known),
    known.filter(lacksOneParent),
    known.filter(isMoved),
  ].find((found) => found.length > 0);
  return guesses?.length === 1 ? guesses[0] : undefined;
}
