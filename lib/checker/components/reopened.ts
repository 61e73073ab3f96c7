// Finds the `reopen` calls that change a classic class, its bases, or Ember's own.
import { getImportId } from '../../extract/expression.ts';
import { findExport } from '../../libraries/index.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { findPossibleCallersAtStartUp, findPossibleCallersInApps } from '../references/index.ts';
import { listClasses, resolveDefinition, type ClassDefinition } from '../resolve/index.ts';
import { getClassHierarchy, type ClassHierarchy } from './hierarchy.ts';

export const REOPEN = 'reopen';

export function listReopenings(graph: Graph, modules: Module[], { classes, ember }: ClassHierarchy): ClassDefinition[] {
  return unique(modules)
    .flatMap((module) => listClasses(graph, module))
    .filter(({ module, facts }) => {
      const base = facts.form === 'reopen' && facts.base ? resolveDefinition(graph, module, facts.base) : undefined;
      const reopened = base && (findExport(base.kind === 'ember' ? base.id : getImportId(facts.base))?.class ?? base);
      return [...classes, ...ember].some((each) => each === reopened);
    });
}

/** Quick, since it looks only where a `reopen` usually stands: in place, at start-up, and in an app for an addon's class. */
export const listUsualReopenings = query((graph, start: ClassDefinition): ClassDefinition[] => {
  const startHierarchy = getClassHierarchy(graph, start);
  if (startHierarchy.family === 'glimmer' || startHierarchy.family === 'template-only') return [];
  const own = startHierarchy.classes.map(({ module }) => module);
  const isAllInApp = own.every(({ file }) => graph.project.findPackage(file)?.kind === 'app');
  const inApp = isAllInApp ? [] : findPossibleCallersInApps(graph, REOPEN);
  return listReopenings(graph, [...own, ...findPossibleCallersAtStartUp(graph, REOPEN), ...inApp], startHierarchy);
});
