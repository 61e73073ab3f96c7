// From a class down to the classes of the project that extend it.
import { remembered } from '../../support/collections.ts';
import { modulesMentioning } from '../files.ts';
import type { Graph } from '../graph.ts';
import { classesOf, type ClassDefinition } from '../imports/definitions.ts';
import { projectQuery } from '../query.ts';
import { lineageOf } from './lineage.ts';

/** By file and name, so that the class in an editor's buffer finds the subclasses of the saved one. */
const keyOf = ({ module, facts }: ClassDefinition): string => `${module.file}#${facts.name ?? ''}`;

const subclassesByBase = projectQuery((graph): Map<string, ClassDefinition[]> => {
  const subclasses = new Map<string, ClassDefinition[]>();
  for (const definition of modulesMentioning(graph, 'extend').flatMap((module) => classesOf(graph, module))) {
    for (const base of lineageOf(graph, definition).classes.slice(1))
      remembered(subclasses, keyOf(base), () => []).push(definition);
  }
  return subclasses;
});

export const subclassesOf = (graph: Graph, base: ClassDefinition): ClassDefinition[] =>
  subclassesByBase(graph).get(keyOf(base)) ?? [];
