// The one module that a rule imports, and the means for a host to run a rule.
export type { Component } from '../checker/components/index.ts';
export {
  isAttributeOfTag,
  listGivenBlocks,
  SWITCHES,
  type BuiltInContract,
  type Override,
} from '../checker/contracts/index.ts';
export {
  getExpression,
  getLiteral,
  isBareCall,
  isFreeName,
  listPossibleComponents,
  type Argument,
  type ComponentValue,
  type Invocation,
  type UnknownName,
  type Value,
} from '../checker/evaluation/index.ts';
export type { FunctionSlot, StrictModeFault } from '../checker/calls/index.ts';
export { isLiteralObject, type MemberTable } from '../checker/inference/index.ts';
export type { MisspeltRoute } from '../checker/links/index.ts';
export type { AbsentMember, MemberAccess, ThisProperties, UnknownProperty } from '../checker/members/index.ts';
export { isBoolean, type Lookup, type PossibleLiteral } from '../checker/strings/index.ts';
export { dasherize, isMainTemplate, nameToTag, type NameKind } from '../checker/resolve/index.ts';
export { findRouteMeantBy } from '../checker/routes/index.ts';
export type { MissingImportAdvice } from '../checker/usage/index.ts';
export type { WrittenName } from '../extract/facts.ts';
export {
  findAttribute,
  forEachNode,
  getString,
  isBlank,
  isCall,
  printPath,
  type BlockParam,
  type AttrNode,
  type Call,
  type ElementNode,
  type HashPair,
  type Node,
  type PathExpression,
} from '../extract/template/nodes.ts';
export {
  getOutline,
  getParentOrSelf,
  getTagHead,
  isNamedBlock,
  listAncestors,
  listBlockParamsInScope,
} from '../extract/template/outline.ts';
export type { DefinedKind, Limits } from '../graph/policy/index.ts';
export { ID_REFERENCES } from '../graph/rendering/index.ts';
export {
  INTL_OPTIONS,
  type Message,
  type ResourceName,
  type ResourceUse,
  type Translations,
} from '../graph/resources/index.ts';
export { isHelperName, printWord, type UnscopedClasses, type WordPart } from '../graph/styles/index.ts';
export { ARRAY_MEMBERS } from '../libraries/index.ts';
export type { Template } from '../state/index.ts';
export { CASE_NAMES, convertCase, hasCase, type Case } from '../support/cases.ts';
export { findFirst, getOnlyItem, once, own, unique } from '../support/collections.ts';
export { insert, replace, type Edit } from '../support/edits.ts';
export { isSlip } from '../support/slips.ts';
export {
  findClosest,
  getLetters,
  isSolePlainRespelling,
  isSoleRespelling,
  normalizeSpelling,
} from '../support/suggest.ts';
export { getFirstPart, getLastPart, words } from '../support/text.ts';
export { formatChain, formatList, pluralize } from '../support/wording.ts';
export { createOrderOptionsSchema, listItems, Wrapper } from '../tailwind/index.ts';
export { listAcceptedSources, withoutAcceptedInTemplate } from './baseline.ts';
export { Checker } from './checker.ts';
export {
  defineRule,
  type Advice,
  type Context,
  type Preset,
  type Report,
  type ReportById,
  type Rule,
  type RuleContext,
  type RuleInvocation,
  type ScriptContext,
  type ScriptReport,
  type ScriptVisitor,
  type Visitor,
  type Wording,
} from './define.ts';
export { listDirectives, type Directive } from './directives.ts';
export { createNameChange, createRenaming, hasValue, toArgument, type Suggestion } from './edits.ts';
export { hasNamesake, offerChange, offerKeyChange } from './fixes.ts';
export { isExcusedFromTypes } from './glint.ts';
export { defineLoader, type Loader, type LoaderContext } from './loaders.ts';
export { formatMessage, getFindingKind } from './messages.ts';
export { checkOptions, type Severity } from './options.ts';
export { ProjectChecker } from './project-checker.ts';
export type { Finding, Run } from './findings.ts';
export { runRule } from './run.ts';
export { mayReportOnScript } from './scripts.ts';
export { listLikelySources, listSourcesAt, listSourcesBelow, shortenToSource } from './sources.ts';
export { fixFile, lintFile, PARSE_ERROR, type ActiveRule, type FileFinding } from './standalone.ts';
export { lintModule, listLintedTemplates, mayHaveTemplates } from './whole-file.ts';
