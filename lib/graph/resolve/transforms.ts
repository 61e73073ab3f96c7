// The names that addons may handle as they rewrite templates.
import { query } from '../../state/index.ts';
import { reachableFrom } from '../../support/collections.ts';
import { buildFileWith } from './blind-spots.ts';
import { importedFile } from './imports.ts';
import type { Resolver } from './resolvers.ts';

/** The strings in an addon that rewrites templates. Any of them may be a keyword that it handles. */
export const transformedNamesIn = query((graph, resolver: Resolver): Set<string> => {
  const required = (file: string): string[] =>
    graph.store
      .moduleAt(file)
      .facts.imports.filter(({ source }) => source.startsWith('.'))
      .flatMap(({ source }) => importedFile(graph, file, source, 'build') ?? []);
  const mains = resolver.addons.flatMap((addon) => buildFileWith(graph, addon, ['htmlbars-ast-plugin']) ?? []);
  return new Set([...reachableFrom(mains, required)].flatMap((file) => graph.store.moduleAt(file).facts.strings));
});
