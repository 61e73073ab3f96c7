import { expect, test } from 'vitest';
import { recursiveQuery } from '#built/lib/state/recursive-query.js';

/** The length of the path from a node, where `next` gives each node's successors. */
const depthQuery = (next) => {
  const depth = recursiveQuery(
    (graph, node) => 1 + Math.max(0, ...next(Number(node)).map((each) => depth(graph, String(each)))),
    -1,
  );
  return depth;
};

test('a chain far deeper than the call stack is answered', () => {
  expect(depthQuery((node) => (node < 50_000 ? [node + 1] : []))({}, '1')).toBe(50_000);
});

test('every member of a long cycle gets the fallback, whichever is asked first', () => {
  const depth = depthQuery((node) => (node === 0 ? [5] : [(node % 100) + 1]));
  for (const first of ['0', '1', '57']) {
    const graph = {};
    depth(graph, first);
    expect(['0', '1', '5', '100'].map((node) => depth(graph, node))).toEqual([1, -1, -1, -1]);
  }
});

test('an error leaves no half-made answer behind', () => {
  let isBroken = true;
  const depth = depthQuery((node) => {
    if (node === 30 && isBroken) throw new Error('broken');
    return node < 40 ? [node + 1] : [];
  });
  const graph = {};
  expect(() => depth(graph, '1')).toThrow('broken');
  isBroken = false;
  expect(depth(graph, '1')).toBe(40);
});

test('a cycle with a fixed point is computed until it stops changing, whichever member is asked first', () => {
  const next = { a: ['b', 'x'], b: ['c', 'a'], c: ['b', 'y', 'c'], x: [], y: [] };
  const reach = recursiveQuery(
    (graph, node) => [...new Set([node, ...next[node].flatMap((each) => reach(graph, each))])].sort(),
    undefined,
    { start: [], isSame: (previous, now) => previous.join() === now.join() },
  );
  for (const first of Object.keys(next)) {
    const graph = {};
    reach(graph, first);
    expect(Object.keys(next).map((node) => reach(graph, node).join(''))).toEqual(['abcxy', 'abcxy', 'abcxy', 'x', 'y']);
  }
});

test('a cycle that never stops changing gets the fallback', () => {
  const count = recursiveQuery((graph, node) => 1 + count(graph, node === 'a' ? 'b' : 'a'), -1, {
    start: 0,
    isSame: Object.is,
  });
  const graph = {};
  expect(['a', 'b'].map((node) => count(graph, node))).toEqual([-1, -1]);
});
