// Addons whose build hooks only filter their own tree, or add files that templates cannot name.
import { words } from '../../support/text.ts';
import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: words(`@fortawesome/ember-fontawesome ember-asset-loader ember-auto-import
    ember-cli-app-version ember-cli-babel ember-cli-code-coverage ember-cli-deprecation-workflow ember-cli-fastboot
    ember-cli-fastboot-testing ember-cli-mirage ember-cli-string-helpers ember-cli-typescript
    ember-decorators-polyfill ember-exam ember-fetch ember-freestyle
    ember-functions-as-helper-polyfill ember-math-helpers ember-metrics ember-modal-dialog ember-named-blocks-polyfill
    ember-on-modifier ember-fn-helper-polyfill ember-angle-bracket-invocation-polyfill ember-qunit
    ember-resolver ember-service-worker ember-test-selectors ember-unique-id-helper-polyfill liquid-fire loader.js`),
  build: {},
});
