// The properties by which a classic component sets up its element and its template.
import { getImportId, type ScriptExpression } from '../../extract/expression.ts';
import type { ClassFacts } from '../../extract/facts.ts';
import { findExport } from '../../libraries/index.ts';

export const BINDING_LISTS = ['attributeBindings', 'classNameBindings', 'localClassNameBindings'];

/** Gives the property that a class decorator such as `@tagName('li')` sets. */
export const getDecoratedSetting = (decorator: ScriptExpression): string | undefined =>
  findExport(getImportId(decorator.kind === 'call' ? decorator.callee : decorator))?.sets;

/** Finds the value of such a property, whether a decorator or a member gives it. */
export function findClassicSetting(facts: ClassFacts, name: string): ScriptExpression | undefined {
  const decorator = facts.decorators.find((each) => getDecoratedSetting(each) === name);
  if (decorator?.kind !== 'call') return facts.members[name]?.value;
  return BINDING_LISTS.includes(name) ? { kind: 'array', items: decorator.args } : decorator.args[0];
}
