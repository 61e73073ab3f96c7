// What an expression is, and which members it has.
export { findAbsentAction } from './actions.ts';
export { findUnreadNamesake } from './bound-properties.ts';
export { findMethod, findNonFunction } from './callables.ts';
export { listCalleeSignatures } from './callees.ts';
export { mayBePassedUnseen } from './classic-callers.ts';
export { listFunctionSlots, type FunctionSlot } from './function-slots.ts';
export { getRouteNames } from './links.ts';
export { getMemberTable, hasMember, type MemberTable } from './member-tables.ts';
export { hasKnownType, proveMemberAbsent, listMemberAccesses, type MemberAccess } from './paths.ts';
export {
  listBareValues,
  isHelperByMistake,
  getThisProperties,
  listPropertyReads,
  type PropertyRead,
  type ThisProperties,
} from './properties.ts';
export { findUndeclaredParam } from './query-params.ts';
export { resolveValue } from './resolve-value.ts';
export { getClosedOptions, isLiteralObject } from './resolver.ts';
export { mayRenderOutsideRoute, listRoutesRendering } from './route-templates.ts';
export { summarizeNamedInstance } from './summary.ts';
export { getFixedStart, getLiterals, getTexts, isTextCertain, type PossibleLiteral, type TextPart } from './texts.ts';
