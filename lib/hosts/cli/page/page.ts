// One HTML file that holds the graph, the library that draws it and our script, so that it works offline.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { GraphData } from '../../../graph/catalog/index.ts';
import { unique } from '../../../support/collections.ts';
import { BUILT } from '../../../support/own-package.ts';
import { listContractLines, describeComplexity } from '../queries.ts';

export interface PageNode {
  name: string;
  kind: 'component' | 'route' | 'installed';
  usage: 'used' | 'only-tests' | 'unused';
  files: string[];
  complexity: string;
  contract: string[];
  styles: string[];
  callees: number[];
  mayRenderMore: boolean;
}

const STYLE = `
* { box-sizing: border-box; }
body { margin: 0; height: 100vh; display: grid; grid-template: 100% / 18rem minmax(0, 1fr) 22rem; font: 14px/1.45 system-ui, sans-serif; color: #1f2933; }
nav, aside { padding: 1rem; background: #f5f7fa; overflow: auto; overflow-wrap: anywhere; }
nav { display: flex; flex-direction: column; gap: .5rem; overflow: hidden; }
h1, h2 { margin: 0; font-size: 1.1rem; }
h3 { margin: 1rem 0 .25rem; font-size: .8rem; text-transform: uppercase; color: #52606d; }
p { margin: .25rem 0; color: #52606d; }
pre { margin: 0; white-space: pre-wrap; font-size: 12px; }
ul { margin: 0; padding: 0; list-style: none; }
#list { overflow: auto; }
#search { padding: .4rem; font: inherit; }
a { display: block; padding: .1rem .3rem; color: #1d4ed8; text-decoration: none; border-radius: 3px; }
a:hover, a[aria-current] { background: #dbeafe; }
.dead { color: #b91c1c; }
a.dead::after { content: " (dead)"; }
#drawing { overflow: hidden; }
`;

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Reads a script to inline. Nothing in it may look like the end of its element, or like the start of a comment. */
const readScript = (file: string | URL): string =>
  readFileSync(file, 'utf8')
    .replace(/<(\/script|!--)/gi, '\\x3C$1')
    .replace(/^\/\/# sourceMappingURL=.*$/m, '');

function listPageNodes({ nodes, edges }: GraphData): PageNode[] {
  const indexes = new Map(nodes.map(({ name }, index) => [name, index]));
  const pageNodes = nodes.map(
    ({ name, kind, isInstalled, usage, file, template, complexity, contract, styles, mayRenderMore }): PageNode => ({
      name,
      kind: isInstalled ? 'installed' : kind,
      usage,
      files: unique([file, template ?? file]),
      complexity: describeComplexity(complexity),
      contract: contract ? listContractLines(contract) : [],
      styles: styles.flatMap((sheet) => [
        sheet.file,
        ...sheet.classes.map((each) => `  .${each}`),
        ...sheet.unusedSelectors.map((each) => `  unused: ${each}`),
      ]),
      callees: [],
      mayRenderMore,
    }),
  );
  for (const { from, to } of edges) pageNodes[indexes.get(from)!]!.callees.push(indexes.get(to)!);
  return pageNodes;
}

export function renderPage(title: string, data: GraphData): string {
  const { resolve } = createRequire(import.meta.url);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${escapeHtml(title)}: components</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<nav>
<h1>${escapeHtml(title)}</h1>
<input id="search" type="search" placeholder="Search components and routes" aria-label="Search" autofocus>
<label><input id="only-dead" type="checkbox"> Only dead ones</label>
<p id="count"></p>
<ul id="list"></ul>
</nav>
<main id="drawing"></main>
<aside id="details"></aside>
<script id="nodes" type="application/json">${JSON.stringify(listPageNodes(data)).replaceAll('<', '\\u003c')}</script>
<script>${readScript(resolve('cytoscape/dist/cytoscape.min.js'))}</script>
<script>${readScript(resolve('cytoscape-dagre'))}</script>
<script type="module">${readScript(BUILT.pageScript)}</script>
</html>`;
}
