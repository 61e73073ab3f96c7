// A class together with what it inherits from.
import { query, type Graph } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { definitionOf, type ClassDefinition, type Definition } from '../resolve/index.ts';

export type Family = 'glimmer' | 'classic' | 'template-only' | 'helper' | 'other';

export interface Lineage {
  /** The class, its mixins, then those of each base class. */
  classes: ClassDefinition[];
  /** Undefined where the last base class is not known. */
  family?: Family;
  /** Why there may be more to it than `classes`. */
  gap?: string;
}

const FAMILIES = new Map<string, Family>([
  ['@glimmer/component#default', 'glimmer'],
  ['@ember/component#default', 'classic'],
  ['ember#default.Component', 'classic'],
  ['@ember/component/helper#default', 'helper'],
]);

const UNKNOWN_BASE = 'a base class or mixin cannot be read';
/** Far beyond real code. It keeps the cost of a generated chain of subclasses linear. */
const MAX_CLASSES = 100;

export const lineageOf = query((graph, start: ClassDefinition): Lineage => {
  const lineage: Lineage = { classes: [] };
  const add = (definition: Definition): definition is ClassDefinition => {
    if (definition.kind !== 'class' || lineage.classes.length >= MAX_CLASSES) {
      lineage.gap = UNKNOWN_BASE;
      return false;
    }
    if (lineage.classes.includes(definition)) return false;
    lineage.classes.push(definition);
    for (const mixin of definition.facts.mixins) add(definitionOf(graph, definition.module, mixin));
    return true;
  };
  for (let current: Definition = start; add(current);) {
    const { facts, module }: ClassDefinition = current;
    if (!facts.base) return { ...lineage, family: facts.form === 'template-only' ? 'template-only' : 'other' };
    current = definitionOf(graph, module, facts.base);
    const family = current.kind === 'ember' ? FAMILIES.get(current.id) : undefined;
    if (family) return { ...lineage, family };
  }
  return { ...lineage, gap: UNKNOWN_BASE };
});

/** The nearest definition of a member, or of a static one. */
export function inherited(
  graph: Graph,
  start: ClassDefinition,
  side: 'members' | 'statics',
  name: string,
): Definition | undefined {
  for (const { module, facts } of lineageOf(graph, start).classes) {
    const value = own(facts[side], name);
    if (value) return definitionOf(graph, module, value);
  }
  return undefined;
}
