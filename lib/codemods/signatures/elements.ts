// The DOM interface of the elements that a component's attributes land on.
import type { Component } from '../../checker/components/index.ts';
import { listLandingTags } from '../../checker/contracts/index.ts';
import { findInvocation } from '../../checker/evaluation/index.ts';
import { findAttribute, type ElementNode } from '../../extract/template/nodes.ts';
import { findNodes, listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findReachable, own, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { createGlobalName, createType, type Type } from './type.ts';

const NAMED_ALIKE = words(
  `audio button canvas data details dialog embed form input label legend link menu meter object option output picture progress select slot source span table template time track video div pre`,
);

const INTERFACES: Record<string, string> = {
  ...Object.fromEntries(NAMED_ALIKE.map((tag) => [tag, tag.charAt(0).toUpperCase() + tag.slice(1)])),
  ...Object.fromEntries(words('h1 h2 h3 h4 h5 h6').map((tag) => [tag, 'Heading'])),
  ...Object.fromEntries(words('thead tbody tfoot').map((tag) => [tag, 'TableSection'])),
  a: 'Anchor',
  blockquote: 'Quote',
  br: 'BR',
  caption: 'TableCaption',
  col: 'TableCol',
  dl: 'DList',
  fieldset: 'FieldSet',
  hr: 'HR',
  iframe: 'IFrame',
  img: 'Image',
  li: 'LI',
  ol: 'OList',
  optgroup: 'OptGroup',
  p: 'Paragraph',
  td: 'TableCell',
  textarea: 'TextArea',
  th: 'TableCell',
  tr: 'TableRow',
  ul: 'UList',
};

const SVG_TAGS = words('circle defs ellipse g line path polygon polyline rect text use');

/** What stands in these is HTML again. */
const LEAVES_SVG = words('foreignObject desc title');

function getElementInterface(tag: string | undefined, isInSvg: boolean): string {
  // Glint knows no more of a custom element.
  if (tag === undefined || tag.includes('-')) return 'Element';
  if (tag === 'svg') return 'SVGSVGElement';
  if (SVG_TAGS.includes(tag) || (isInSvg && tag === 'a'))
    return `SVG${tag.charAt(0).toUpperCase()}${tag.slice(1)}Element`;
  return isInSvg ? 'SVGElement' : `HTML${own(INTERFACES, tag) ?? ''}Element`;
}

function isInSvg(template: Template, element: ElementNode): boolean {
  const tags = listAncestors(template, element).flatMap((above) => (above.type === 'ElementNode' ? above.tag : []));
  return tags.find((tag) => tag === 'svg' || LEAVES_SVG.includes(tag)) === 'svg';
}

const listSpreads = (template: Template): ElementNode[] =>
  findNodes(template, 'ElementNode').filter((element) => findAttribute(element, '...attributes'));

export function inferElement(graph: Graph, component: Component): Type {
  const templates = findReachable(component.template ? [component.template] : [], (template) =>
    listSpreads(template)
      .flatMap((element) => findInvocation(graph, template, element)?.callees ?? [])
      .flatMap((callee) => callee.component.template ?? []),
  );
  const spreads = [...templates].flatMap((template) => listSpreads(template).map((element) => ({ template, element })));
  const names = listLandingTags(graph, component).flatMap((tag) => {
    const written = spreads.filter(({ element }) => element.tag === tag);
    if (written.length === 0) return getElementInterface(tag, false);
    return written.map(({ template, element }) => getElementInterface(tag, isInSvg(template, element)));
  });
  if (names.length === 0) return undefined;
  return unique(names.includes('Element') ? ['Element'] : names).flatMap((name) => createType(createGlobalName(name)));
}
