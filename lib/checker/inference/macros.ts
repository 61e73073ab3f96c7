// What the decorators of a member, or the macro of a classic class, make of it.
import { getImportId, getStringValue, type ScriptExpression } from '../../extract/expression.ts';
import type { MemberFacts } from '../../extract/facts.ts';
import { findExport, type MemberDeclaration } from '../../libraries/index.ts';
import type { Graph } from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import { getBaseClasses } from '../contracts/index.ts';
import type { Self } from '../evaluation/index.ts';

interface Macro {
  declaration: MemberDeclaration | undefined;
  args: ScriptExpression[];
}

/** Reads a decorator, or the call that a chain such as `task(…).drop()` starts with. */
export function readMacro(expression: ScriptExpression): Macro {
  if (expression.kind !== 'call') return { declaration: findExport(getImportId(expression))?.member, args: [] };
  const { callee, args } = expression;
  if (callee.kind === 'member' && callee.object.kind === 'call') return readMacro(callee.object);
  const declaration = findExport(getImportId(callee))?.member;
  return declaration?.kind === 'wrapper' && args[0] ? readMacro(args[0]) : { declaration, args };
}

export const listMacros = ({ decorators = [], value }: MemberFacts): Macro[] => [...decorators, value].map(readMacro);

/** Lists the macros of the nearest definition of a member. */
function listMacrosOfSelf(graph: Graph, { definition }: Self, name: string): Macro[] {
  const member = findFirst(definition ? getBaseClasses(graph, definition) : [], ({ facts }) =>
    own(facts.members, name),
  );
  return member ? listMacros(member) : [];
}

/** Gives the name of the service that a member injects, if that is written out. */
export function findInjectedService(graph: Graph, self: Self, name: string): string | undefined {
  const injection = listMacrosOfSelf(graph, self, name).find(({ declaration }) => declaration?.kind === 'service');
  return injection && (injection.args.length > 0 ? getStringValue(injection.args[0]) : name);
}

export const isTaskMember = (graph: Graph, self: Self, name: string): boolean =>
  listMacrosOfSelf(graph, self, name).some(
    ({ declaration }) => declaration?.kind === 'object' && declaration.type.isTask,
  );
