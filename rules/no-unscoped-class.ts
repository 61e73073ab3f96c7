import {
  Checker,
  defineRule,
  getParentOrSelf,
  insert,
  own,
  printWord,
  replace,
  unique,
  words,
  type Edit,
  type Report,
  type Template,
  type UnscopedClasses,
  type WordPart,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unscoped-class',
  description: "A class of the component's own stylesheet, written where the build will not rename it",
  preset: 'recommended',
  kind: 'bug',
  topic: 'class renaming',
  isFixable: true,
  messages: {
    comparand:
      'ember-scoped-css {version} renames "{written}" here, because {file} has that class, and so breaks the comparison. Move the comparison out of the class attribute.',
    glued:
      'The class "{written}" is put together at run time, so it is never renamed and misses {selectors} ({file}). Write each name whole.',
    unquoted:
      'The build does not rename "{written}" here, so it misses its rule in {file}. Put quotes around the mustache.',
    unwrapped: 'The build does not rename "{written}" here, so it misses its rule in {file}. Wrap it in {helper}.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const found of checker.listUnscopedClasses()) {
        const written = unique(found.misses.map(({ word }) => printWord(word))).join(', ');
        const { kind, misses, version, wantsQuotes } = found;
        const selectors = unique(misses.flatMap(({ names }) => names))
          .slice(0, 3)
          .map((name) => `.${name}`)
          .join(', ');
        const helper = checker.template.facts.isStrict ? 'scopedClass' : 'scoped-class';
        const otherId = wantsQuotes ? 'unquoted' : 'unwrapped';
        report({
          node: found.holder,
          messageId: kind === 'comparand' || kind === 'glued' ? kind : otherId,
          data: { written, file: checker.displayPath(found.file), version, selectors, helper },
          source: written,
          ...(found.isFixable ? createFix(checker, found) : {}),
        });
      }
    },
  }),
});

function createFix(
  checker: Checker,
  { holder, misses, wantsQuotes }: UnscopedClasses,
): Pick<Report, 'fix' | 'needsImport'> {
  if (wantsQuotes) return { fix: [insert(holder.value.start, '"'), insert(holder.value.end, '"')] };
  const { template } = checker;
  const helper = checker.findScopedClassHelper(holder);
  if (!helper) return {};
  const pieces = misses.flatMap(({ word }) => word[0] ?? []);
  const edits = unique(pieces.map(({ node }) => node)).map((node) => {
    const inNode = [
      ...new Map(pieces.filter((piece) => piece.node === node).map((piece) => [piece.at, piece])).values(),
    ].sort((left, right) => left.at - right.at);
    return node.type === 'TextNode'
      ? wrapText(template, node, inNode, helper.name)
      : wrapLiteral(template, node, inNode, helper.name);
  });
  return edits.every((each) => each !== undefined) ? { fix: edits.flat(), needsImport: helper.needsImport } : {};
}

function wrapText(template: Template, node: WordPart['node'], pieces: WordPart[], helper: string): Edit[] | undefined {
  const { source } = template.facts;

  const parent = getParentOrSelf(template, node);
  const text = source.slice(node.start, node.end);
  const quote =
    parent.type === 'ConcatStatement'
      ? source.charAt(parent.start)
      : /["']/.test(source.charAt(node.start - 1))
        ? source.charAt(node.start - 1)
        : '';
  if (/["'\\&]/.test(text)) return undefined;
  if (parent.type === 'AttrNode' && words(text).length === pieces.length) {
    return [
      replace(
        { start: node.start - quote.length, end: node.end + quote.length },
        `{{${helper} ${quote || '"'}${text}${quote || '"'}}}`,
      ),
    ];
  }
  const inner = quote === '"' ? "'" : '"';
  return pieces.map(({ text: name, at }) =>
    replace({ start: node.start + at, end: node.start + at + name.length }, `{{${helper} ${inner}${name}${inner}}}`),
  );
}

function wrapLiteral(
  template: Template,
  node: WordPart['node'],
  pieces: WordPart[],
  helper: string,
): Edit[] | undefined {
  const { source, isStrict, scope } = template.facts;

  const parent = getParentOrSelf(template, node);
  const [quote, text] = [source.charAt(node.start), source.slice(node.start + 1, node.end - 1)];
  const isHead = 'pairs' in parent && parent.path === node;
  const call = (inside: string): Edit[] => [replace(node, isHead ? inside : `(${inside})`)];
  if (text.includes('\\')) return undefined;
  if (words(text).length === pieces.length) return call(`${helper} ${quote}${text}${quote}`);
  if (isStrict && !own(scope, 'concat') && !own(template.module.facts.importedNames, 'concat')) return undefined;
  const params: string[] = [];
  let from = 0;
  for (const { text: name, at } of pieces) {
    params.push(text.slice(from, at) && quote + text.slice(from, at) + quote, `(${helper} ${quote}${name}${quote})`);
    from = at + name.length;
  }
  return call(['concat', ...params, text.slice(from) && quote + text.slice(from) + quote].filter(Boolean).join(' '));
}
