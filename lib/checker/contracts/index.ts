// The arguments, blocks and attributes of a component.
export { callsOwnCode } from './advice.ts';
export {
  findArgumentCall,
  findReadNeedingObject,
  getArgumentUses,
  isOnlyRenderedAsTag,
  listArgumentReads,
  isCalledUntested,
  reliesOn,
  type ArgumentCall,
  type ArgumentUses,
  SWITCHES,
} from './argument-uses.ts';
export { getArguments, proveUnread } from './arguments.ts';
export type { Override } from './attribute-targets.ts';
export { getSplattributes, getSplattributesOfCall, getWrapperTag } from './attributes.ts';
export { findClosedBlocks, getBlocks, listGivenBlocks } from './blocks.ts';
export { findIgnoredArguments, type BuiltInContract } from './built-in-components.ts';
export { completeKey } from './computed-keys.ts';
export { analyzeEscapes, mayComputeKey, THIS_ESCAPES, type EscapeSummary } from './escape-analysis.ts';
export { findFunctionUse } from './functions.ts';
export { isAttributeOfTag } from './html-attributes.ts';
export { getBaseClasses, getInstanceSummary } from './instance.ts';
export { getLostAttributes } from './lost-attributes.ts';
export { canBeArgument, getMismatches, listIntendedArguments, type Mismatch } from './mismatches.ts';
export { listPositionalNames } from './positionals.ts';
export { listModulesImportedBy, mayBeSetInReach } from './reach.ts';
export { listAddonReopenings, listStartUpModules, mayReopenWith } from './reopenings.ts';
export { findUses, findUsesOfRead, getParts, type Use } from './uses.ts';
export { listLandingTags } from './attribute-targets.ts';
