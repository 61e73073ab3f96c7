// Every path inside crosscheck is absolute and uses forward slashes, on Windows too.
import native, { posix } from 'node:path';

export const { basename, dirname, extname, join, relative } = posix;

const toForwardSlashes = (path: string): string => path.replaceAll('\\', '/');

export function toAbsolute(...parts: string[]): string {
  return toForwardSlashes(native.resolve(...parts.map(toForwardSlashes)));
}

export function isInside(directory: string, path: string): boolean {
  return path.startsWith(directory) && path[directory.length] === '/';
}

/** Yields the directory itself, then each one above it. */
export function* walkUpwards(directory: string): Generator<string> {
  for (let current = directory; ; current = dirname(current)) {
    yield current;
    if (current === '/' || !current.includes('/')) return;
  }
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}
