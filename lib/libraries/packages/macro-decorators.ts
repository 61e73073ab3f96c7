import { words } from '../../support/text.ts';
import { defineLibrary, type ExportDeclaration, type MemberDeclaration } from '../define.ts';

const declareMacros = (names: string, member: MemberDeclaration): Record<string, ExportDeclaration> =>
  Object.fromEntries(words(names).map((name) => [`macro-decorators#${name}`, { member, takesKeys: 'first' }]));

export default defineLibrary({
  packages: ['macro-decorators'],
  exports: {
    ...declareMacros('alias deprecatingAlias', { kind: 'alias', writesThrough: true }),
    ...declareMacros('reads', { kind: 'alias', takesDefault: true }),
    ...declareMacros('overridableReads', { kind: 'alias', isOverridable: true }),
    ...declareMacros('or', { kind: 'first-truthy' }),
    ...declareMacros('diff filter filterBy intersect sort sortBy unique uniqueBy', { kind: 'items' }),
  },
});
