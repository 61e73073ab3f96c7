// The graph of components as plain data, which each format starts from.
import type { Graph } from '../../state/index.ts';
import { complexityOf } from './complexity.ts';
import { usageOfUnit } from './dead.ts';
import { contractOf, infoOf, stylesOf } from './describe.ts';
import { calleesOf, dependenciesOf } from './edges.ts';
import type { Complexity, ComponentInfo, Contract, Styles } from './types.ts';
import { catalogOf } from './units.ts';

export interface GraphNode extends ComponentInfo {
  usage: 'used' | 'only-tests' | 'unused';
  mayRenderMore: boolean;
  contract: Contract | null;
  styles: Styles[];
  complexity: Complexity;
}

export interface GraphData {
  nodes: GraphNode[];
  edges: { from: string; to: string }[];
}

export function graphDataOf(graph: Graph): GraphData {
  const { units } = catalogOf(graph);
  return {
    nodes: units.map((unit) => ({
      ...infoOf(graph, unit),
      usage: usageOfUnit(graph, unit),
      mayRenderMore: dependenciesOf(graph, unit, false).mayHaveMore,
      contract: unit.component ? contractOf(graph, unit) : null,
      styles: stylesOf(graph, unit),
      complexity: complexityOf(graph, unit.template),
    })),
    edges: units.flatMap((unit) => calleesOf(graph, unit).map((callee) => ({ from: unit.name, to: callee.name }))),
  };
}
