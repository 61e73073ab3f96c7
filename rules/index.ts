// Written by `npm run generate`, from the files in this folder.
import type { Rule } from '../lib/rule/index.ts';
import boundariesRule from './boundaries.ts';
import classOrderRule from './class-order.ts';
import classWrapRule from './class-wrap.ts';
import maxComplexityRule from './max-complexity.ts';
import namingRule from './naming.ts';
import noConflictingDefinitionRule from './no-conflicting-definition.ts';
import noDeprecatedRule from './no-deprecated.ts';
import noDroppedAttributesRule from './no-dropped-attributes.ts';
import noDuplicateIdRule from './no-duplicate-id.ts';
import noForeignClassRule from './no-foreign-class.ts';
import noGlobalStyleRule from './no-global-style.ts';
import noInvalidCallRule from './no-invalid-call.ts';
import noInvalidLinkRule from './no-invalid-link.ts';
import noInvalidNestingRule from './no-invalid-nesting.ts';
import noInvalidValueRule from './no-invalid-value.ts';
import noMisplacedAttributeRule from './no-misplaced-attribute.ts';
import noMissingArgumentRule from './no-missing-argument.ts';
import noNestedInteractiveRule from './no-nested-interactive.ts';
import noRenderCycleRule from './no-render-cycle.ts';
import noRestrictedComponentRule from './no-restricted-component.ts';
import noUnboundMethodRule from './no-unbound-method.ts';
import noUndefinedClassRule from './no-undefined-class.ts';
import noUnknownArgumentRule from './no-unknown-argument.ts';
import noUnknownAssetRule from './no-unknown-asset.ts';
import noUnknownBlockRule from './no-unknown-block.ts';
import noUnknownBlockParamRule from './no-unknown-block-param.ts';
import noUnknownClassRule from './no-unknown-class.ts';
import noUnknownComponentRule from './no-unknown-component.ts';
import noUnknownHelperRule from './no-unknown-helper.ts';
import noUnknownIdRule from './no-unknown-id.ts';
import noUnknownMemberRule from './no-unknown-member.ts';
import noUnknownModelRule from './no-unknown-model.ts';
import noUnknownModifierRule from './no-unknown-modifier.ts';
import noUnknownPropertyRule from './no-unknown-property.ts';
import noUnknownRouteRule from './no-unknown-route.ts';
import noUnknownRouteArgumentRule from './no-unknown-route-argument.ts';
import noUnknownServiceRule from './no-unknown-service.ts';
import noUnknownTranslationRule from './no-unknown-translation.ts';
import noUnpassedArgumentRule from './no-unpassed-argument.ts';
import noUnscopedClassRule from './no-unscoped-class.ts';
import noUnusedComponentRule from './no-unused-component.ts';
import noUnusedSelectorRule from './no-unused-selector.ts';
import noUnusedTemplateRule from './no-unused-template.ts';
import scopedClassHelperRule from './scoped-class-helper.ts';

export const rules: readonly Rule[] = [
  boundariesRule,
  classOrderRule,
  classWrapRule,
  maxComplexityRule,
  namingRule,
  noConflictingDefinitionRule,
  noDeprecatedRule,
  noDroppedAttributesRule,
  noDuplicateIdRule,
  noForeignClassRule,
  noGlobalStyleRule,
  noInvalidCallRule,
  noInvalidLinkRule,
  noInvalidNestingRule,
  noInvalidValueRule,
  noMisplacedAttributeRule,
  noMissingArgumentRule,
  noNestedInteractiveRule,
  noRenderCycleRule,
  noRestrictedComponentRule,
  noUnboundMethodRule,
  noUndefinedClassRule,
  noUnknownArgumentRule,
  noUnknownAssetRule,
  noUnknownBlockRule,
  noUnknownBlockParamRule,
  noUnknownClassRule,
  noUnknownComponentRule,
  noUnknownHelperRule,
  noUnknownIdRule,
  noUnknownMemberRule,
  noUnknownModelRule,
  noUnknownModifierRule,
  noUnknownPropertyRule,
  noUnknownRouteRule,
  noUnknownRouteArgumentRule,
  noUnknownServiceRule,
  noUnknownTranslationRule,
  noUnpassedArgumentRule,
  noUnscopedClassRule,
  noUnusedComponentRule,
  noUnusedSelectorRule,
  noUnusedTemplateRule,
  scopedClassHelperRule,
];
