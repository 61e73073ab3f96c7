import { unique } from '../../support/collections.ts';

export type NameKind = 'component' | 'helper' | 'modifier';

/** `Ui::URLBox` gives `ui/u-r-l-box`, as in Ember. */
export const tagToName = (tag: string): string =>
  tag
    .replace(
      /[A-Z]/g,
      (capital, at: number) => (at > 0 && /[A-Za-z0-9]/.test(tag.charAt(at - 1)) ? '-' : '') + capital.toLowerCase(),
    )
    .replaceAll('::', '/');

export const nameToTag = (name: string): string =>
  name
    .split('/')
    .map((part) => part.replace(/(?:^|[-_])([a-z])/g, (_match, letter: string) => letter.toUpperCase()))
    .join('::');

export const underscore = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z]+)/g, '$1_$2')
    .replaceAll('-', '_')
    .toLowerCase();

export const dasherize = (name: string): string => (/[A-Z_]/.test(name) ? underscore(name).replaceAll('_', '-') : name);

/** `adminArea.users` gives `admin-area/users`, where the resolver looks for it. */
export const nameToPath = (name: string): string => dasherize(name).replaceAll('.', '/');

/** The ways that a name and its files may be written, under any resolver. */
export const listSpellings = (name: string): string[] =>
  unique([name, dasherize(name), underscore(name), name.replaceAll('-', '_')]);

export const NAME_KINDS: NameKind[] = ['component', 'helper', 'modifier'];
