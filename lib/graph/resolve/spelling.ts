export type NameKind = 'component' | 'helper' | 'modifier';

/** `Ui::URLBox` gives `ui/u-r-l-box`, as in Ember. */
export const nameOfTag = (tag: string): string =>
  tag
    .replace(
      /[A-Z]/g,
      (capital, at: number) => (at > 0 && /[A-Za-z0-9]/.test(tag.charAt(at - 1)) ? '-' : '') + capital.toLowerCase(),
    )
    .replaceAll('::', '/');

export const tagOfName = (name: string): string =>
  name
    .split('/')
    .map((part) => part.replace(/(?:^|[-_])([a-z])/g, (_match, letter: string) => letter.toUpperCase()))
    .join('::');

/** The file names that ember-resolver tries for a name. */
export function spellingsOf(name: string): string[] {
  const dashed = name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .toLowerCase()
    .replaceAll('_', '-')
    .replaceAll('.', '/');
  return [...new Set([name, dashed, dashed.replaceAll('-', '_'), name.replaceAll('-', '_')])];
}
