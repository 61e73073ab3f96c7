// Which class goes with which template.
export {
  BUILT_INS,
  getComponentOfClass,
  findComponentOfFile,
  listComponentsNamed,
  listComponentsOfMatch,
  getTemplateOnlyComponent,
  type Component,
} from './components.ts';
export { getComponentKind, explainWhyTemplateUnknown } from './kinds.ts';
export { findInheritedMember, getClassHierarchy, type ClassHierarchy } from './hierarchy.ts';
export { getComponentName } from './names.ts';
export { getComponentFile, listOwners } from './owners.ts';
export { REOPEN, listReopenings, listUsualReopenings } from './reopened.ts';
export { listClassesInheritingFrom, listSubclasses } from './subclasses.ts';
