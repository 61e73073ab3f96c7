import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { findInheritedMember, getClassHierarchy, listOwners, listSubclasses } from '../components/index.ts';
import { evaluateDefinition } from './strict.ts';
import { listCertainComponents } from './unions.ts';
import type { Value } from './value.ts';

/** Gives the component that `this.name` is, if a Glimmer class holds one there and never replaces it. */
export function findHeldComponent(graph: Graph, template: Template, name: string | undefined): Value | undefined {
  const owner = name === undefined ? undefined : getOnlyItem(listOwners(graph, template))?.class;
  if (name === undefined || !owner) return undefined;
  const { classes, family } = getClassHierarchy(graph, owner);
  const mayChange = classes.some(
    ({ facts }) => facts.writes.includes(name) || facts.macros.some(({ member }) => member === name),
  );
  const member = family === 'glimmer' && !mayChange ? findInheritedMember(graph, owner, 'members', name) : undefined;
  const value = member && evaluateDefinition(graph, member, name);
  if (!value || !listCertainComponents(value)) return undefined;
  const isOverridden = listSubclasses(graph, owner).some(
    ({ facts }) => Object.hasOwn(facts.members, name) || facts.writes.includes(name),
  );
  return isOverridden ? undefined : value;
}
