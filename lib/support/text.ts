/** Gets the text up to the first separator, or all of it. */
export const getFirstPart = (text: string, separator: string | RegExp): string => text.split(separator, 1).join('');

/** Gets the text after the last separator, or all of it. */
export const getLastPart = (text: string, separator: string | RegExp): string =>
  text.split(separator).slice(-1).join('');

export const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);
