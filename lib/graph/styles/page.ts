// The CSS that reaches a page from outside the project's own stylesheets.
import { isStylesheet } from '../../extract/index.ts';
import { attributeOf, type ElementNode } from '../../extract/template/nodes.ts';
import { nodesOf } from '../../extract/template/outline.ts';
import { declaredRange, isV1Addon, type Package } from '../../project/package.ts';
import { filesBelow } from '../../project/walk.ts';
import type { Graph } from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { literalOf } from '../templates/index.ts';
import { inlineSheetsOf, type Sheet } from './sheets.ts';

/** Packages that generate classes, or add a framework's in a build hook. */
const CLASS_SOURCES = [
  'tailwindcss',
  '@tailwindcss/vite',
  '@tailwindcss/postcss',
  'unocss',
  'ember-bootstrap',
  'ember-paper',
  'semantic-ui-ember',
];

export const classGeneratorsOf = (pkg: Package): string[] =>
  CLASS_SOURCES.filter((name) => declaredRange(pkg, name) !== undefined);

/** A font service defines no classes of an app's kind. */
export const isFontService = (url: string): boolean =>
  /^(https?:)?\/\/(fonts\.|code\.cdn\.mozilla\.net\/fonts|rsms\.me|use\.typekit\.net)/.test(url);

/** What an installed v1 addon adds to `vendor.css` unasked. */
export const addonStylesOf = (graph: Graph, addon: Package): string[] =>
  !addon.isLocal && isV1Addon(addon)
    ? filesBelow(graph.project.disk, join(addon.sourceRoot, 'styles')).filter(isStylesheet)
    : [];

/** Some of a page's CSS that is not known. */
export interface Gap {
  /** The file or the package that `trust` must name. */
  subject: string;
  /** A clause that names it. */
  cause: string;
  /** The kind of cause. */
  reason: string;
}

export interface PageStyles {
  sheets: Sheet[];
  gaps: Gap[];
}

function linksElsewhere(node: ElementNode): boolean {
  const [rel, href] = ['rel', 'href'].map((name) => {
    const attribute = attributeOf(node, name);
    return String((attribute && literalOf(attribute)?.value) ?? '');
  }) as [string, string];
  const isElsewhere = /^(https?:)?\/\/|node_modules\//.test(href) && !isFontService(href);
  return node.tag === 'link' && rel.includes('stylesheet') && isElsewhere;
}

/** `index.html` holds mustaches, so it is read as a template. */
export function pageStylesOf(graph: Graph, pkg: Package): PageStyles {
  const { disk } = graph.project;
  const file = [join(pkg.root, 'index.html'), join(pkg.sourceRoot, 'index.html')].find((each) => disk.isFile(each));
  if (!file) return { sheets: [], gaps: [] };
  const gap = (clause: string): Gap[] => [
    { subject: file, cause: `${graph.project.displayPath(file)} ${clause}`, reason: `the page ${clause}` },
  ];
  const [page] = graph.store.parse(`${file}.hbs`, disk.read(file).text ?? '').templates;
  if (!page?.facts.tree || disk.read(file).problem) return { sheets: [], gaps: gap('cannot be read') };
  const sheets = inlineSheetsOf(graph, page).map(({ facts, isOpaque }) => ({ file, facts, isOpaque }));
  return {
    sheets: sheets.filter(({ facts }) => !facts.problem),
    gaps: [
      ...(sheets.some(({ facts }) => facts.problem) ? gap('has a <style> that does not parse') : []),
      ...(nodesOf(page, 'ElementNode').some(linksElsewhere) ? gap('links to a stylesheet elsewhere') : []),
    ],
  };
}
