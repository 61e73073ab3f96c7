module.exports = {
  plugins: ['ember-template-lint-plugin-crosscheck'],
  extends: ['crosscheck:strict'],
};
