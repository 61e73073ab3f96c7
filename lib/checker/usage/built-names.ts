// The names that may be built from a string which is written elsewhere: a constant, a field or an argument.
import { query, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { fitsAfterHead } from '../../support/patterns.ts';
import { listInvocations } from '../evaluation/index.ts';
import { getMentions } from './mentions.ts';

/** Puts a slash on each side of each word, so that `-tile` is found in `map-tile` and not in `textile`. */
const toWords = (path: string): string => `/${path}/`.replace(/[/-]+/g, '/');

const hasAnyOf = (text: string, parts: string[]): boolean => parts.some((part) => text.includes(part));

export const hasDynamicCall = query((graph, { templates }: Module): boolean =>
  templates
    .flatMap((template) => listInvocations(graph, template))
    .some(({ role, name, callees }) => !callees && (role === 'curry' || name === 'component')),
);

/** Picks the names that some modules may build, or find among the loader's modules, with each other's strings. */
export function listBuiltNames(graph: Graph, modules: readonly Module[], names: Iterable<string>): string[] {
  const mentions = modules.map((module) => getMentions(graph, module));
  // Ids and classes are joined by dashes too, so a dash counts only beside a call that could render the name.
  const start = modules.some((module) => hasDynamicCall(graph, module)) ? /^\*[/-]/ : /^\*\//;
  const patterns = unique(mentions.flatMap((each) => each.patterns.filter((pattern) => start.test(pattern))));
  const scans = modules.some(({ facts }) => facts.scansModules);
  if (patterns.length === 0 && !scans) return [];
  const strings = new Set(mentions.flatMap((each) => each.names));
  const parts = scans ? [...strings].filter((text) => /[a-z]/.test(text)).map(toWords) : [];
  return [...names].filter(
    (name) =>
      patterns.some((pattern) => fitsAfterHead(name, pattern, strings)) || (scans && hasAnyOf(toWords(name), parts)),
  );
}
