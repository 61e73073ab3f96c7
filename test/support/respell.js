// Writes a script in another way that means the same: other white space, comments, and other names for its locals.
import typescript from 'typescript-eslint';

const TEMPLATE_TAG = /<template>[\s\S]*?<\/template>/g;
/** ember-template-lint and ember-scoped-css know `hbs` and `scopedClass` by their spelling. */
const FIXED = new Set(['this', 'hbs', 'scopedClass']);
const PADDED = new Set(['(', ')', '{', '}', '[', ',', '.', '=', 'from']);

/** Undefined if it does not parse. An identifier of the same length stands for each template tag. */
function parse(text) {
  const script = text.replace(TEMPLATE_TAG, (tag) => '$'.repeat(tag.length));
  try {
    return typescript.parser.parseForESLint(script, { sourceType: 'module', range: true, ecmaVersion: 'latest' });
  } catch {
    return undefined;
  }
}

/** Maps the start of each shorthand property or plain import or export to what must stand around its new name. */
function findShorthands(node, found = new Map()) {
  if (node.type === 'Property' && node.shorthand) found.set(node.key.range[0], (old, name) => `${old}: ${name}`);
  if (node.type === 'ImportSpecifier' && node.imported.range[0] === node.local.range[0])
    found.set(node.local.range[0], (old, name) => `${old} as ${name}`);
  if (node.type === 'ExportSpecifier' && node.exported.range[0] === node.local.range[0])
    found.set(node.local.range[0], (old, name) => `${name} as ${old}`);
  for (const child of Object.values(node).flat()) if (child?.type && child.range) findShorthands(child, found);
  return found;
}

/** Leaves the names that others can see: those of classes, types and exports, and those that a template may use. */
function listRenamings(text, { ast, scopeManager }) {
  const inTemplates = new Set(
    text
      .match(/<template>[\s\S]*?<\/template>|`[^`]*`|(?:precompileTemplate|template)\([^)]*/g)
      ?.join(' ')
      .toLowerCase()
      .match(/[\w$]+/g),
  );
  const exported = ast.body.flatMap(
    ({ type, declaration }) => (type === 'ExportNamedDeclaration' && (declaration?.declarations ?? declaration)) || [],
  );
  const shorthands = findShorthands(ast);
  const isPrivate = ({ name, defs: [definition] }) =>
    ['Variable', 'Parameter', 'ImportBinding'].includes(definition?.type) &&
    !FIXED.has(name) &&
    !inTemplates.has(name.toLowerCase()) &&
    !exported.includes(definition.node) &&
    !definition.node.params?.some(({ type }) => type === 'TSParameterProperty');
  const variables = scopeManager.scopes.flatMap((scope) => scope.variables).filter(isPrivate);
  return variables.flatMap(({ name, identifiers, references }, index) => {
    const starts = new Set(
      [...identifiers, ...references.map(({ identifier }) => identifier)].map(({ range }) => range[0]),
    );
    const renamed = `${/^[A-Z]/.test(name) ? 'Local' : 'local'}${index}`;
    return [...starts].map((start) => ({
      start,
      end: start + name.length,
      text: shorthands.get(start)?.(name, renamed) ?? renamed,
    }));
  });
}

/** `choose` picks an item of a list. The comments hold `remark`. */
export function respell(text, remark, choose) {
  const parsed = parse(text);
  if (!parsed) return text;
  const paddings = parsed.ast.tokens
    .filter(({ value }) => PADDED.has(value))
    .map(({ value, range: [, end] }) => ({
      start: end,
      end,
      text: choose(['', ' ', ` /* ${remark} */ `, ')}'.includes(value) ? '' : '\n']),
    }));
  const edits = [...paddings, ...listRenamings(text, parsed)].sort(
    (left, right) => right.start - left.start || right.end - left.end,
  );
  const edited = edits.reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
  return `${edited}// ${remark}\n`;
}
