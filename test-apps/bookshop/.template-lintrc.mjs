// In your own app: plugins: ['ember-template-lint-plugin-crosscheck']
import crosscheck from '../../dist/lib/bundle/plugin.js';

export default { plugins: [crosscheck], extends: ['crosscheck:strict'] };
