// Finds the `reopen` calls that change a classic class, its bases, or Ember's own.
import { importIdOf } from '../../extract/expression.ts';
import { findExport } from '../../libraries/index.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { findPossibleCallersAtStartUp, findPossibleCallersInApps } from '../references/index.ts';
import { classesOf, definitionOf, type ClassDefinition } from '../resolve/index.ts';
import { lineageOf, type Lineage } from './lineage.ts';

export const REOPEN = 'reopen';

export function reopeningsIn(graph: Graph, modules: Module[], { classes, ember }: Lineage): ClassDefinition[] {
  return unique(modules)
    .flatMap((module) => classesOf(graph, module))
    .filter(({ module, facts }) => {
      const base = facts.form === 'reopen' && facts.base ? definitionOf(graph, module, facts.base) : undefined;
      const reopened = base && (findExport(base.kind === 'ember' ? base.id : importIdOf(facts.base))?.class ?? base);
      return [...classes, ...ember].some((each) => each === reopened);
    });
}

/** Quick, since it looks only where a `reopen` usually stands: in place, at start-up, and in an app for an addon's class. */
export const usualReopeningsOf = query((graph, start: ClassDefinition): ClassDefinition[] => {
  const lineage = lineageOf(graph, start);
  if (lineage.family === 'glimmer' || lineage.family === 'template-only') return [];
  const own = lineage.classes.map(({ module }) => module);
  const isAllInApp = own.every(({ file }) => graph.project.packageOf(file)?.kind === 'app');
  const inApp = isAllInApp ? [] : findPossibleCallersInApps(graph, REOPEN);
  return reopeningsIn(graph, [...own, ...findPossibleCallersAtStartUp(graph, REOPEN), ...inApp], lineage);
});
