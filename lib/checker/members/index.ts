// Which paths, properties and arguments lead to nothing.
export { findBareNameCandidates, findRouteGives } from './certain-properties.ts';
export { listPathParts } from './coverage.ts';
export { listMisspeltHashKeys } from './hash-keys.ts';
export { isOfRoute } from './intended-properties.ts';
export { listUnknownInverses } from './inverses.ts';
export { findMisreading } from './misread-arguments.ts';
export { listMisspeltKeys } from './misspelt-keys.ts';
export { listMisspeltWrites } from './misspelt-writes.ts';
export { listMemberAccesses, proveMemberAbsent, type MemberAccess } from './paths.ts';
export { getThisProperties, listPropertyReads, type ThisProperties } from './properties.ts';
export { listInvalidCalls, listUncheckedScriptReads, listUnknownScriptMembers } from './script-members.ts';
export { listUnknownThisReads } from './script-properties.ts';
export { summarizeNamedInstance } from './summary.ts';
export { isSpeltInProject } from './typos.ts';
export { listUnknownMembers, type AbsentMember } from './unknown-members.ts';
export { listUnboundNames, listUnknownProperties, type UnknownProperty } from './unknown-properties.ts';
export { listUnpassedArguments, listUnusedOptions } from './unpassed-arguments.ts';
