// The places where the code of a class surely reads a property of its own instance.
import { findExport } from '../../libraries/index.ts';
import type { Span } from '../../support/lines.ts';
import type { ExpressionReader } from './expressions.ts';
import { findContext } from './functions.ts';
import { getKey, getOutermostWrapper, getParentOrSelf, isFunction, type Node } from './syntax.ts';
import { isWritten, takesThis } from './uses.ts';

/** Its span is that of the name. */
export interface ThisRead extends Span {
  name: string;
  /** Set where it throws if it is undefined. */
  use?: 'call' | 'member';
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
  if (use.type === 'MemberExpression' && use.object === node && !use.optional) return 'member';
  return use.type === 'CallExpression' && use.callee === node && !use.optional ? 'call' : undefined;
}

/** Lists the reads of `this.name` in the class that has an index among the facts. */
export function listThisReads(reader: ExpressionReader, index: number, name: string): ThisRead[] {
  return reader.tree.all('MemberExpression').flatMap((member) => {
    const { object, property, computed } = member;
    if (object.type !== 'ThisExpression' || computed || property.type !== 'Identifier' || property.name !== name)
      return [];
    const [node, owner] = [getOutermostWrapper(member), findClassOfThis(member, reader)];
    const definition = owner && reader.definitions.get(owner);
    if (isWritten(node) || definition?.kind !== 'class' || definition.index !== index) return [];
    return { name, start: property.start, end: property.end, use: getUse(node) };
  });
}
