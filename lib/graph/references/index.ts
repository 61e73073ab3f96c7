// Who reads, writes or names something.
export { codeOf } from './code.ts';
export {
  callsMethod,
  findReferences,
  hasKeyIn,
  hasReference,
  spells,
  usesMemberOf,
  type Spelling,
} from './references.ts';
export {
  filesWithTemplates,
  findPossibleCallers,
  findPossibleCallersAtStartUp,
  findPossibleCallersInApps,
  installedModulesInReach,
  mayCallMethod,
  mayHoldTemplate,
  modulesInReach,
  modulesMentioning,
  modulesWithWord,
} from './search.ts';
