// Naming styles.

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const CASES = {
  camelCase: {
    pattern: /^\p{Ll}[\p{L}\p{N}]*$/u,
    join: ([first = '', ...rest]: string[]) => first + rest.map(capitalize).join(''),
  },
  PascalCase: { pattern: /^\p{Lu}[\p{L}\p{N}]*$/u, join: (parts: string[]) => parts.map(capitalize).join('') },
  snake_case: { pattern: /^[\p{Ll}\p{N}]+(_[\p{Ll}\p{N}]+)*$/u, join: (parts: string[]) => parts.join('_') },
  SCREAMING_SNAKE_CASE: {
    pattern: /^[\p{Lu}\p{N}]+(_[\p{Lu}\p{N}]+)*$/u,
    join: (parts: string[]) => parts.join('_').toUpperCase(),
  },
  'kebab-case': { pattern: /^[\p{Ll}\p{N}]+(-[\p{Ll}\p{N}]+)*$/u, join: (parts: string[]) => parts.join('-') },
};

export type Case = keyof typeof CASES;

export const CASE_NAMES = Object.keys(CASES) as [Case, ...Case[]];

const trimLeadingUnderscores = (name: string): string => name.replace(/^_+/, '');

/** Whether a name is written in a style. Ignores leading underscores. */
export const hasCase = (name: string, style: Case): boolean =>
  trimLeadingUnderscores(name) === '' || CASES[style].pattern.test(trimLeadingUnderscores(name));

/** Rewrites a name in a style. Returns undefined if it has characters that the style does not allow. */
export function convertCase(name: string, style: Case): string | undefined {
  const bare = trimLeadingUnderscores(name);
  const parts = bare.split(/[-_\s]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter(Boolean);
  const result = name.slice(0, name.length - bare.length) + CASES[style].join(parts.map((part) => part.toLowerCase()));
  return hasCase(result, style) ? result : undefined;
}
