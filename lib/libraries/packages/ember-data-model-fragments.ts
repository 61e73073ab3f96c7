import { words } from '../../support/text.ts';
import { declareEach, defineLibrary, type ExportDeclaration } from '../define.ts';
import { MODEL, RECORD_LIST_MEMBERS } from './ember-data.ts';

/** A list of fragments has all that a list of records has. */
export const FRAGMENT_LIST_MEMBERS: ReadonlySet<string> = new Set([
  ...RECORD_LIST_MEMBERS,
  ...words('owner key addFragment removeFragment createFragment copy serialize hasDirtyAttributes rollbackAttributes'),
]);

const listIds = (name: string): string =>
  `ember-data-model-fragments/attributes#${name} ember-data-model-fragments#default.${name}`;

export default defineLibrary({
  packages: ['ember-data-model-fragments'],
  hasPlainMacros: true,
  exports: {
    ...declareEach<ExportDeclaration>(
      'ember-data-model-fragments/fragment#default ember-data-model-fragments#default.Fragment',
      {
        class: { family: 'other', parts: [MODEL], members: words('copy compare') },
      },
    ),
    ...declareEach(listIds('fragment'), { member: { kind: 'relationship', isList: false, isFragment: true } }),
    ...declareEach(listIds('fragmentArray'), { member: { kind: 'relationship', isList: true, isFragment: true } }),
  },
});
