// Written by `npm run generate`, from the files in packages/.
import type { Library } from './define.ts';
import classNames from './packages/class-names.ts';
import conventions from './packages/conventions.ts';
import cssFrameworks from './packages/css-frameworks.ts';
import ember from './packages/ember.ts';
import emberArgTypes from './packages/ember-arg-types.ts';
import emberAsyncData from './packages/ember-async-data.ts';
import emberBootstrap from './packages/ember-bootstrap.ts';
import emberChangeset from './packages/ember-changeset.ts';
import emberClassicDecorator from './packages/ember-classic-decorator.ts';
import emberCliAddonDocs from './packages/ember-cli-addon-docs.ts';
import emberCliHtmlbars from './packages/ember-cli-htmlbars.ts';
import emberCodeSnippet from './packages/ember-code-snippet.ts';
import emberComponentCss from './packages/ember-component-css.ts';
import emberComposableHelpers from './packages/ember-composable-helpers.ts';
import emberConcurrency from './packages/ember-concurrency.ts';
import emberCpValidations from './packages/ember-cp-validations.ts';
import emberCssModules from './packages/ember-css-modules.ts';
import emberData from './packages/ember-data.ts';
import emberDataModelFragments from './packages/ember-data-model-fragments.ts';
import emberDecorators from './packages/ember-decorators.ts';
import emberElementHelper from './packages/ember-element-helper.ts';
import emberEngines from './packages/ember-engines.ts';
import emberInElementPolyfill from './packages/ember-in-element-polyfill.ts';
import emberInlineSvg from './packages/ember-inline-svg.ts';
import emberIntl from './packages/ember-intl.ts';
import emberLet from './packages/ember-let.ts';
import emberMaybeInElement from './packages/ember-maybe-in-element.ts';
import emberModifier from './packages/ember-modifier.ts';
import emberPaper from './packages/ember-paper.ts';
import emberPowerSelect from './packages/ember-power-select.ts';
import emberPromiseHelpers from './packages/ember-promise-helpers.ts';
import emberRefBucket from './packages/ember-ref-bucket.ts';
import emberRefModifier from './packages/ember-ref-modifier.ts';
import emberRenderModifiers from './packages/ember-render-modifiers.ts';
import emberRouteTemplate from './packages/ember-route-template.ts';
import emberScopedCss from './packages/ember-scoped-css.ts';
import emberSetHelper from './packages/ember-set-helper.ts';
import emberSvgJar from './packages/ember-svg-jar.ts';
import emberTemplateAction from './packages/ember-template-action.ts';
import emberTemplateComponentImport from './packages/ember-template-component-import.ts';
import emberThisFallback from './packages/ember-this-fallback.ts';
import emberTruthHelpers from './packages/ember-truth-helpers.ts';
import embroiderCssModules from './packages/embroider-css-modules.ts';
import embroiderMacros from './packages/embroider-macros.ts';
import embroiderUtil from './packages/embroider-util.ts';
import legacyPrototypeExtensions from './packages/legacy-prototype-extensions.ts';
import macroDecorators from './packages/macro-decorators.ts';
import plainBuilds from './packages/plain-builds.ts';
import portals from './packages/portals.ts';
import reactiveweb from './packages/reactiveweb.ts';
import routeHelpers from './packages/route-helpers.ts';
import trackedBuiltIns from './packages/tracked-built-ins.ts';
import trackedToolbox from './packages/tracked-toolbox.ts';

export const LIBRARIES: Library[] = [
  classNames,
  conventions,
  cssFrameworks,
  ember,
  emberArgTypes,
  emberAsyncData,
  emberBootstrap,
  emberChangeset,
  emberClassicDecorator,
  emberCliAddonDocs,
  emberCliHtmlbars,
  emberCodeSnippet,
  emberComponentCss,
  emberComposableHelpers,
  emberConcurrency,
  emberCpValidations,
  emberCssModules,
  emberData,
  emberDataModelFragments,
  emberDecorators,
  emberElementHelper,
  emberEngines,
  emberInElementPolyfill,
  emberInlineSvg,
  emberIntl,
  emberLet,
  emberMaybeInElement,
  emberModifier,
  emberPaper,
  emberPowerSelect,
  emberPromiseHelpers,
  emberRefBucket,
  emberRefModifier,
  emberRenderModifiers,
  emberRouteTemplate,
  emberScopedCss,
  emberSetHelper,
  emberSvgJar,
  emberTemplateAction,
  emberTemplateComponentImport,
  emberThisFallback,
  emberTruthHelpers,
  embroiderCssModules,
  embroiderMacros,
  embroiderUtil,
  legacyPrototypeExtensions,
  macroDecorators,
  plainBuilds,
  portals,
  reactiveweb,
  routeHelpers,
  trackedBuiltIns,
  trackedToolbox,
];
