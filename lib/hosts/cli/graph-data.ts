// The graph of components as plain data, which each format starts from.
import {
  calleesOf,
  catalogOf,
  contractOf,
  dependenciesOf,
  infoOf,
  stylesOf,
  usageOfUnit,
  type ComponentInfo,
  type Contract,
  type Styles,
} from '../../graph/catalog/index.ts';
import type { Graph } from '../../state/index.ts';

export interface GraphNode extends ComponentInfo {
  usage: 'used' | 'only-tests' | 'unused';
  mayRenderMore: boolean;
  contract: Contract | null;
  styles: Styles[];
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
    })),
    edges: units.flatMap((unit) => calleesOf(graph, unit).map((callee) => ({ from: unit.name, to: callee.name }))),
  };
}
