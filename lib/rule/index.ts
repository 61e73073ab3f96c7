// All that a rule needs beside the graph, and the means for a host to run it.
export {
  getClassHierarchy,
  getComponentKind,
  getComponentName,
  getComponentOfClass,
  listOwners,
  listSubclasses,
  type Component,
} from '../checker/components/index.ts';
export {
  callsOwnCode,
  findClosedBlocks,
  findReadNeedingObject,
  getBaseClasses,
  getInstanceSummary,
  getLostAttributes,
  getMismatches,
  getSplattributesOfCall,
  listArgumentReads,
  listGivenBlocks,
  listIntendedArguments,
  listPositionalNames,
  proveUnread,
  reliesOn,
  type Override,
} from '../checker/contracts/index.ts';
export {
  describeCalleeFiles,
  evaluate,
  getBranches,
  getEvaluator,
  getExpression,
  getHelper,
  getInvocationsByNode,
  getKeyword,
  getLiteral,
  getMember,
  getParamSource,
  getReads,
  isBareCall,
  isContent,
  isFreeName,
  isNothing,
  isNullish,
  listInvocations,
  listOptions,
  listPossibleComponents,
  resolveFreeCallee,
  resolvesTo,
  type Argument,
  type ClosedValue,
  type ComponentValue,
  type Invocation,
  type Read,
  type Value,
} from '../checker/evaluation/index.ts';
export {
  findAbsentAction,
  findMethod,
  findNonFunction,
  findUndeclaredParam,
  getClosedOptions,
  getLiterals,
  getMemberTable,
  getRouteNames,
  getThisProperties,
  hasMember,
  isLiteralObject,
  isTextCertain,
  listBareValues,
  listCalleeSignatures,
  listFunctionSlots,
  listMemberAccesses,
  listPropertyReads,
  listRoutesRendering,
  mayBePassedUnseen,
  mayRenderOutsideRoute,
  proveMemberAbsent,
  type FunctionSlot,
  type MemberAccess,
  type MemberTable,
  type PossibleLiteral,
  type PropertyRead,
  type ThisProperties,
} from '../checker/inference/index.ts';
export {
  hasThisFallback,
  IMPLICIT_ROUTES,
  isMainTemplate,
  isTestModule,
  mayBeTransformed,
  nameToTag,
  type ClassDefinition,
} from '../checker/resolve/index.ts';
export {
  canBeActiveWith,
  listDestinations,
  lookUpRoute,
  type Destination,
  type EnteredRoute,
} from '../checker/routes/index.ts';
export { getArgumentType, getDeprecation, getSignature, isClosedObject } from '../checker/types/index.ts';
export {
  checkTemplateUsage,
  findCallsTowards,
  findUnrenderedTemplate,
  listArgumentsPassedBy,
  listArgumentsPassedTo,
  listCallers,
  proveCallersKnown,
  type CallSite,
} from '../checker/usage/index.ts';
export {
  findAttribute,
  getString,
  isBlank,
  isCall,
  printPath,
  type AttrNode,
  type BlockParam,
  type Call,
  type ElementNode,
  type Node,
  type PathExpression,
} from '../extract/template/nodes.ts';
export {
  findNodes,
  getOutline,
  getParent,
  getParentOrSelf,
  getTagHead,
  isNamedBlock,
  listAncestors,
  listBlockParamsInScope,
} from '../extract/template/outline.ts';
export { readMessageArguments, type MessageArguments } from '../extract/translations.ts';
export { getComplexity } from '../graph/catalog/index.ts';
export {
  DEFINED_NAMES,
  findTargetsOfComponent,
  getSettingsWithTargets,
  isNamed,
  listTargetsOfFile,
  type DefinedKind,
  type Membership,
} from '../graph/policy/index.ts';
export {
  crossesComponents,
  describeElement,
  findNesting,
  getContentModel,
  getIdTexts,
  ID_REFERENCES,
  INTERACTIVE,
  isOnCycle,
  listCertainCalls,
  listNestedControls,
  listPlacedElements,
  proveIdAbsent,
  type CertainCall,
  type Element,
  type IdPart,
  type Nesting,
  type PlacedNode,
} from '../graph/rendering/index.ts';
export {
  INTL_OPTIONS,
  listResourceUses,
  listTranslationsOfFile,
  lookUpIcon,
  lookUpUrl,
  mayBeLeftOutOfBuild,
  mayComeFromUnseenApp,
  proveTranslationsKnown,
  toCurrentSyntax,
  type ResourceName,
  type ResourceUse,
  type Translation,
  type Translations,
} from '../graph/resources/index.ts';
export {
  describeSheetPosition,
  findScopedClassHelper,
  getScopedCssBuildOfFile,
  getWordText,
  isGlobalClass,
  isHelperName,
  listClassWords,
  listHelperCalls,
  listSheetsDefining,
  listStyleScopes,
  listStyleToolsOfTemplate,
  listUndefinedClasses,
  listUnscopedClasses,
  listUnscopedStyles,
  listUnusedSelectors,
  printWord,
  proveNotGlobal,
  type NotGlobalProof,
  type UnscopedClasses,
  type WordPart,
} from '../graph/styles/index.ts';
export type { Settings } from '../project/settings.ts';
export {
  createFileIndex,
  getSavedVersion,
  isLocalFile,
  listSourceFiles,
  query,
  type Graph,
  type Template,
} from '../state/index.ts';
export { CASE_NAMES, convertCase, hasCase, type Case } from '../support/cases.ts';
export {
  findReachable,
  findShortestPath,
  getOnlyItem,
  getOrCompute,
  groupBy,
  once,
  own,
  unique,
} from '../support/collections.ts';
export { insert, replace, type Edit } from '../support/edits.ts';
export { didYouMean, findClosest, getLetters, isSoleRespelling } from '../support/suggest.ts';
export { getFirstPart, words } from '../support/text.ts';
export { formatChain, formatList, pluralize } from '../support/wording.ts';
export { createOrderOptionsSchema, getReordering, listItems, listJoinedClasses, Wrapper } from '../tailwind/index.ts';
export {
  defineRule,
  type Preset,
  type Report,
  type Rule,
  type RuleContext,
  type RuleInvocation,
  type Visitor,
} from './define.ts';
export { listDirectives, type Directive } from './directives.ts';
export { createNameChange, createRenaming, hasValue, toArgument, type Suggestion } from './edits.ts';
export { hasNamesake, isSolePlainRespelling, offerChange, offerKeyChange } from './fixes.ts';
export { isExcusedFromTypes } from './glint.ts';
export { reportIgnoredArguments } from './ignored-arguments.ts';
export { defineLoader, type Loader, type LoaderContext } from './loaders.ts';
export { checkOptions, type Severity } from './options.ts';
export { findBareNameCandidates, findRouteGives, isPassedByCallers, isSureProperty } from './property-fixes.ts';
export { checkResourceUse, type ResourceFault } from './resources.ts';
export { runRule, type Finding, type Run } from './run.ts';
export { listLikelySources, listSourcesAt, listSourcesBelow, shortenToSource } from './sources.ts';
export { fixFile, lintFile, type ActiveRule, type FileFinding } from './standalone.ts';
export { reportUnknownNames } from './unknown-names.ts';
export { findPropertyMeantBy, isOfRoute, mayBeUnusedOption } from './unknown-properties.ts';
export { lintModule, listLintedTemplates, mayHaveTemplates } from './whole-file.ts';
