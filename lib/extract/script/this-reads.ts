// The places where the code of a class surely reads a path on its own instance.
import { findExport } from '../../libraries/index.ts';
import type { Span } from '../../support/lines.ts';
import type { ExpressionReader } from './expressions.ts';
import { findContext } from './functions.ts';
import { getKey, getOutermostWrapper, getParentOrSelf, isFunction, type Node } from './syntax.ts';
import { isWritten, takesThis } from './uses.ts';

/** One name of a path such as `this.session.user`. Its span is that of the name. */
export interface ThisRead extends Span {
  name: string;
  /** A `call` or a `member` throws if it is undefined. An `alternative` is one side of `||` or `??`. */
  use?: 'call' | 'member' | 'alternative';
}

/** Gives the entry or the field that holds a function: directly, as an action, or through a macro of a library. */
function getHolder(node: Node, reader: ExpressionReader): Node {
  let holder = getParentOrSelf(node);
  if (holder.type === 'CallExpression' && findExport(reader.importId(holder.callee))?.member)
    while (holder.type === 'CallExpression' || holder.type === 'MemberExpression') holder = getParentOrSelf(holder);
  const outer = getParentOrSelf(getParentOrSelf(holder));
  return holder.type === 'Property' && outer.type === 'Property' && getKey(outer) === 'actions' ? outer : holder;
}

/** Finds the class whose instance a `this` is. A function deeper in a member may be called with any other. */
function findClassOfThis(node: Node, reader: ExpressionReader): Node | undefined {
  const context = findContext(node);
  if (!context || (isFunction(context) && takesThis(context))) return undefined;
  const member = isFunction(context) ? getHolder(context, reader) : context;
  const isOfInstance = member.type === 'Property' || ('static' in member && !member.static);
  return isOfInstance ? getParentOrSelf(getParentOrSelf(member)) : undefined;
}

function getUse(node: Node): ThisRead['use'] {
  const use = getParentOrSelf(node);
  if (use.type === 'LogicalExpression' && use.operator !== '&&') return 'alternative';
  if (use.type === 'MemberExpression' && use.object === node && !use.optional) return 'member';
  return use.type === 'CallExpression' && use.callee === node && !use.optional ? 'call' : undefined;
}

/** Lists the members that are read one after another from an expression. One that is assigned to is not read. */
export function readPathFrom(start: Node): ThisRead[] {
  const object = getOutermostWrapper(start);
  const member = getParentOrSelf(object);
  if (member.type !== 'MemberExpression' || member.object !== object || member.computed) return [];
  const [{ property }, node] = [member, getOutermostWrapper(member)];
  if (property.type !== 'Identifier' || isWritten(node)) return [];
  return [{ name: property.name, start: property.start, end: property.end, use: getUse(node) }, ...readPathFrom(node)];
}

/** Lists the paths on `this` that are read in the class that has an index among the facts. */
export function listThisPaths(reader: ExpressionReader, index: number): ThisRead[][] {
  return reader.tree.all('ThisExpression').flatMap((node) => {
    const owner = findClassOfThis(node, reader);
    const definition = owner && reader.definitions.get(owner);
    return definition?.kind === 'class' && definition.index === index ? [readPathFrom(node)] : [];
  });
}
