import type { Graph, Template } from '../../state/index.ts';
import { soleItemOf } from '../../support/collections.ts';
import { inherited, lineageOf, ownersOf, subclassesOf } from '../components/index.ts';
import { valueOfDefinition } from './strict.ts';
import { certainComponents } from './unions.ts';
import type { Value } from './value.ts';

/** Gives the component that `this.name` is, if a Glimmer class holds one there and never replaces it. */
export function findHeldComponent(graph: Graph, template: Template, name: string | undefined): Value | undefined {
  const owner = name === undefined ? undefined : soleItemOf(ownersOf(graph, template))?.class;
  if (name === undefined || !owner) return undefined;
  const { classes, family } = lineageOf(graph, owner);
  const mayChange = classes.some(
    ({ facts }) => facts.writes.includes(name) || facts.macros.some(({ member }) => member === name),
  );
  const member = family === 'glimmer' && !mayChange ? inherited(graph, owner, 'members', name) : undefined;
  const value = member && valueOfDefinition(graph, member, name);
  if (!value || !certainComponents(value)) return undefined;
  const isOverridden = subclassesOf(graph, owner).some(
    ({ facts }) => Object.hasOwn(facts.members, name) || facts.writes.includes(name),
  );
  return isOverridden ? undefined : value;
}
