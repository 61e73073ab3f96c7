// The arguments, blocks, attributes and properties of a component.
export { callsOwnCode } from './advice.ts';
export { argumentsOf } from './arguments.ts';
export { splattributesAt, splattributesOf, wrapperTagAt } from './attributes.ts';
export { blocksGivenBy, blocksOf, closedBlocksAt } from './blocks.ts';
export {
  declaredTypeOf,
  declaredTypeOfArgument,
  declaredTypeOfBlockParam,
  fileDeclaringArgument,
  type DeclaredType,
} from './declared-types.ts';
export { classesBehind, classicSetting, instanceOf } from './instance.ts';
export { argumentsMeantBy, mismatchesAt } from './mismatches.ts';
export { reliesOn } from './needs.ts';
export { positionalNamesOf } from './positionals.ts';
export { isSpeltInReach, modulesImportedBy, modulesInReach, spells } from './reach.ts';
export { addonReopeningsOf } from './reopenings.ts';
export { deprecationOf, signatureOf } from './signature.ts';
export { HANDS_THIS_ON, mayBuildKey, trailOf, type Trail } from './trail.ts';
