// The names that addons may handle as they rewrite templates.
import { query } from '../../state/index.ts';
import { buildScriptsWith } from './build-hooks.ts';
import { knownAddon } from './known-addons.ts';
import type { Resolver } from './resolvers.ts';

/** The strings in an addon that rewrites templates. Any of them may be a keyword that it handles. */
export const transformedNamesIn = query((graph, { addons }: Resolver): Set<string> => {
  const scripts = addons
    .filter(({ name }) => !knownAddon(name))
    .flatMap((addon) => buildScriptsWith(graph, addon, ['htmlbars-ast-plugin']));
  return new Set(scripts.flatMap(({ facts }) => facts.strings));
});
