// The DOM interface of a tag.
import { own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';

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

export function getElementInterface(tag: string | undefined): string {
  if (tag === undefined) return 'Element';
  if (tag === 'svg') return 'SVGSVGElement';
  return SVG_TAGS.includes(tag)
    ? `SVG${tag.charAt(0).toUpperCase()}${tag.slice(1)}Element`
    : `HTML${own(INTERFACES, tag) ?? ''}Element`;
}
