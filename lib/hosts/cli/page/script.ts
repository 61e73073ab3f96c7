/// <reference lib="dom" />
// Runs in the page. It draws one node's neighbourhood at a time, which is what keeps a large app readable.
import type Cytoscape from 'cytoscape';
import type { PageNode } from './page.ts';

declare const cytoscape: typeof Cytoscape;

/** The most that fit on one side at a legible size. The details list all of them. */
const MAX_PER_SIDE = 24;
/** A graph this small is legible whole. */
const MAX_WHOLE = 40;

const getById = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const [search, onlyDead] = [getById<HTMLInputElement>('search'), getById<HTMLInputElement>('only-dead')];

interface Linked extends Omit<PageNode, 'callees'> {
  id: string;
  callers: Linked[];
  callees: Linked[];
}

const given = JSON.parse(getById('nodes').textContent) as PageNode[];
const nodes = given.map((node, index): Linked => ({ ...node, id: String(index), callers: [], callees: [] }));
nodes.forEach((node, at) => {
  node.callees = given[at]?.callees.flatMap((callee) => nodes[callee] ?? []) ?? [];
  for (const callee of node.callees) callee.callers.push(node);
});

const isDead = (node: Linked): boolean => node.usage !== 'used';
const getHash = (node: Linked): string => `#${encodeURIComponent(node.name)}`;

