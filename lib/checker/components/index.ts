// Which class goes with which template.
export {
  BUILT_INS,
  findComponentOfFile,
  getComponentOfClass,
  getTemplateOnlyComponent,
  listComponentsNamed,
  listComponentsOfMatch,
  type Component,
} from './components.ts';
export { findInheritedMember, getClassHierarchy, isComponentClass, type ClassHierarchy } from './hierarchy.ts';
export { explainWhyTemplateUnknown, getComponentKind } from './kinds.ts';
export { findFileHiding, getComponentName } from './names.ts';
export { getComponentFile, listOwners } from './owners.ts';
export { listReopenings, listUsualReopenings, REOPEN } from './reopened.ts';
export { listClassesInheritingFrom, listReExports, listSubclasses } from './subclasses.ts';
export { findClassicSetting, BINDING_LISTS, getDecoratedSetting } from './classic-settings.ts';
