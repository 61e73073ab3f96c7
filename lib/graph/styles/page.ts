// The CSS that reaches a page from outside the project's own stylesheets.
import { isStylesheet } from '../../extract/index.ts';
import { findAttribute, type ElementNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { findLibrary } from '../../libraries/index.ts';
import { isV1Addon, listDeclaredPackages, type Package } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import type { Graph } from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { getLiteral } from '../../checker/evaluation/index.ts';
import { listInlineSheets, type Sheet } from './sheets.ts';

/** Lists the packages that generate classes for a package, or add a framework's in a build hook. */
export const listClassGenerators = (pkg: Package): string[] =>
  listDeclaredPackages(pkg).filter((name) => findLibrary(name)?.addsClasses);

/** A font service defines no classes of an app's kind. */
export const isFontService = (url: string): boolean =>
  /^(https?:)?\/\/(fonts\.|code\.cdn\.mozilla\.net\/fonts|rsms\.me|use\.typekit\.net)/.test(url);

/** What an installed v1 addon adds to `vendor.css` unasked. */
export const listAddonStyles = (graph: Graph, addon: Package): string[] =>
  !addon.isLocal && isV1Addon(addon)
    ? listFilesBelow(graph.project.disk, join(addon.sourceRoot, 'styles')).filter(isStylesheet)
    : [];

/** Some of a page's CSS that is not known. */
export interface UnreadStyles {
  /** The file or the package that `trust` must name. */
  subject: string;
  /** A clause that names it. */
  cause: string;
  /** The kind of cause. */
  reason: string;
}

export interface PageStyles {
  sheets: Sheet[];
  unreadStyles: UnreadStyles[];
}

function linksElsewhere(node: ElementNode): boolean {
  const read = (name: string): string => {
    const attribute = findAttribute(node, name);
    return String((attribute && getLiteral(attribute)?.value) ?? '');
  };
  const isElsewhere = /^(https?:)?\/\/|node_modules\//.test(read('href')) && !isFontService(read('href'));
  return node.tag === 'link' && read('rel').includes('stylesheet') && isElsewhere;
}

/** `index.html` holds mustaches, so it is read as a template. */
export function getPageStyles(graph: Graph, pkg: Package): PageStyles {
  const { disk } = graph.project;
  const file = [join(pkg.root, 'index.html'), join(pkg.sourceRoot, 'index.html')].find((each) => disk.isFile(each));
  if (!file) return { sheets: [], unreadStyles: [] };
  const unread = (clause: string): UnreadStyles[] => [
    { subject: file, cause: `${graph.project.displayPath(file)} ${clause}`, reason: `the page ${clause}` },
  ];
  const [page] = graph.store.parse(`${file}.hbs`, disk.read(file).text ?? '').templates;
  if (!page?.facts.tree || disk.read(file).problem) return { sheets: [], unreadStyles: unread('cannot be read') };
  const sheets = listInlineSheets(graph, page).map(({ facts, isOpaque }) => ({ file, facts, isOpaque }));
  return {
    sheets: sheets.filter(({ facts }) => !facts.problem),
    unreadStyles: [
      ...(sheets.some(({ facts }) => facts.problem) ? unread('has a <style> that does not parse') : []),
      ...(findNodes(page, 'ElementNode').some(linksElsewhere) ? unread('links to a stylesheet elsewhere') : []),
    ],
  };
}
