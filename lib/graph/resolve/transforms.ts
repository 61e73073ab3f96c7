// The names that addons may handle as they rewrite templates.
import { query, type Graph, type Module } from '../../state/index.ts';
import { buildScriptsWith } from './build-hooks.ts';
import { knownAddon } from './known-addons.ts';
import { resolversOf, type Resolver } from './resolvers.ts';

/** The strings in an addon that rewrites templates. Any of them may be a keyword that it handles. */
export const transformedNamesIn = query((graph, { addons }: Resolver): Set<string> => {
  const scripts = addons
    .filter(({ name }) => !knownAddon(name))
    .flatMap((addon) => buildScriptsWith(graph, addon, ['htmlbars-ast-plugin']));
  return new Set(scripts.flatMap(({ facts }) => facts.strings));
});

export const mayBeTransformed = (graph: Graph, { file }: Module, name: string): boolean =>
  resolversOf(graph, file).some((resolver) => transformedNamesIn(graph, resolver).has(name));
