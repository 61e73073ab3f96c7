// Which class goes with which template.
export {
  BUILT_INS,
  componentOfClass,
  componentOfFile,
  componentsNamed,
  componentsOfMatch,
  templateOnlyComponent,
  type Component,
} from './components.ts';
export { componentKindOf, whyTemplateUnknown } from './kinds.ts';
export { inherited, lineageOf, type Lineage } from './lineage.ts';
export { nameOf } from './names.ts';
export { fileOf, ownersOf } from './owners.ts';
export { REOPEN, reopeningsIn, usualReopeningsOf } from './reopened.ts';
export { classesFrom, subclassesOf } from './subclasses.ts';
