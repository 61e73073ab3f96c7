// The names that a built string may form. A pattern has a star for each value, as in `*.fields.*`.

/** Whether a pattern has a word of its own. One such as `*.*` fits too many names to mean any. */
export const hasFixedWord = (pattern: string): boolean => /[./_-][a-z]{2}|[a-z]{2}[./_-]/i.test(pattern);

/** Whether a pattern forms a name with some text in place of each star. */
export function fitsPattern(name: string, pattern: string): boolean {
  const [start = '', ...middles] = pattern.split('*');
  const end = middles.pop();
  if (end === undefined || !name.startsWith(start)) return name === pattern;
  let at = start.length;
  for (const middle of middles) {
    at = name.indexOf(middle, at);
    if (at < 0) return false;
    at += middle.length;
  }
  return name.slice(at).endsWith(end);
}

/** Whether a pattern forms a name with one of `heads` in place of the star that it starts with. */
export function fitsAfterHead(name: string, pattern: string, heads: ReadonlySet<string>): boolean {
  const separator = /^\*([./_-])/.exec(pattern)?.[1];
  if (separator === undefined) return false;
  for (let at = name.indexOf(separator, 1); at > 0; at = name.indexOf(separator, at + 1))
    if (heads.has(name.slice(0, at)) && fitsPattern(name.slice(at), pattern.slice(1))) return true;
  return false;
}
