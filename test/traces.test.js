import { expect, test } from 'vitest';
import { once } from '#built/lib/support/collections.js';
import {
  ANY_FILE,
  listAtoms,
  dependOnAtom,
  dependOnNotice,
  findLastTrace,
  listNoticesAmong,
  startTracing,
  runTraced,
} from '#built/lib/support/traces.js';

startTracing();

const traceOf = (compute) => (runTraced(compute), findLastTrace());
const reading = (count) => once(() => Array.from({ length: count }, (_, index) => dependOnAtom(`file ${index}`)));

test('whoever hits a memo depends on what it read', () => {
  const shared = reading(2);
  shared();
  expect(listAtoms(traceOf(() => (shared(), dependOnAtom('own')))).sort()).toEqual(['file 0', 'file 1', 'own']);
});

test('an answer that read too much depends on any file, keeps its notices, and is walked only once', () => {
  const wide = reading(5000);
  const asking = (notice) => listAtoms(traceOf(() => (wide(), dependOnNotice(notice))));
  expect(asking('first')).toContain(ANY_FILE);
  Object.defineProperty(traceOf(wide), 'parts', { get: () => expect.unreachable('It is walked again') });
  const atoms = asking('second');
  expect([atoms[0], listNoticesAmong(atoms)]).toEqual([ANY_FILE, ['second']]);
});
