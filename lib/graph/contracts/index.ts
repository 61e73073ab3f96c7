// The arguments, blocks and attributes of a component.
export { callsOwnCode } from './advice.ts';
export { argumentsOf, proveUnread } from './arguments.ts';
export { splattributesAt, splattributesOf, wrapperTagAt } from './attributes.ts';
export { blocksGivenBy, blocksOf, closedBlocksAt } from './blocks.ts';
export { ignoredArgumentsAt, type BuiltInContract } from './built-in-components.ts';
export {
  declaredTypeOf,
  declaredTypeOfArgument,
  declaredTypeOfBlockParam,
  fileDeclaringArgument,
  type DeclaredType,
} from './declared-types.ts';
export { isAttributeOfTag } from './html-attributes.ts';
export { classesBehind, classicSetting, instanceOf } from './instance.ts';
export type { Override } from './landings.ts';
export { lostAttributesAt } from './lost-attributes.ts';
export { argumentsMeantBy, canBeArgument, mismatchesAt, type Mismatch } from './mismatches.ts';
export { argumentReadsIn, readNeedingObject, reliesOn } from './needs.ts';
export { positionalNamesOf } from './positionals.ts';
export { installedModulesInReach, mayBeSetInReach, modulesImportedBy, modulesInReach, spells } from './reach.ts';
export { addonReopeningsOf } from './reopenings.ts';
export { deprecationOf, signatureOf } from './signature.ts';
export { HANDS_THIS_ON, mayBuildKey, trailOf, type Trail } from './trail.ts';
