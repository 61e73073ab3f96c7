// The arguments, blocks, attributes and properties of a component.
export { argumentsOf, positionalNamesOf } from './arguments.ts';
export { splattributesAt, splattributesOf, wrapperTagAt } from './attributes.ts';
export { blocksGivenBy, blocksOf } from './blocks.ts';
export { classesBehind, classicSetting, instanceOf } from './instance.ts';
export { argumentsMeantBy, mismatchesAt } from './mismatches.ts';
export { propertiesOfThis } from './properties.ts';
export { deprecationOf, signatureOf } from './signature.ts';
