import type { BlockParam } from '../lib/extract/template/nodes.ts';
import { DEFINITIONS, type NameKind } from '../lib/graph/policy/definitions.ts';
import type { Template } from '../lib/graph/store.ts';
import { headOfTag, outlineOf, parentOf, tagNameStartsOf } from '../lib/graph/templates/outline.ts';
import { defineRule } from '../lib/rule/define.ts';
import { renaming, type Edit } from '../lib/rule/edits.ts';
import { CASE_NAMES, hasCase, inCase, type Case } from '../lib/support/cases.ts';
import { didYouMean } from '../lib/support/suggest.ts';

type Styles = Partial<Record<NameKind, Case[]>>;

const EMBER_CONVENTIONS: Styles = {
  arguments: ['camelCase'],
  blocks: ['camelCase', 'kebab-case'],
  blockParams: ['camelCase', 'PascalCase'],
  file: ['kebab-case'],
  directory: ['kebab-case'],
};
const NOUNS: Record<NameKind, string> = {
  arguments: 'argument',
  blocks: 'block',
  blockParams: 'block param',
  classes: 'class',
  file: 'file name',
  directory: 'folder',
};
const KINDS = Object.keys(NOUNS) as NameKind[];
const RESERVED = new Set(['this', 'true', 'false', 'null', 'undefined', 'else', 'as', 'yield', 'outlet']);

export default defineRule<Styles>({
  name: 'naming',
  description: 'A name that is not in an allowed style',
  preset: 'stylistic',
  isFixable: true,
  options: (z) =>
    z.strictObject(Object.fromEntries(KINDS.map((kind) => [kind, z.array(z.enum(CASE_NAMES)).min(1).optional()]))),
  create: ({ graph, template, options, report }) => ({
    'Template:exit'() {
      const allowed = Object.keys(options).length > 0 ? options : EMBER_CONVENTIONS;
      for (const kind of KINDS) {
        const styles = allowed[kind] ?? [];
        for (const { name, node, span, place } of styles.length > 0 ? DEFINITIONS[kind](graph, template) : []) {
          if (styles.some((style) => hasCase(name, style))) continue;
          const sigil = kind === 'arguments' ? '@' : '';
          const meant = inCase(name, styles[0]!);
          report({
            node,
            span,
            message: `The ${NOUNS[kind]} ${sigil}${name}${place ? ` (${place})` : ''} is not in ${styles.join(' or ')}.${didYouMean(meant && sigil + meant)}`,
            source: `${NOUNS[kind]} ${name}`,
            fix:
              node.type === 'BlockParam' && meant && styles.length === 1
                ? renamedParam(template, node, meant, styles[0]!)
                : undefined,
          });
        }
      }
    },
  }),
});

/** Undefined if the new name is, or is about to be, in use anywhere in the template. */
function renamedParam(template: Template, param: BlockParam, name: string, style: Case): Edit[] | undefined {
  const { nodes, bindings } = outlineOf(template);
  const clashes = nodes.some((node) => {
    if (node.type === 'BlockParam')
      return node.name !== param.name && (node.name === name || inCase(node.name, style) === name);
    return (
      (node.type === 'PathExpression' && node.head === name) ||
      (node.type === 'ElementNode' && headOfTag(node) === name)
    );
  });
  if (clashes || RESERVED.has(name)) return undefined;
  const { source } = template.facts;
  const starts = [...bindings].flatMap(([use, bound]) => {
    if (bound !== param) return [];
    if (use.type === 'ElementNode') return tagNameStartsOf(use);
    const parent = parentOf(template, use)!;
    const closes =
      parent.type === 'BlockStatement' && parent.path === use && /^\{\{~?#/.test(source.slice(parent.start, use.start));
    return [use.start, ...(closes ? [source.indexOf(param.name, source.lastIndexOf('{{', parent.end - 1))] : [])];
  });
  const places = [param.start, ...starts];
  return places.every((start) => source.startsWith(param.name, start))
    ? renaming(places, param.name, name).edits
    : undefined;
}
