import type { Rule } from '../lib/rule/define.ts';
import boundaries from './boundaries.ts';
import classOrder from './class-order.ts';
import classWrap from './class-wrap.ts';
import naming from './naming.ts';
import noDeprecated from './no-deprecated.ts';
import noDroppedAttributes from './no-dropped-attributes.ts';
import noDuplicateId from './no-duplicate-id.ts';
import noForeignClass from './no-foreign-class.ts';
import noGlobalStyle from './no-global-style.ts';
import noInvalidNesting from './no-invalid-nesting.ts';
import noMissingArgument from './no-missing-argument.ts';
import noNestedInteractive from './no-nested-interactive.ts';
import noRenderCycle from './no-render-cycle.ts';
import noRestrictedComponent from './no-restricted-component.ts';
import noUndefinedClass from './no-undefined-class.ts';
import noUnknownArgument from './no-unknown-argument.ts';
import noUnknownBlock from './no-unknown-block.ts';
import noUnknownBlockParam from './no-unknown-block-param.ts';
import noUnknownComponent from './no-unknown-component.ts';
import noUnknownHelper from './no-unknown-helper.ts';
import noUnknownModifier from './no-unknown-modifier.ts';
import noUnknownProperty from './no-unknown-property.ts';
import noUnknownRoute from './no-unknown-route.ts';
import noUnpassedArgument from './no-unpassed-argument.ts';
import noUnscopedClass from './no-unscoped-class.ts';
import noUnusedComponent from './no-unused-component.ts';
import noUnusedSelector from './no-unused-selector.ts';
import scopedClassHelper from './scoped-class-helper.ts';

export const rules: readonly Rule[] = [
  boundaries,
  classOrder,
  classWrap,
  naming,
  noDeprecated,
  noDroppedAttributes,
  noDuplicateId,
  noForeignClass,
  noGlobalStyle,
  noInvalidNesting,
  noMissingArgument,
  noNestedInteractive,
  noRenderCycle,
  noRestrictedComponent,
  noUndefinedClass,
  noUnknownArgument,
  noUnknownBlock,
  noUnknownBlockParam,
  noUnknownComponent,
  noUnknownHelper,
  noUnknownModifier,
  noUnknownProperty,
  noUnknownRoute,
  noUnpassedArgument,
  noUnscopedClass,
  noUnusedComponent,
  noUnusedSelector,
  scopedClassHelper,
];
