// How many ways a template can go, by itself and with what it renders.
import { isLocalFile, query, savedVersionOf, type Graph, type Template } from '../../state/index.ts';
import { reachableFrom, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { fileOf, type Component } from '../components/index.ts';
import { getKeyword, invocationsOf, possibleComponents } from '../templates/index.ts';
import type { Complexity } from './types.ts';

const BRANCHES = new Set(words('if unless each each-in'));

const ownComplexityOf = query((graph, template: Template): number => {
  return (
    1 +
    invocationsOf(graph, template).filter(({ node }) => BRANCHES.has(getKeyword(graph, template, node) ?? '')).length
  );
});

const localCalleesOf = query((graph, template: Template): Component[] =>
  unique(invocationsOf(graph, template).flatMap(({ target }) => possibleComponents(target))).filter((component) => {
    const file = fileOf(component);
    return file !== undefined && isLocalFile(graph, file);
  }),
);

/** A component with no template has one way. In a cycle, a component is not counted again for itself. */
export function complexityOf(graph: Graph, template: Template | undefined): Complexity {
  const ownOf = (each: Template | undefined): number => (each ? ownComplexityOf(graph, each) : 1);
  const calleesIn = (each: Template | undefined): Component[] => (each ? localCalleesOf(graph, each) : []);
  const saved = template && savedVersionOf(template);
  const others = [...reachableFrom(calleesIn(template), (callee) => calleesIn(callee.template))].filter(
    (callee) => !saved || callee.template !== saved,
  );
  const own = ownOf(template);
  return { own, rendered: others.reduce((sum, callee) => sum + ownOf(callee.template), own) };
}
