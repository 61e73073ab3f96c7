import {
  CASE_NAMES,
  convertCase,
  createNameChange,
  createRenaming,
  defineRule,
  getOutline,
  getTagHead,
  hasCase,
  type BlockParam,
  type Case,
  type DefinedKind,
  type Edit,
  type Template,
} from '../lib/rule/index.ts';

type Styles = Partial<Record<DefinedKind, Case[]>>;

const EMBER_CONVENTIONS: Styles = {
  arguments: ['camelCase'],
  blocks: ['camelCase', 'kebab-case'],
  blockParams: ['camelCase', 'PascalCase'],
  file: ['kebab-case'],
  directory: ['kebab-case'],
};
const NOUNS: Record<DefinedKind, string> = {
  arguments: 'argument',
  blocks: 'block',
  blockParams: 'block param',
  classes: 'class',
  file: 'file name',
  directory: 'folder',
};
const KINDS = Object.keys(NOUNS) as DefinedKind[];
const RESERVED = new Set(['this', 'true', 'false', 'null', 'undefined', 'else', 'as', 'yield', 'outlet']);

export default defineRule<Styles>({
  name: 'naming',
  description: 'A name that is not in an allowed style',
  preset: 'stylistic',
  isFixable: true,
  options: (z) =>
    z.strictObject(Object.fromEntries(KINDS.map((kind) => [kind, z.array(z.enum(CASE_NAMES)).min(1).optional()]))),
  messages: {
    wrongStyle: 'The {noun} "{name}" is not in {styles}.',
    wrongStyleAt: 'The {noun} "{name}" ({place}) is not in {styles}.',
  },
  create: ({ checker, options, report }) => ({
    'Template:exit'() {
      const allowed = Object.keys(options).length > 0 ? options : EMBER_CONVENTIONS;
      for (const kind of KINDS) {
        const styles = allowed[kind] ?? [];
        const [preferred] = styles;
        if (!preferred) continue;
        for (const { name, node, span, place } of checker.listDefinedNames(kind)) {
          if (styles.some((style) => hasCase(name, style))) continue;
          const sigil = kind === 'arguments' ? '@' : '';
          const meant = convertCase(name, preferred);
          report({
            node,
            span,
            messageId: place ? 'wrongStyleAt' : 'wrongStyle',
            data: { noun: NOUNS[kind], name: sigil + name, place, styles: styles.join(' or ') },
            meant: meant && sigil + meant,
            source: `${NOUNS[kind]} ${name}`,
            fix:
              node.type === 'BlockParam' && meant && styles.length === 1
                ? findParamRenaming(checker.template, node, meant, preferred)
                : undefined,
          });
        }
      }
    },
  }),
});

/** Renames a block param and its uses. Undefined if the new name is, or is about to be, in use anywhere in the template. */
function findParamRenaming(template: Template, param: BlockParam, name: string, style: Case): Edit[] | undefined {
  const { nodes, bindings } = getOutline(template);
  const clashes = nodes.some((node) => {
    if (node.type === 'BlockParam')
      return node.name !== param.name && (node.name === name || convertCase(node.name, style) === name);
    return (
      (node.type === 'PathExpression' && node.head === name) ||
      (node.type === 'ElementNode' && getTagHead(node) === name)
    );
  });
  if (clashes || RESERVED.has(name)) return undefined;
  const uses = [...bindings].flatMap(([use, bound]) =>
    bound === param ? [createNameChange(template, use, param.name, name)] : [],
  );
  const isSpeltOut =
    template.facts.source.startsWith(param.name, param.start) && uses.every((use) => use !== undefined);
  return isSpeltOut
    ? [createRenaming(param.start, param.name, name), ...uses].flatMap(({ edits }) => edits)
    : undefined;
}
