// The strings that a template or a script may give, and the services, models and routes that they name.
export { findAllowedInstead, isBoolean } from './allowed-values.ts';
export { findLookupKind, findSelfOfLookup, listLookups, listNamesOfLookup, type Lookup } from './lookups.ts';
export { listTableTexts } from './tables.ts';
export { getFixedStart, getLiterals, getTexts, isTextCertain, type PossibleLiteral, type TextPart } from './texts.ts';
export { hasService, listUnknownModels, listUnknownRoutes, listUnknownServices } from './unknown-lookups.ts';
