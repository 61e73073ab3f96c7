// The edits that turn a loose template into a strict one. They are by span, so all else keeps its bytes.
import { isBareCall, isContent } from '../../checker/evaluation/index.ts';
import { dasherize } from '../../checker/resolve/index.ts';
import { isCall, type ElementNode, type PathExpression } from '../../extract/template/nodes.ts';
import { findNodes, getParentOrSelf, getTagHead } from '../../extract/template/outline.ts';
import { createNameChange } from '../../rule/index.ts';
import type { Template } from '../../state/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import type { NameUse, TemplateNames } from './names.ts';
import { createObstacle } from './obstacle.ts';

/** Gives the edits that put an import's local name at one of its uses. */
function listNameEdits(use: NameUse, local: string): Edit[] {
  const { template, node, imported } = use;
  if (node.type === 'Literal') return [replace(node, local)];
  const parent = getParentOrSelf(template, node);
  if (node.type === 'TextNode' && parent.type === 'AttrNode') return [replace(parent, `${parent.name}={{${local}}}`)];
  if (node.type !== 'ElementNode' && node.type !== 'PathExpression') return [];
  // In an attribute, a strict template takes a bare name for the helper itself.
  if (imported.kind === 'helper' && isBareCall(parent) && !isContent(template, parent))
    return [replace(node, `(${local})`)];
  const change = createNameChange(template, node, node.type === 'ElementNode' ? node.tag : node.head, local);
  if (!change) throw createObstacle(use, `${imported.name} is written in brackets`, 'Write it plainly');
  return change.edits;
}

export const listUseEdits = (use: NameUse, local: string): Edit[] => [
  ...listNameEdits(use, local),
  ...(use.rewrite?.listEdits(local) ?? []),
];

/** Gives the edits that spell out `this`, and put `self` in its place. */
export function listThisEdits(
  template: Template,
  { properties, blockTests, actions }: TemplateNames,
  self: string,
): Edit[] {
  const spelt = properties.flatMap(
    (node) => createNameChange(template, node, node.head, `${self}.${node.head}`)?.edits ?? [],
  );
  const tests = blockTests.map((node) => {
    const call = getParentOrSelf(template, node);
    return replace(node, isCall(call) && call.path === node ? dasherize(node.head) : `(${dasherize(node.head)})`);
  });
  const renamed =
    self === 'this'
      ? []
      : listThisNodes(template).flatMap((node) => createNameChange(template, node, 'this', self)?.edits ?? []);
  const targets = actions.map(({ path, params, pairs }) =>
    insert((pairs.at(-1) ?? params.at(-1) ?? path).end, ` target=${self}`),
  );
  return [...spelt, ...tests, ...renamed, ...targets];
}

export const listThisNodes = (template: Template): (ElementNode | PathExpression)[] => [
  ...findNodes(template, 'PathExpression').filter(({ head }) => head === 'this'),
  ...findNodes(template, 'ElementNode').filter((node) => getTagHead(node) === 'this'),
];
