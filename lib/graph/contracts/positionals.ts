import { stringValuesOf } from '../../extract/expression.ts';
import type { Graph } from '../../state/index.ts';
import { inherited, type Component } from '../components/index.ts';

/** The names that a classic component gives to its positional arguments. */
export function positionalNamesOf(graph: Graph, component: Component): string[] {
  const definition = component.class && inherited(graph, component.class, 'statics', 'positionalParams');
  return definition?.kind === 'value' ? stringValuesOf(definition.value) : [];
}
