// What the expressions of a template are, and each invocation in one shape.
export { findDefaultedArguments, findYieldedBlock, findYields, getParamSource, substituteArguments } from './blocks.ts';
export {
  fallsBackToThis,
  getBranches,
  getHelper,
  getKeyword,
  isBareCall,
  isContent,
  resolveFreeCallee,
  listCalleeKinds,
} from './callees.ts';
export { evaluate, Evaluator, getEvaluator, getYields, type ValueNode } from './evaluate.ts';
export type { CallContext } from './helper-results.ts';
export { isSurelyMeant } from './intended-names.ts';
export {
  describeCalleeFiles,
  getExpression,
  findInvocation,
  getLiteral,
  isTestSelector,
  listInvocations,
  listInvocationsPassing,
  type Argument,
  type Invocation,
} from './invocations.ts';
export { resolvesTo } from './loose.ts';
export { findConditions, isNarrowed, isWrittenIn, surelyReaches } from './narrowing.ts';
export {
  expandText,
  getFixedText,
  getMember,
  getSoleLiteral,
  isStringLiteral,
  printValue,
  testValue,
} from './operations.ts';
export { getReads, isFreeName, type Read } from './reads.ts';
export { evaluateDefinition, getKeywordOfImport } from './strict.ts';
export {
  assume,
  createUnion,
  getAssumptions,
  getUnknownReason,
  listOptions,
  listPossibleComponents,
  mapOptions,
  MAX_LITERALS,
} from './unions.ts';
export { listUnknownKeys } from './unknown-keys.ts';
export { listUnknownNames, type UnknownName } from './unknown-names.ts';
export {
  DYNAMIC,
  getScopeId,
  getSelfId,
  isClosed,
  isNothing,
  isNullish,
  NOTHING,
  type Assumption,
  type CallFrame,
  type ClosedValue,
  type ComponentValue,
  type FunctionValue,
  type InstanceValue,
  type ListValue,
  type LiteralValue,
  type Member,
  type ObjectValue,
  type ScriptScope,
  type Self,
  type TypeReference,
  type Value,
  isDeferred,
} from './value.ts';
