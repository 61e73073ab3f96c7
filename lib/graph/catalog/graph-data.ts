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
  const { entries } = getCatalog(graph);
  return {
    nodes: entries.map((entry) => ({
      ...describeEntry(graph, entry),
      usage: getEntryUsage(graph, entry),
      mayRenderMore: getDependencies(graph, entry, false).mayHaveMore,
      contract: entry.component ? describeContract(graph, entry) : null,
      styles: describeStyles(graph, entry),
      complexity: getComplexity(graph, entry.template),
    })),
    edges: entries.flatMap((entry) =>
      listRenderedEntries(graph, entry).map((callee) => ({ from: entry.name, to: callee.name })),
    ),
  };
}
