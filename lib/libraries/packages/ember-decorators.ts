import { words } from '../../support/text.ts';
import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['@ember-decorators/*'],
  hasPlainMacros: true,
  hasPlainClassDecorators: true,
  exports: {
    ...declareEach('@ember-decorators/service#service @ember-decorators/service#inject', {
      member: { kind: 'service' },
    }),
    ...Object.fromEntries(
      words('attributeBindings classNameBindings classNames layout tagName').map((sets) => [
        `@ember-decorators/component#${sets}`,
        { sets },
      ]),
    ),
  },
});
