// The calls that a loose template's build rewrites, and that a template tag must spell out.
import { isFreeName } from '../../checker/evaluation/index.ts';
import { getString, type Call, type Expression, type Node, type SubExpression } from '../../extract/template/nodes.ts';
import type { Template } from '../../state/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { createObstacle } from './obstacle.ts';

/** A part of a rewrite that calls something of Ember's, which must then be imported. */
export interface Rewrite {
  name: 'link-to' | 'array' | 'hash' | 'get' | 'join';
  /** If it is a path, the import's name takes its place. */
  node: Node;
  /** Gives the further edits, from the name of the import. */
  listEdits(local: string): Edit[];
}

/** Turns `(v-get book "title" "message")` into `(get (get book.validations.attrs "title") "message")`. */
export function rewriteGetter(template: Template, call: Call, paths: [string, string]): Rewrite {
  const [object, ...keys] = call.params;
  const [path, first] = [paths[keys.length - 1], keys[0]];
  if (object?.type !== 'PathExpression' || !first || path === undefined)
    throw createObstacle(
      { template, node: call },
      'this call is not one that its addon documents',
      'Write it with get',
    );
  const listEdits = (get: string): Edit[] => [
    insert(object.end, `.${path}`),
    ...(keys.length > 1 ? [insert(object.start, `(${get} `), insert(first.end, ')')] : []),
  ];
  return { name: 'get', node: call.path, listEdits };
}

/** Turns `(action this.save)` into `(action join @controller this.save)`, which calls the method on the controller. */
export const rewriteAction = (call: Call, method: Node): Rewrite => ({
  name: 'join',
  node: call,
  listEdits: (join) => [insert(method.start, `${join} @controller `)],
});

const isQueryParams = (template: Template, node: Expression | undefined): node is SubExpression =>
  node?.type === 'SubExpression' &&
  node.path.type === 'PathExpression' &&
  node.path.head === 'query-params' &&
  isFreeName(template, node.path);

/** Gives the edits that turn `{{link-to "Home" …}}` into a block around that text. */
function moveTextToBlock(template: Template, call: Call, local: string): Edit[] {
  const { path, params, end } = call;
  const text = getString(params[0]);
  const isPlain = text !== undefined && /^[^\s<&{\\]([^<&{\\\n]*[^\s<&{\\])?$/.test(text);
  if (!isPlain || !/^\{\{\s*link-to\s[^]*[^~]\}\}$/.test(template.facts.source.slice(call.start, end)))
    throw createObstacle(
      { template, node: call },
      'an imported LinkTo takes its text as a block',
      'Write <LinkTo @route=…>text</LinkTo>',
    );
  return [
    replace({ start: call.start, end: path.start }, '{{#'),
    replace({ start: path.end, end: params[0]!.end }, ''),
    replace({ start: end - '}}'.length, end }, `}}${text}{{/${local}}}`),
  ];
}

/** Names the positional arguments of a `link-to`, as Ember 3 does when it compiles one. */
export function rewriteLink(template: Template, call: Call): Rewrite[] {
  const isInline = call.type !== 'BlockStatement';
  const params = call.params.slice(isInline ? 1 : 0);
  const last = params.at(-1);
  const query = isQueryParams(template, last) ? last : undefined;
  const [route, ...models] = params.filter((each) => each !== query);
  const [first] = models;
  const listEdits = (local: string): Edit[] => [
    ...(isInline ? moveTextToBlock(template, call, local) : []),
    ...(route ? [insert(route.start, 'route=')] : []),
    ...(first && models.length === 1 ? [insert(first.start, 'model=')] : []),
  ];
  const rewrites: Rewrite[] = [{ name: 'link-to', node: call.path, listEdits }];
  if (first && models.length > 1)
    rewrites.push({
      name: 'array',
      node: call,
      listEdits: (array) => [insert(first.start, `models=(${array} `), insert(models.at(-1)!.end, ')')],
    });
  if (query) rewrites.push({ name: 'hash', node: query.path, listEdits: () => [insert(query.start, 'query=')] });
  return rewrites;
}
