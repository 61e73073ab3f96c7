// The graph of components as plain data, which each format starts from.
import type { Graph } from '../../state/index.ts';
import { getComplexity } from './complexity.ts';
import { getEntryUsage } from './dead.ts';
import { describeContract, describeEntry, describeStyles } from './describe.ts';
import { listRenderedEntries, getDependencies } from './edges.ts';
import type { Complexity, ComponentInfo, Contract, Styles } from './types.ts';
import { getCatalog } from './entries.ts';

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

export function getGraphData(graph: Graph): GraphData {
  const { units } = getCatalog(graph);
  return {
    nodes: units.map((unit) => ({
      ...describeEntry(graph, unit),
      usage: getEntryUsage(graph, unit),
      mayRenderMore: getDependencies(graph, unit, false).mayHaveMore,
      contract: unit.component ? describeContract(graph, unit) : null,
      styles: describeStyles(graph, unit),
      complexity: getComplexity(graph, unit.template),
    })),
    edges: units.flatMap((unit) =>
      listRenderedEntries(graph, unit).map((callee) => ({ from: unit.name, to: callee.name })),
    ),
  };
}
