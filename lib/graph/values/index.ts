// What an expression is, and which members it has.
export { absentActionOf } from './actions.ts';
export { unreadNamesakeOf } from './bound-properties.ts';
export { methodAt, nonFunctionAt } from './callables.ts';
export { signaturesOfCall } from './callees.ts';
export { mayBePassedUnseen } from './classic-callers.ts';
export { functionSlotsIn, type FunctionSlot } from './function-slots.ts';
export { routeNamesAt } from './links.ts';
export { getMemberTable, hasMember, type MemberTable } from './member-tables.ts';
export { isTold, proveMemberAbsent, stepsIn, type Step } from './paths.ts';
export {
  bareValuesIn,
  isHelperByMistake,
  propertiesOfThis,
  propertyReadsIn,
  type PropertyRead,
  type ThisProperties,
} from './properties.ts';
export { undeclaredParamOf } from './query-params.ts';
export { resolveValue } from './resolve-value.ts';
export { getClosedOptions, isLiteralObject } from './resolver.ts';
export { doubtAboutRouteTemplate, routesRendering } from './route-templates.ts';
export { summaryOfNamed } from './summary.ts';
export { fixedStartOf, getLiterals, getTexts, isTextCertain, type PossibleLiteral, type TextPart } from './texts.ts';
