// The arguments, blocks, attributes and properties of a component.
export { callsOwnCode } from './advice.ts';
export { argumentsOf } from './arguments.ts';
export { splattributesAt, splattributesOf, wrapperTagAt } from './attributes.ts';
export { blocksGivenBy, blocksOf, closedBlocksAt } from './blocks.ts';
export { classesBehind, classicSetting, instanceOf } from './instance.ts';
export { argumentsMeantBy, mismatchesAt } from './mismatches.ts';
export { reliesOn } from './needs.ts';
export { positionalNamesOf } from './positionals.ts';
export { propertiesOfThis } from './properties.ts';
export { deprecationOf, signatureOf } from './signature.ts';