function createElement(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

function createLink(node: Linked): HTMLElement {
  const link = createElement('a', { href: getHash(node), className: isDead(node) ? 'dead' : '' }, node.name);
  return createElement('li', {}, link);
}

const drawing = cytoscape({
  container: getById('drawing'),
  maxZoom: 1.3,
  style: [
    {
      selector: 'node',
      style: {
        label: 'data(label)',
        shape: 'round-rectangle',
        width: 'data(width)',
        height: 24,
        'font-size': 12,
        'text-valign': 'center',
        'background-color': '#e0ecff',
        'border-width': 1,
        'border-color': '#7da2e0',
      },
    },
    { selector: '.route', style: { 'background-color': '#d9f5e3', 'border-color': '#5cb880' } },
    { selector: '.installed, .more', style: { 'background-color': '#eef0f3', 'border-color': '#b0b8c2' } },
    {
      selector: '.dead',
      style: { 'background-color': '#fde8e8', 'border-color': '#b91c1c', 'border-style': 'dashed' },
    },
    { selector: '.focus', style: { 'border-width': 3, 'font-weight': 'bold' } },
    {
      selector: 'edge',
      style: {
        width: 1,
        'curve-style': 'bezier',
        'target-arrow-shape': 'triangle',
        'line-color': '#9aa5b1',
        'target-arrow-color': '#9aa5b1',
      },
    },
  ],
});
drawing.on(
  'tap',
  'node[hash]',
  (event) => (location.hash = (event.target as Cytoscape.NodeSingular).data('hash') as string),
);

const createBox = (id: string, label: string, classes: string[], hash?: string): Cytoscape.ElementDefinition => ({
  data: { id, label, width: 20 + label.length * 7, hash },
  classes,
});
const getId = (end: Linked | string): string => (typeof end === 'string' ? end : end.id);
const createArrow = (source: Linked | string, target: Linked | string): Cytoscape.ElementDefinition => ({
  data: { source: getId(source), target: getId(target) },
});

function getNeighbourhood(focus: Linked): { drawn: Linked[]; extras: Cytoscape.ElementDefinition[] } {
  const { callers, callees } = focus;
  const more = Object.entries({ callers, callees }).flatMap(([id, side]) =>
    side.length > MAX_PER_SIDE
      ? [
          createBox(id, `${side.length - MAX_PER_SIDE} more ${id}`, ['more']),
          side === callers ? createArrow(id, focus) : createArrow(focus, id),
        ]
      : [],
  );
  const [near, far] = [callers.slice(0, MAX_PER_SIDE), callees.slice(0, MAX_PER_SIDE)];
  return {
    drawn: [...new Set([focus, ...near, ...far])],
    extras: [
      ...more,
      ...near.map((caller) => createArrow(caller, focus)),
      ...far.filter((callee) => callee !== focus).map((callee) => createArrow(focus, callee)),
    ],
  };
}

function draw(focus: Linked | undefined): void {
  const getWhole = (): ReturnType<typeof getNeighbourhood> => ({
    drawn: nodes,
    extras: nodes.flatMap((node) => node.callees.map((callee) => createArrow(node, callee))),
  });
  const { drawn, extras } = focus === undefined ? getWhole() : getNeighbourhood(focus);
  const listClassNames = (node: Linked): string[] => [
    node.kind,
    ...(isDead(node) ? ['dead'] : []),
    ...(node === focus ? ['focus'] : []),
  ];
  drawing.elements().remove();
  drawing.add([...drawn.map((node) => createBox(node.id, node.name, listClassNames(node), getHash(node))), ...extras]);
  drawing
    .layout({ name: 'dagre', rankDir: 'LR', nodeSep: 6, rankSep: 70, padding: 24 } as Cytoscape.LayoutOptions)
    .run();
}

function listDetails(focus: Linked): Node[] {
  const { name, usage, files, complexity, contract, styles, callees, mayRenderMore } = focus;
  const whyDead = usage === 'unused' ? 'Dead: nothing uses it.' : 'Dead: only tests use it.';
  const createTextSection = (title: string, lines: string[]): Node[] =>
    lines.length > 0 ? [createElement('h3', {}, title), createElement('pre', {}, lines.join('\n'))] : [];
  const createLinkSection = (title: string, list: Linked[]): Node[] => [
    createElement('h3', {}, `${title} (${list.length})`),
    createElement('ul', { id: title.toLowerCase() }, ...list.map(createLink)),
  ];
  return [
    createElement('h2', {}, name),
    ...(isDead(focus) ? [createElement('p', { className: 'dead' }, whyDead)] : []),
    ...[...files, complexity].map((line) => createElement('p', {}, line)),
    ...createTextSection('Contract', contract),
    ...createTextSection('Stylesheet', styles),
    ...createLinkSection('Callers', focus.callers),
    ...createLinkSection('Callees', callees),
    ...(mayRenderMore ? [createElement('p', {}, 'A dynamic invocation may hide more.')] : []),
  ];
}

/** The route that renders the most, unless the whole graph fits. */
function findStartingPoint(): Linked | undefined {
  const getWeight = (node: Linked): number => node.callees.length + (node.kind === 'route' ? nodes.length : 0);
  return nodes.length <= MAX_WHOLE
    ? undefined
    : nodes.reduce((best, node) => (getWeight(node) > getWeight(best) ? node : best));
}

function showFocus(): void {
  const focus = nodes.find((node) => getHash(node) === location.hash) ?? findStartingPoint();
  draw(focus);
  getById('details').replaceChildren(
    ...(focus === undefined
      ? [createElement('p', {}, 'Pick a component or a route to see its callers, callees and contract.')]
      : listDetails(focus)),
  );
}

function listMatching(): Linked[] {
  const normalize = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const wanted = normalize(search.value);
  const found = nodes.filter((node) => normalize(node.name).includes(wanted) && (!onlyDead.checked || isDead(node)));
  const getRank = (node: Linked): number => {
    if (normalize(node.name) === wanted) return 0;
    return node.kind === 'installed' ? 2 : 1;
  };
  return found.sort((left, right) => getRank(left) - getRank(right));
}

function showList(): void {
  const found = listMatching();
  getById('count').textContent = `${found.length} of ${nodes.length} shown, ${nodes.filter(isDead).length} dead in all`;
  getById('list').replaceChildren(...found.map(createLink));
}

for (const input of [search, onlyDead]) input.addEventListener('input', showList);
search.addEventListener('keydown', ({ key }) => {
  const [first] = key === 'Enter' ? listMatching() : [];
  if (first !== undefined) location.hash = getHash(first);
});
addEventListener('hashchange', showFocus);
showList();
showFocus();
