// The nestings that matter in a browser: those that its parser rearranges, and those that a screen reader misreads.
import { words } from '../../support/text.ts';

/** The parser ends an open `<p>` at each of these. */
export const CLOSES_PARAGRAPH: ReadonlySet<string> = new Set(
  words(
    `address article aside blockquote dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section summary table ul`,
  ),
);
/** These get their role from their parent, or take only children that have one. */
const NEEDS_PARENT = new Set(
  words('caption col colgroup tbody td tfoot th thead tr li dd dt option optgroup legend summary'),
);
const NEEDS_CHILDREN = new Set(words('table colgroup tbody tfoot thead tr ul ol menu dl'));

const isHeading = (tag: string): boolean => /^h[1-6]$/.test(tag);

export function mattersInBrowser(inner: string, outer: string): boolean {
  if (NEEDS_PARENT.has(inner) || NEEDS_CHILDREN.has(outer)) return true;
  if (outer === 'p') return CLOSES_PARAGRAPH.has(inner);
  return (
    (inner === outer && ['a', 'button', 'form', 'label'].includes(inner)) || (isHeading(inner) && isHeading(outer))
  );
}
