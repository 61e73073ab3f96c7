// All that a rule needs beside the graph, and the means for a host to run it.
export {
  findAttribute,
  isBlank,
  isCall,
  printPath,
  getString,
  type AttrNode,
  type BlockParam,
  type Call,
  type ElementNode,
  type Node,
  type PathExpression,
} from '../extract/template/nodes.ts';
export {
  listAncestors,
  listBlockParamsInScope,
  getTagHead,
  isNamedBlock,
  findNodes,
  getOutline,
  getParent,
  getParentOrSelf,
} from '../extract/template/outline.ts';
export { readMessageArguments, type MessageArguments } from '../extract/translations.ts';
export type { Settings } from '../project/settings.ts';
export {
  createFileIndex,
  isLocalFile,
  query,
  getSavedVersion,
  listSourceFiles,
  type Graph,
  type Template,
} from '../state/index.ts';
export { CASE_NAMES, hasCase, convertCase, type Case } from '../support/cases.ts';
export {
  getOrCompute,
  groupBy,
  once,
  own,
  findReachable,
  findShortestPath,
  getOnlyItem,
  unique,
} from '../support/collections.ts';
export { insert, replace, type Edit } from '../support/edits.ts';
export { findClosest, didYouMean, isSoleRespelling, getLetters } from '../support/suggest.ts';
export { getFirstPart, words } from '../support/text.ts';
export { formatChain, pluralize, formatList } from '../support/wording.ts';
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
export { hasValue, createRenaming, createNameChange, toArgument, type Suggestion } from './edits.ts';
export { offerKeyChange, offerChange, hasNamesake, isSolePlainRespelling } from './fixes.ts';
export { isExcusedFromTypes } from './glint.ts';
export { reportIgnoredArguments } from './ignored-arguments.ts';
export { defineLoader, type Loader, type LoaderContext } from './loaders.ts';
export { checkOptions, type Severity } from './options.ts';
export { findBareNameCandidates, isPassedByCallers, isSureProperty, findRouteGives } from './property-fixes.ts';
export { checkResourceUse, type ResourceFault } from './resources.ts';
export { runRule, type Finding, type Run } from './run.ts';
export { listLikelySources, listSourcesAt, listSourcesBelow, shortenToSource } from './sources.ts';
export { fixFile, lintFile, type ActiveRule, type FileFinding } from './standalone.ts';
export { reportUnknownNames } from './unknown-names.ts';
export { isOfRoute, mayBeUnusedOption, findPropertyMeantBy } from './unknown-properties.ts';
export { lintModule, listLintedTemplates, mayHaveTemplates } from './whole-file.ts';
