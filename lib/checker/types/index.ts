// Reads TypeScript types, and the signatures of components.
export { isClosedObject } from './algebra.ts';
export { isMergedWithInterface, resolveType } from './resolve-type.ts';
export { getArgumentType, getBlockParamType, getDeprecation, getSignature } from './signature.ts';
