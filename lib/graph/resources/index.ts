// Translations, icons and the files of `public/`, and the names that templates give them.
export { mayComeFromUnseenApp } from './addon-keys.ts';
export { addonsInBuild, mayBeLeftOutOfBuild } from './builds.ts';
export { isResourceFile, namesResourcesLike } from './changes.ts';
export {
  appsWithIntl,
  inCurrentSyntax,
  INTL_OPTIONS,
  proveTranslationsKnown,
  translationsFor,
  translationsOf,
  translationsOffIn,
  type Translation,
  type Translations,
} from './ember-intl.ts';
export { listIconsOff, lookUpIcon } from './icons.ts';
export { lookUpUrl } from './public-files.ts';
export { unusedResources } from './unused.ts';
export { ICON_LIBRARIES, resourceUsesAt, type ResourceName, type ResourceUse } from './uses.ts';
