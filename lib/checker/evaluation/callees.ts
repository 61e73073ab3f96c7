// What the free name at the head of a call resolves to, and which helper of a library that is.
import { createMemberPath, getImportId, type ScriptExpression } from '../../extract/expression.ts';
import { getLanguage } from '../../extract/index.ts';
import {
  isCall,
  type Call,
  type Expression,
  type MustacheStatement,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getParentOrSelf } from '../../extract/template/outline.ts';
import { findHelperIn, findHelpersNamed, findLibrary, type Helper } from '../../libraries/index.ts';
import { query, weakQuery, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOrCompute, own, getOnlyItem, unique } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import {
  dasherize,
  getEmberFeatures,
  findExporter,
  hasThisFallback,
  findImportedFile,
  type NameKind,
} from '../resolve/index.ts';
import { evaluateLooseName } from './loose.ts';
import { FROM_PROPERTY, toCallee } from './operations.ts';
import { isFreeName } from './reads.ts';
import { resolveInScope, resolveUnbound } from './strict.ts';
import { listOptions } from './unions.ts';
import type { Value } from './value.ts';

/** Whether a call stands among the content, where it may render a component. */
export function isContent(template: Template, node: Call): boolean {
  if (node.type !== 'MustacheStatement') return node.type === 'BlockStatement';
  const { type } = getParentOrSelf(template, node);
  return type !== 'AttrNode' && type !== 'ConcatStatement';
}

export const isBareCall = (node: Node): node is MustacheStatement =>
  node.type === 'MustacheStatement' && node.params.length + node.pairs.length === 0;

/** Lists what the name at the head of a call may be, in the order in which Ember tries. */
export function listCalleeKinds(template: Template, node: Call): NameKind[] {
  if (node.type === 'ElementModifierStatement') return ['modifier'];
  // A block is never a helper, but the kind lets keywords through.
  return isContent(template, node) ? ['component', 'helper'] : ['helper'];
}

function resolveHead(graph: Graph, template: Template, node: Call, { head, tail }: PathExpression): Value {
  const { module, facts } = template;
  const inScope = resolveInScope(graph, template, head, tail);
  if (inScope) return toCallee(inScope);
  if (facts.isStrict) return resolveUnbound(graph, template, head);
  if (tail.length > 0) return FROM_PROPERTY;
  const value = evaluateLooseName(graph, module, listCalleeKinds(template, node), head);
  return isBareCall(node) && value.kind === 'missing' && hasThisFallback(graph, module) ? FROM_PROPERTY : value;
}

const getMemos = weakQuery((_graph, _template: Template) => ({
  callees: new Map<Call, Value>(),
  helpers: new Map<Call, Helper | undefined>(),
}));

/** Resolves the head of a call. Undefined unless that is a name which neither `this`, `@` nor a block binds. */
export function resolveFreeCallee(graph: Graph, template: Template, node: Call): Value | undefined {
  const { path } = node;
  if (path.type !== 'PathExpression' || !isFreeName(template, path)) return undefined;
  return getOrCompute(getMemos(graph, template).callees, node, () => resolveHead(graph, template, node, path));
}

/** Whether a name that nothing binds is looked up on `this`. As the head of a call, a helper or a component wins. */
export function fallsBackToThis(graph: Graph, template: Template, node: PathExpression): boolean {
  const { module, facts } = template;
  if (facts.isStrict || !hasThisFallback(graph, module) || node.head === 'attrs') return false;
  if (node.tail.length > 0) return true;
  const call = getParentOrSelf(template, node);
  if (isCall(call) && call.path === node)
    return isBareCall(call) && resolveFreeCallee(graph, template, call) === FROM_PROPERTY;
  return !getEmberFeatures(graph, graph.project.findPackage(module.file)).loose.has(node.head);
}

const findConventionalHelper = (name: string): Helper | undefined =>
  findHelpersNamed(dasherize(name)).find(({ isConventional }) => isConventional);

/** Follows an import through the project's re-exports, as far as a library. */
function findImportedHelper(graph: Graph, start: Module, expression: ScriptExpression | undefined): Helper | undefined {
  const seen = new Set<Module>();
  for (let module = start, value = expression; !seen.has(module);) {
    const [source, name] = getImportId(value)?.split(/#(?=[^#]*$)/) ?? [];
    if (source === undefined || name === undefined) return undefined;
    const exported = dasherize(name === 'default' ? withoutExtension(basename(source)) : name);
    const library = findLibrary(source);
    if (library) return findHelperIn(library, exported);
    const file = findImportedFile(graph, module.file, source);
    if (file === undefined || !getLanguage(file)) return findConventionalHelper(exported);
    seen.add(module);
    module = findExporter(graph, graph.store.getModule(file), name) ?? graph.store.getModule(file);
    value = own(module.facts.exports, name);
    if (!getImportId(value)) return findConventionalHelper(exported);
  }
  return undefined;
}

/** Finds the helper that the resolver gets from a file. */
const findHelperOfFile = query((graph, file: string): Helper | undefined => {
  const name = withoutExtension(basename(file));
  const library = findLibrary(graph.project.findPackage(file)?.name);
  if (library) return findHelperIn(library, name);
  const module = graph.store.getModule(file);
  return findImportedHelper(graph, module, module.facts.exports.default) ?? findConventionalHelper(name);
});

function findHelper(
  graph: Graph,
  template: Template,
  callee: Value,
  { head, tail }: PathExpression,
): Helper | undefined {
  if (callee.kind === 'keyword') return findHelpersNamed(callee.name)[0];
  const bound = own(template.facts.scope, head);
  if (bound) return findImportedHelper(graph, template.module, createMemberPath(bound, tail));
  if (tail.length > 0) return undefined;
  // A name that leads to no file is most likely that of an addon which is not installed. It looks nothing up then.
  if (callee.kind === 'missing' || (callee.kind === 'unknown' && callee !== FROM_PROPERTY))
    return findHelpersNamed(dasherize(head)).findLast(({ looksUp }) => !looksUp);
  const found = listOptions(callee).flatMap((option) =>
    option.kind === 'helper' ? option.files.map((file) => findHelperOfFile(graph, file)) : [undefined],
  );
  return getOnlyItem(unique(found));
}

/** Gives the helper, modifier or keyword of a library that a node calls. It goes by what the name resolves to. */
export function getHelper(graph: Graph, template: Template, node: Node | undefined): Helper | undefined {
  if (!node || !isCall(node)) return undefined;
  const callee = resolveFreeCallee(graph, template, node);
  if (!callee) return undefined;
  return getOrCompute(getMemos(graph, template).helpers, node, () =>
    findHelper(graph, template, callee, node.path as PathExpression),
  );
}

/** Gives the loose name of the keyword that a node calls, be it Ember's or one that an addon's build adds. */
export function getKeyword(graph: Graph, template: Template, node: Node | undefined): string | undefined {
  const callee = node && isCall(node) ? resolveFreeCallee(graph, template, node) : undefined;
  return callee?.kind === 'keyword' ? callee.name : undefined;
}

/** Gives the two results of an inline `if` or `unless`, in the order in which they are written. */
export function getBranches(graph: Graph, template: Template, node: Node): (Expression | undefined)[] | undefined {
  if (!isCall(node) || node.type === 'BlockStatement' || getHelper(graph, template, node)?.result !== 'condition')
    return undefined;
  return [node.params[1], node.params[2]];
}
