// What ember-template-lint loads before version 4. It cannot load an ES module, so this file imports nothing.
throw new Error(
  'crosscheck needs ember-template-lint 4.0.0 or later, and this one is too old. Install ember-template-lint@latest, or run `ember-crosscheck check`, which needs no other tool.',
);
