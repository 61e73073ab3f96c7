// The graph of components, in each format.
import { getGraphData, type GraphData, type GraphNode } from '../../graph/catalog/index.ts';
import { basename } from '../../support/paths.ts';
import { escapeControlsInLines } from '../../support/printable.ts';
import { openWholeProject } from './open.ts';
import type { Outcome } from './output.ts';
import { renderPage } from './page/page.ts';

export type GraphFormat = 'json' | 'dot' | 'mermaid' | 'html';

function formatDot({ nodes, edges }: GraphData): string[] {
  const quote = (name: string): string => `"${name.replace(/["\\]/g, '\\$&').replace(/\r?\n/g, '\\n')}"`;
  const formatStyle = ({ kind, usage }: GraphNode): string => {
    if (kind === 'route') return ' [shape=ellipse]';
    return usage === 'used' ? '' : ' [style=dashed]';
  };
  return [
    'digraph components {',
    '  rankdir=LR;',
    '  node [shape=box];',
    ...nodes.map((node) => `  ${quote(node.name)}${formatStyle(node)};`),
    ...edges.map(({ from, to }) => `  ${quote(from)} -> ${quote(to)};`),
    '}',
  ];
}

function formatMermaid({ nodes, edges }: GraphData): string[] {
  const ids = new Map(nodes.map(({ name }, index) => [name, `n${index}`]));
  const quote = (name: string): string =>
    `"${name.replace(/[^\p{L}\p{N} /:._-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
  const formatShape = ({ kind, name }: GraphNode): string =>
    kind === 'route' ? `([${quote(name)}])` : `[${quote(name)}]`;
  return [
    'flowchart LR',
    '  classDef dead stroke-dasharray: 4 4',
    ...nodes.map((node) => `  ${ids.get(node.name)}${formatShape(node)}${node.usage === 'used' ? '' : ':::dead'}`),
    ...edges.map(({ from, to }) => `  ${ids.get(from)} --> ${ids.get(to)}`),
  ];
}

export function runGraph(format: GraphFormat): Outcome {
  const { graph } = openWholeProject();
  const data = getGraphData(graph);
  const title = graph.project.localPackages()[0]?.name ?? basename(graph.project.root);
  const writers = {
    json: () => [],
    dot: () => formatDot(data),
    mermaid: () => formatMermaid(data),
    html: () => [escapeControlsInLines(renderPage(title, data))],
  };
  return { data, lines: writers[format](), isEscaped: format === 'html' };
}
