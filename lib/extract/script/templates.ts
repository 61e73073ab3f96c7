// Finds the templates in a script, and the JavaScript scope of each.
import { getFirstPart } from '../../support/text.ts';
import type { ScriptExpression } from '../expression.ts';
import type { TemplateFacts } from '../facts.ts';
import { forEachNode, type Template } from '../template/nodes.ts';
import { parseTemplate } from '../template/parse.ts';
import type { ExpressionReader } from './expressions.ts';
import type { ParsedScript } from './parse.ts';
import {
  findProperty,
  findSoleResult,
  getKey,
  getParentOrSelf,
  getString,
  isFunction,
  isTypeImport,
  listAncestors,
  unwrap,
  type Node,
} from './syntax.ts';

export interface TemplateSite extends Pick<TemplateFacts, 'source' | 'offset' | 'form' | 'isStrict'> {
  node: Node;
  /** The function that gives the scope, `lexical` for all that is in scope at `node`, or none. */
  scope: Node | 'lexical' | undefined;
  /** The class that the template is for, where the site itself says. */
  owner?: Node;
}

function listTagSites({ text, tags }: ParsedScript, { tree }: ExpressionReader): TemplateSite[] {
  if (tags.length === 0) return [];
  const substitutes = new Map<number, Node>(
    [...tree.all('Identifier'), ...tree.all('StaticBlock')].map((node) => [node.start, node]),
  );
  return tags.flatMap(({ start, content, isClassMember }) => {
    const node = substitutes.get(start);
    if (!node) return [];
    return {
      node,
      source: text.slice(content.start, content.end),
      offset: content.start,
      form: 'tag',
      isStrict: true,
      scope: 'lexical',
      owner: isClassMember ? node : undefined,
    };
  });
}

function listLiteralSites({ text }: ParsedScript, reader: ExpressionReader): TemplateSite[] {
  const sites: TemplateSite[] = [];
  for (const node of reader.tree.all('TaggedTemplateExpression')) {
    if (reader.getIntrinsic(node.tag) !== 'hbs' || node.quasi.expressions.length > 0) continue;
    const offset = node.quasi.start + 1;
    const source = text.slice(offset, node.quasi.end - 1);
    sites.push({ node, source, offset, form: 'literal', isStrict: false, scope: undefined });
  }
  for (const node of reader.tree.all('CallExpression')) {
    const [first, options] = node.arguments;
    const cooked = getString(first);
    if (!first || cooked === undefined) continue;
    const callee = reader.getIntrinsic(node.callee);
    if (callee !== 'hbs' && callee !== 'precompile' && callee !== 'strict-template') continue;
    const written = text.slice(first.start + 1, first.end - 1);
    const strictMode = findProperty(options, 'strictMode');
    sites.push({
      node,
      source: written.includes('\\') ? cooked : written,
      offset: first.start + 1,
      form: 'literal',
      isStrict: strictMode?.type === 'Literal' ? strictMode.value === true : callee === 'strict-template',
      scope: findProperty(options, 'eval') ? 'lexical' : findProperty(options, 'scope'),
      owner: findProperty(options, 'component'),
    });
  }
  return sites;
}

export function listTemplateSites(script: ParsedScript, reader: ExpressionReader): TemplateSite[] {
  return [...listTagSites(script, reader), ...listLiteralSites(script, reader)].sort(
    (left, right) => left.offset - right.offset,
  );
}

function listHeads(tree: Template): Set<string> {
  const heads = new Set<string>();
  forEachNode(tree, (node) => {
    if (node.type === 'PathExpression') heads.add(node.head);
    else if (node.type === 'ElementNode') heads.add(getFirstPart(node.tag, '.'));
  });
  return heads;
}

/** Undefined where the scope is built in a way that cannot be read. */
function listScope(
  { node, scope }: TemplateSite,
  heads: Set<string>,
  reader: ExpressionReader,
): [string, ScriptExpression][] | undefined {
  if (scope === undefined) return [];
  if (scope === 'lexical') {
    return [...heads].flatMap((name) => {
      const binding = reader.tree.findBinding(name, node);
      return binding && name !== 'this' && !isTypeImport(getParentOrSelf(binding))
        ? [[name, reader.ofBinding(binding)]]
        : [];
    });
  }
  const object = unwrap(findSoleResult(scope) ?? scope);
  if (object.type !== 'ObjectExpression') return undefined;
  const entries: [string, ScriptExpression][] = [];
  for (const property of object.properties) {
    const key = property.type === 'Property' ? getKey(property) : undefined;
    if (property.type !== 'Property' || key === undefined) return undefined;
    entries.push([key, reader.of(property.value)]);
  }
  return entries;
}

export function readTemplate(site: TemplateSite, reader: ExpressionReader): TemplateFacts {
  const { source, offset, form, isStrict } = site;
  const parsed = parseTemplate(source);
  const heads = parsed.tree ? listHeads(parsed.tree) : new Set<string>();
  const bindsAll = (): [string, ScriptExpression][] => [...heads].map((name) => [name, { kind: 'unknown' }]);
  return {
    ...parsed,
    source,
    offset,
    form,
    isStrict,
    scope: Object.fromEntries(listScope(site, heads, reader) ?? bindsAll()),
    hasLexicalThis:
      !site.owner && listAncestors(site.node).some((above) => isFunction(above) || above.type === 'ClassBody'),
  };
}
