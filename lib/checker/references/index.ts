// Who reads, writes or names something.
export { reparse } from './reparse.ts';
export {
  callsMethod,
  findReferences,
  hasKeyIn,
  hasReference,
  namesMember,
  usesMemberOf,
  type Spelling,
} from './references.ts';
export {
  listFilesWithTemplates,
  findPossibleCallers,
  findPossibleCallersAtStartUp,
  findPossibleCallersInApps,
  findInstalledModulesInReach,
  mayCallMethod,
  mayHoldTemplate,
  findModulesInReach,
  findModulesWithText,
  findModulesWithWord,
} from './search.ts';
