/// <reference lib="dom" />
// Runs in the page. It draws one node's neighbourhood at a time, which is what keeps a large app readable.
import type Cytoscape from 'cytoscape';
import type { PageNode } from './page.ts';

declare const cytoscape: typeof Cytoscape;

/** The most that fit on one side at a legible size. The details list all of them. */
const MAX_PER_SIDE = 24;
/** A graph this small is legible whole. */
const MAX_WHOLE = 40;

const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const [search, onlyDead] = [byId<HTMLInputElement>('search'), byId<HTMLInputElement>('only-dead')];

const nodes = JSON.parse(byId('nodes').textContent) as PageNode[];
const callers = nodes.map((): number[] => []);
nodes.forEach(({ callees }, index) => callees.forEach((callee) => callers[callee]!.push(index)));
const indexes = [...nodes.keys()];
const isDead = (index: number): boolean => nodes[index]!.usage !== 'used';
const hashOf = (index: number): string => `#${encodeURIComponent(nodes[index]!.name)}`;

function element(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

function linkTo(index: number): HTMLElement {
  const link = element('a', { href: hashOf(index), className: isDead(index) ? 'dead' : '' }, nodes[index]!.name);
  return element('li', {}, link);
}

const drawing = cytoscape({
  container: byId('drawing'),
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

const boxOf = (id: string, label: string, classes: string[], hash?: string): Cytoscape.ElementDefinition => ({
  data: { id, label, width: 20 + label.length * 7, hash },
  classes,
});
const arrowOf = (source: number | string, target: number | string): Cytoscape.ElementDefinition => ({
  data: { source: String(source), target: String(target) },
});

function neighbourhoodOf(focus: number): { shown: number[]; extras: Cytoscape.ElementDefinition[] } {
  const [before, after] = [callers[focus]!, nodes[focus]!.callees];
  const sides = { callers: before, callees: after };
  const more = Object.entries(sides).flatMap(([id, side]) =>
    side.length > MAX_PER_SIDE
      ? [
          boxOf(id, `${side.length - MAX_PER_SIDE} more ${id}`, ['more']),
          side === before ? arrowOf(id, focus) : arrowOf(focus, id),
        ]
      : [],
  );
  const [near, far] = [before.slice(0, MAX_PER_SIDE), after.slice(0, MAX_PER_SIDE)];
  return {
    shown: [...new Set([focus, ...near, ...far])],
    extras: [
      ...more,
      ...near.map((caller) => arrowOf(caller, focus)),
      ...far.filter((callee) => callee !== focus).map((callee) => arrowOf(focus, callee)),
    ],
  };
}

function draw(focus: number | undefined): void {
  const whole = (): ReturnType<typeof neighbourhoodOf> => ({
    shown: indexes,
    extras: nodes.flatMap(({ callees }, index) => callees.map((callee) => arrowOf(index, callee))),
  });
  const { shown, extras } = focus === undefined ? whole() : neighbourhoodOf(focus);
  const classesOf = (index: number): string[] => [
    nodes[index]!.kind,
    ...(isDead(index) ? ['dead'] : []),
    ...(index === focus ? ['focus'] : []),
  ];
  drawing.elements().remove();
  drawing.add([
    ...shown.map((index) => boxOf(String(index), nodes[index]!.name, classesOf(index), hashOf(index))),
    ...extras,
  ]);
  drawing
    .layout({ name: 'dagre', rankDir: 'LR', nodeSep: 6, rankSep: 70, padding: 24 } as Cytoscape.LayoutOptions)
    .run();
}

function detailsOf(focus: number): Node[] {
  const { name, usage, files, contract, styles, callees, mayRenderMore } = nodes[focus]!;
  const text = (title: string, lines: string[]): Node[] =>
    lines.length > 0 ? [element('h3', {}, title), element('pre', {}, lines.join('\n'))] : [];
  const links = (title: string, list: number[]): Node[] => [
    element('h3', {}, `${title} (${list.length})`),
    element('ul', { id: title.toLowerCase() }, ...list.map(linkTo)),
  ];
  return [
    element('h2', {}, name),
    ...(usage === 'used'
      ? []
      : [
          element(
            'p',
            { className: 'dead' },
            usage === 'unused' ? 'Dead: nothing uses it.' : 'Dead: only tests use it.',
          ),
        ]),
    ...files.map((file) => element('p', {}, file)),
    ...text('Contract', contract),
    ...text('Stylesheet', styles),
    ...links('Callers', callers[focus]!),
    ...links('Callees', callees),
    ...(mayRenderMore ? [element('p', {}, 'A dynamic invocation may hide more.')] : []),
  ];
}

/** The route that renders the most, unless the whole graph fits. */
function startingPoint(): number | undefined {
  const weight = (index: number): number =>
    nodes[index]!.callees.length + (nodes[index]!.kind === 'route' ? nodes.length : 0);
  return nodes.length <= MAX_WHOLE
    ? undefined
    : indexes.reduce((best, index) => (weight(index) > weight(best) ? index : best));
}

function showFocus(): void {
  const focus = indexes.find((index) => hashOf(index) === location.hash) ?? startingPoint();
  draw(focus);
  byId('details').replaceChildren(
    ...(focus === undefined
      ? [element('p', {}, 'Pick a component or a route to see its callers, callees and contract.')]
      : detailsOf(focus)),
  );
}

function matching(): number[] {
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const wanted = bare(search.value);
  const found = indexes.filter(
    (index) => bare(nodes[index]!.name).includes(wanted) && (!onlyDead.checked || isDead(index)),
  );
  const rank = (index: number): number =>
    bare(nodes[index]!.name) === wanted ? 0 : nodes[index]!.kind === 'installed' ? 2 : 1;
  return found.sort((left, right) => rank(left) - rank(right));
}

function showList(): void {
  const found = matching();
  byId('count').textContent = `${found.length} of ${nodes.length} shown, ${indexes.filter(isDead).length} dead in all`;
  byId('list').replaceChildren(...found.map(linkTo));
}

for (const input of [search, onlyDead]) input.addEventListener('input', showList);
search.addEventListener('keydown', ({ key }) => {
  const [first] = key === 'Enter' ? matching() : [];
  if (first !== undefined) location.hash = hashOf(first);
});
addEventListener('hashchange', showFocus);
showList();
showFocus();
