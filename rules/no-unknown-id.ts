import {
  defineRule,
  formatList,
  getBranches,
  getExpression,
  getHelper,
  getIdTexts,
  ID_REFERENCES,
  isCall,
  isTestModule,
  own,
  proveIdAbsent,
  unique,
  type Graph,
  type IdPart,
  type Node,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-id',
  description: 'A reference to an id that nothing in the project can have',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    ElementNode({ tag, attributes }) {
      for (const node of attributes) {
        const isList = own(ID_REFERENCES, node.name);
        // A custom element gives its own meaning to all but ARIA's attributes.
        const isCustom = tag.includes('-') && !node.name.startsWith('aria-');
        if (isList === undefined || isCustom || isTestModule(graph, template.module)) continue;
        if (isTranslated(graph, template, getExpression(node))) {
          const message = `${node.name} takes an id, but is given a translated text. Give it the id of the element that holds the text.`;
          report({ node, message, source: node.name });
          continue;
        }
        const ids = getIdTexts(graph, template, node.value).flatMap((parts) =>
          isList || tag === 'output' ? listIdsInList(parts) : [parts],
        );
        const absent = ids.filter((id) => proveIdAbsent(graph, template, id).kind === 'proof');
        const names = unique(absent.map(getDisplayId));
        if (names.length === 0) continue;
        report({
          node,
          message: `${node.name} refers to ${formatList(names.map((name) => `"${name}"`))}, but nothing in the project has such an id. Give it to the element that is meant, or change the reference.`,
          source: `${node.name}=${names.join(' ')}`,
        });
      }
    },
  }),
});

const getDisplayId = (id: IdPart[]): string => id.map((part) => (typeof part === 'string' ? part : '…')).join('');

function listIdsInList(parts: IdPart[]): IdPart[][] {
  const ids: IdPart[][] = [[]];
  for (const part of parts) {
    const [first, ...others] = typeof part === 'string' ? part.split(/\s+/) : [part];
    ids.at(-1)?.push(first ?? '');
    ids.push(...others.map((other) => [other]));
  }
  return ids;
}

function isTranslated(graph: Graph, template: Template, node: Node | undefined): boolean {
  if (!node || !isCall(node)) return false;
  const branches = getBranches(graph, template, node);
  if (branches) return branches.some((branch) => isTranslated(graph, template, branch));
  return node.params.length > 0 && getHelper(graph, template, node)?.looksUp === 'translation';
}
