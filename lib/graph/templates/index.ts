// What the expressions of a template are, and each invocation in one shape.
export {
  Evaluator,
  evaluatorOf,
  isContent,
  isFromProperty,
  memberOfValue,
  yieldedBlockOf,
  yieldedBy,
} from './evaluate.ts';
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
export { isFreeName, readsOf, type Read } from './reads.ts';
export { keywordOfImport, valueOfDefinition } from './strict.ts';
export { unknownNamesIn, type UnknownName } from './unknown-names.ts';
export {
  DYNAMIC,
  either,
  isNothing,
  NOTHING,
  optionsOf,
  possibleComponents,
  reasonIn,
  type ComponentValue,
  type Value,
} from './value.ts';
