// What the expressions of a template are, and each invocation in one shape.
export { findYields, getParamSource, findYieldedBlock } from './blocks.ts';
export {
  fallsBackToThis,
  getBranches,
  getHelper,
  getKeyword,
  isBareCall,
  isContent,
  resolveFreeCallee,
} from './callees.ts';
export { evaluate, Evaluator, getEvaluator, getYields, type ValueNode } from './evaluate.ts';
export type { CallContext } from './helper-results.ts';
export {
  getExpression,
  describeCalleeFiles,
  getInvocationsByNode,
  listInvocations,
  isTestSelector,
  getLiteral,
  type Argument,
  type Invocation,
} from './invocations.ts';
export { resolvesTo, evaluateLooseName } from './loose.ts';
export { findConditions, isNarrowed, isWrittenIn, surelyReaches } from './narrowing.ts';
export { expandText, getFixedText, getSoleLiteral, getMember, printValue } from './operations.ts';
export { isFreeName, getReads, type Read } from './reads.ts';
export { getKeywordOfImport, evaluateDefinition } from './strict.ts';
export {
  assume,
  createUnion,
  getAssumptions,
  mapOptions,
  MAX_LITERALS,
  listOptions,
  listPossibleComponents,
  getUnknownReason,
} from './unions.ts';
export { listUnknownNames, type UnknownName } from './unknown-names.ts';
export {
  DYNAMIC,
  getSelfId,
  isClosed,
  isNothing,
  isNullish,
  NOTHING,
  type Assumption,
  type ClosedValue,
  type ComponentValue,
  type InstanceValue,
  type ListValue,
  type LiteralValue,
  type Member,
  type ObjectValue,
  type ScriptScope,
  type Self,
  type TypeReference,
  type Value,
} from './value.ts';
