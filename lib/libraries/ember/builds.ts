// The packages that say how an app or an addon is built.
export const BUILD_PACKAGES = {
  /** Any one of these may put Embroider in charge of the build. */
  embroider: ['@embroider/core', '@embroider/compat', '@embroider/vite', '@embroider/webpack', '@embroider/test-setup'],
  embroiderCore: '@embroider/core',
  embroiderVite: '@embroider/vite',
  vite: 'vite',
  emberCli: 'ember-cli',
  /** It runs the modules of a classic build. */
  loader: 'loader.js',
  /** It compiles the `.hbs` files of a v1 addon or of an app that ember-cli builds. */
  templateCompiler: 'ember-cli-htmlbars',
  /** It makes such a build take template tags. */
  templateTags: 'ember-template-imports',
  /** The versions without which that addon stops the build. */
  neededForTemplateTags: { 'ember-cli-babel': '8.2', 'ember-cli-htmlbars': '6.3' },
  /** It lets a route have a template tag before Ember does. */
  routeTemplate: 'ember-route-template',
  /** Its `render` takes a template tag from this version. */
  testHelpers: { name: '@ember/test-helpers', from: '5.0.1' },
  /** For each tool, the plugin with which it reads template tags. */
  toolPlugins: { prettier: 'prettier-plugin-ember-template-tag', eslint: 'eslint-plugin-ember' },
  glint: '@glint/core',
  /** Glint 1 checks loose templates with it. */
  looseGlint: '@glint/environment-ember-loose',
  /** Any one of these shows that the build takes TypeScript. */
  typescript: ['ember-cli-typescript', '@tsconfig/ember', '@ember/app-tsconfig'],
};
