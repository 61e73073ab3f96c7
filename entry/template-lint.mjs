// ember-template-lint finds a plugin by `main`, which names this file without its extension. From version 4 it tries
// `.mjs`. An older one does not, and goes on to the folder of the same name.
export { default } from '../dist/lib/bundle/plugin.js';
