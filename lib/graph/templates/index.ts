// What the expressions of a template are, and each invocation in one shape.
export { findYields, getParamSource, yieldedBlockOf } from './blocks.ts';
export {
  fallsBackToThis,
  getBranches,
  getHelper,
  getKeyword,
  isBareCall,
  isContent,
  resolveFreeCallee,
} from './callees.ts';
export { evaluate, Evaluator, evaluatorOf, yieldedBy, type ValueNode } from './evaluate.ts';
export type { CallContext } from './helper-results.ts';
export {
  expressionOf,
  filesOf,
  invocationsByNode,
  invocationsOf,
  isTestSelector,
  literalOf,
  type Argument,
  type Invocation,
} from './invocations.ts';
export { resolvesTo, valueOfLooseName } from './loose.ts';
export { findConditions, isNarrowed, isWrittenIn, surelyReaches } from './narrowing.ts';
export { expandText, getFixedText, getSoleLiteral, memberOfValue, printValue } from './operations.ts';
export { isFreeName, readsOf, type Read } from './reads.ts';
export { keywordOfImport, valueOfDefinition } from './strict.ts';
export {
  assume,
  createUnion,
  getAssumptions,
  mapOptions,
  MAX_LITERALS,
  optionsOf,
  possibleComponents,
  reasonIn,
} from './unions.ts';
export { unknownNamesIn, type UnknownName } from './unknown-names.ts';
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
