import { listStringValues } from '../../extract/expression.ts';
import type { Graph } from '../../state/index.ts';
import { findInheritedMember, type Component } from '../components/index.ts';

/** The names that a classic component gives to its positional arguments. */
export function listPositionalNames(graph: Graph, component: Component): string[] {
  const definition = component.class && findInheritedMember(graph, component.class, 'statics', 'positionalParams');
  return definition?.kind === 'value' ? listStringValues(definition.value) : [];
}
