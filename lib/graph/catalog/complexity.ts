// How many ways a template can go, by itself and with what it renders.
import { isLocalFile, query, getSavedVersion, type Graph, type Template } from '../../state/index.ts';
import { findReachable, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { getComponentFile, type Component } from '../../checker/components/index.ts';
import { getKeyword, listInvocations, listPossibleComponents } from '../../checker/evaluation/index.ts';
import type { Complexity } from './types.ts';

const BRANCHES = new Set(words('if unless each each-in'));

const getOwnComplexity = query((graph, template: Template): number => {
  return (
    1 +
    listInvocations(graph, template).filter(({ node }) => BRANCHES.has(getKeyword(graph, template, node) ?? '')).length
  );
});

const listLocalCallees = query((graph, template: Template): Component[] =>
  unique(listInvocations(graph, template).flatMap(({ target }) => listPossibleComponents(target))).filter(
    (component) => {
      const file = getComponentFile(component);
      return file !== undefined && isLocalFile(graph, file);
    },
  ),
);

/** Counts the paths through a template. A component with no template has one, and one in a cycle counts only once. */
export function getComplexity(graph: Graph, template: Template | undefined): Complexity {
  const getOwn = (each: Template | undefined): number => (each ? getOwnComplexity(graph, each) : 1);
  const listCallees = (each: Template | undefined): Component[] => (each ? listLocalCallees(graph, each) : []);
  const saved = template && getSavedVersion(template);
  const others = [...findReachable(listCallees(template), (callee) => listCallees(callee.template))].filter(
    (callee) => !saved || callee.template !== saved,
  );
  const own = getOwn(template);
  return { own, rendered: others.reduce((sum, callee) => sum + getOwn(callee.template), own) };
}
