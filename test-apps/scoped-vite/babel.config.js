import { buildMacros } from '@embroider/macros/babel';
import { scopedCSS } from 'ember-scoped-css/babel';

const macros = buildMacros();

export default {
  plugins: [
    scopedCSS(),
    [
      'babel-plugin-ember-template-compilation',
      {
        compilerPath: 'ember-source/dist/ember-template-compiler.js',
        transforms: [scopedCSS.template({}), ...macros.templateMacros],
      },
    ],
    ...macros.babelMacros,
  ],
  generatorOpts: { compact: false },
};
