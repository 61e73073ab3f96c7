// The templates of a rendering test, and the `this` that they read.
import {
  getCalleeName,
  getParentOrSelf,
  isFunction,
  listAncestors,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../extract/script/syntax.ts';
import { BUILD_PACKAGES } from '../../libraries/index.ts';
import type { Template } from '../../state/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { words } from '../../support/text.ts';
import { ImportList } from '../import-list.ts';
import { ScriptEditor } from '../script-editor.ts';
import { Obstacle } from './obstacle.ts';

const RENDER = `${BUILD_PACKAGES.testHelpers.name}#render`;
/** These call their function with the context of the test as `this`. */
const GIVES_CONTEXT = new Set(words('test it only skip todo each if before beforeEach after afterEach'));

type Site = NodeOf<'TaggedTemplateExpression' | 'CallExpression'>;

/** Finds the call of `render` that an expression is given to. */
function findRenderCall(editor: ScriptEditor, node: Node): NodeOf<'CallExpression'> | undefined {
  const call = getParentOrSelf(node);
  return call.type === 'CallExpression' && call.arguments[0] === node && editor.findImportId(call.callee) === RENDER
    ? call
    : undefined;
}

function listRenderCalls(editor: ScriptEditor, site: Site): (NodeOf<'CallExpression'> | undefined)[] {
  const holder = getParentOrSelf(site);
  if (holder.type !== 'VariableDeclarator' || holder.id.type !== 'Identifier') return [findRenderCall(editor, site)];
  return editor.listReferences(holder.id).map((reference) => findRenderCall(editor, reference));
}

const findOwnerOfThis = (node: Node): FunctionNode | undefined =>
  listAncestors(node)
    .filter(isFunction)
    .find(({ type }) => type !== 'ArrowFunctionExpression');

/** Finds the `hbs` expression of a template. Throws an obstacle unless it is only rendered. */
export function findTestSite(editor: ScriptEditor, { module, facts }: Template): Site {
  const site = [
    ...editor.tree.all('TaggedTemplateExpression').filter(({ quasi }) => quasi.start === facts.offset - 1),
    ...editor.tree
      .all('CallExpression')
      .filter((call) => call.arguments[0]?.start === facts.offset - 1 && call.arguments.length === 1),
  ][0];
  if (!site || listRenderCalls(editor, site).includes(undefined))
    throw new Obstacle(
      module.file,
      facts.offset,
      'this template is used for more than render()',
      'Pass it straight to render(), or convert it by hand',
    );
  return site;
}

/** Finds the function whose `this` a template will see. Throws an obstacle unless that is the context of the test. */
export function findTestFunction(editor: ScriptEditor, { module }: Template, site: Site): FunctionNode {
  const owner = findOwnerOfThis(site);
  const call = owner && getParentOrSelf(owner);
  const isTest = call?.type === 'CallExpression' && GIVES_CONTEXT.has(getCalleeName(call) ?? '');
  if (!owner || !isTest || listRenderCalls(editor, site).some((each) => each && findOwnerOfThis(each) !== owner))
    throw new Obstacle(
      module.file,
      site.start,
      "`this` here is not the test's, which the template reads",
      'Move the template into the test',
    );
  return owner;
}

/** Gives the edit that names a function's `this`, which a template tag cannot read before Ember 6.4. */
export function declareSelf({ text }: ScriptEditor, { body }: FunctionNode, name: string): Edit {
  const start = (body?.start ?? 0) + '{'.length;
  const indentation = /\n([ \t]*)\S/.exec(text.slice(start))?.[1] ?? '';
  return insert(start, `\n${indentation}const ${name} = this;`);
}

/** Gives the edits that drop what typed a loose template, and removes the import of `hbs` if that was its last use. */
export function listTestCleanUps(editor: ScriptEditor, imports: ImportList, sites: Site[]): Edit[] {
  const tags = sites.map((site): Node => (site.type === 'CallExpression' ? site.callee : site.tag));
  for (const tag of tags) {
    const binding = tag.type === 'Identifier' ? editor.tree.findBinding(tag.name, tag) : undefined;
    if (binding && editor.listReferences(binding).every((reference) => tags.includes(reference)))
      imports.remove(binding.name);
  }
  return sites
    .flatMap((site) => listRenderCalls(editor, site))
    .flatMap((call) => (call?.typeArguments ? replace(call.typeArguments, '') : []));
}
