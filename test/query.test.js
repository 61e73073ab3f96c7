import { expect, test } from 'vitest';
import { recursiveQuery } from '#built/lib/state/query.js';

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
