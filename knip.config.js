export default {
  entry: [
    'lib/api/{index,policy,testing}.ts',
    'lib/hosts/{eslint,template-lint,vite}/plugin.ts',
    'lib/hosts/cli/{bin,page/script}.ts',
    'lib/**/*-thread.ts',
    'scripts/*.mjs',
    'scripts/bench/{index.mjs,edit.mjs,probe.cjs}',
    'test/**/*.test.js',
    'test/released/record.js',
    // Loaded by path, in a process of their own.
    'test/support/{coverage,*-build}.js',
    'test/support/{failing-read,interrupt,save-at-read}.cjs',
  ],
  project: ['{configs,lib,rules,scripts,test}/**/*'],
  paths: { '#built/*': ['./*'] },
  ignoreExportsUsedInFile: { interface: true, type: true },
  // Each of these is loaded by a name in a string.
  ignoreDependencies: [
    '@markuplint/html-spec',
    'cytoscape-dagre',
    'ember-eslint-parser',
    'ember-resolver',
    'ember-template-lint-5',
    'ember-template-lint-6',
    'eslint-8',
    'eslint-9',
    'qunit',
    'tailwindcss',
    'tailwindcss-3',
  ],
};
