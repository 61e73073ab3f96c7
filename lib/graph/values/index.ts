// What an expression is, and which members it has.
export { absentActionOf } from './actions.ts';
export { unreadNamesakeOf } from './bound-properties.ts';
export { methodAt, nonFunctionAt } from './callables.ts';
export { signaturesOfCall } from './callees.ts';
export { mayBePassedUnseen } from './classic-callers.ts';
export { functionSlotsIn, type FunctionSlot } from './function-slots.ts';
export { argumentShapesOf } from './inference.ts';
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
export { doubtAboutRouteTemplate, routesRendering } from './route-templates.ts';
export { shapeHas, type KnownShapes, type Shape } from './shape.ts';
export { summaryOfNamed } from './summary.ts';
