// All that a rule needs beside the graph, and the means for a host to run it.
export {
  attributeOf,
  isBlank,
  isCall,
  pathText,
  stringOf,
  type AttrNode,
  type BlockParam,
  type Call,
  type ElementNode,
  type Node,
  type PathExpression,
} from '../extract/template/nodes.ts';
export {
  ancestorsOf,
  blockParamsInScope,
  headOfTag,
  isNamedBlock,
  nodesOf,
  outlineOf,
  parentOf,
  parentOrSelf,
} from '../extract/template/outline.ts';
export { argumentsOfMessage, type MessageArguments } from '../extract/translations.ts';
export type { Settings } from '../project/settings.ts';
export {
  fileIndex,
  isLocalFile,
  query,
  savedVersionOf,
  sourceFiles,
  type Graph,
  type Template,
} from '../state/index.ts';
export { CASE_NAMES, hasCase, inCase, type Case } from '../support/cases.ts';
export {
  getOrCompute,
  groupedBy,
  once,
  own,
  reachableFrom,
  shortestPath,
  soleItemOf,
  unique,
} from '../support/collections.ts';
export { insert, replace, type Edit } from '../support/edits.ts';
export { closest, didYouMean, isSoleRespelling, lettersOf } from '../support/suggest.ts';
export { firstPart, words } from '../support/text.ts';
export { chainOf, counted, listOf } from '../support/wording.ts';
export {
  defineRule,
  type Preset,
  type Report,
  type Rule,
  type RuleContext,
  type RuleInvocation,
  type Visitor,
} from './define.ts';
export { directivesIn, type Directive } from './directives.ts';
export { hasValue, renaming, renamingName, toArgument, type Suggestion } from './edits.ts';
export { changeOfKey, fixOrSuggestion, hasNamesake, isSolePlainRespelling } from './fixes.ts';
export { isExcusedFromTypes } from './glint.ts';
export { reportIgnoredArguments } from './ignored-arguments.ts';
export { defineLoader, type Loader, type LoaderContext } from './loaders.ts';
export { checkedOptionsOf, type Severity } from './options.ts';
export { homesOfBareName, isPassedByCallers, isSureProperty, routeGives } from './property-fixes.ts';
export { reportOfUse, type ResourceFault } from './resources.ts';
export { runRule, type Finding, type Run } from './run.ts';
export { listLikelySources, listSourcesAt, listSourcesBelow, shortenToSource } from './sources.ts';
export { fixedTextOf, lintFile, type ActiveRule, type FileFinding } from './standalone.ts';
export { reportUnknownNames } from './unknown-names.ts';
export { isOfRoute, mayBeUnusedOption, propertyMeantBy } from './unknown-properties.ts';
export { findingsInFile, lintedTemplatesOf, mayHaveTemplates } from './whole-file.ts';
