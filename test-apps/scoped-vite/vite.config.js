import './regexp-escape.js';
import { ember, extensions, hbs } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { scopedCSS } from 'ember-scoped-css/vite';

export default {
  plugins: [scopedCSS(), hbs(), ember(), babel({ babelHelpers: 'inline', extensions })],
  // The tests look for the app's CSS rules as they are written.
  build: { minify: false },
};
