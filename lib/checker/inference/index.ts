// What an expression is, and which members it has.
export { proveAbsent, type MemberProof } from './absence.ts';
export { listAssignmentsBy } from './assignments.ts';
export { findUnreadNamesake, mayDefineOwn } from './bound-properties.ts';
export { findSelfNamed, getSelfOfClass, isRenamedForEngine, isSharedClass, ownerMayGiveOther } from './container.ts';
export { getEscapeSummary } from './escapes.ts';
export { listValuesGivenAround } from './given-keys.ts';
export { instanceMayHave } from './instances.ts';
export { findInjectedService, isTaskMember, listMacros } from './macros.ts';
export { getMemberTable, hasEmbersGet, hasMember, type MemberTable } from './member-tables.ts';
export { findDefinitions, listAssignmentsByRoutes, mayBeSubclass } from './members.ts';
export { mayBePartial } from './partials.ts';
export { findUndeclaredParam } from './query-params.ts';
export { findSingular, getRecords, isStoreMethodReplaced } from './records.ts';
export { checkAssumptions, getValueResolver, resolveValue } from './resolve-value.ts';
export {
  createInstance,
  deferExpression,
  getClosedOptions,
  getSelf,
  isDeclared,
  isLiteralObject,
  isPrimitiveObject,
  resolvePath,
} from './resolver.ts';
export { listClassesOfSelf, listRoutesOfController, type RouteSelf } from './route-models.ts';
export { listRoutesRendering, mayRenderOutsideRoute } from './route-templates.ts';
export { evaluateExpression } from './script-values.ts';
export { surelyHasNoThis } from './this.ts';
export { mayAssignOwn } from './two-way.ts';
