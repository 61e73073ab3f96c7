// The names that addons may handle as they rewrite templates.
import { query, type Graph, type Module } from '../../state/index.ts';
import { findBuildScriptsWith } from './build-hooks.ts';
import { findKnownBuild } from './known-addons.ts';
import { listResolvers, type Resolver } from './resolvers.ts';

/** The strings in an addon that rewrites templates. Any of them may be a keyword that it handles. */
export const listTransformedNames = query((graph, { addons }: Resolver): Set<string> => {
  const scripts = addons
    .filter(({ name }) => !findKnownBuild(name))
    .flatMap((addon) => findBuildScriptsWith(graph, addon, ['htmlbars-ast-plugin']));
  return new Set(scripts.flatMap(({ facts }) => facts.strings));
});

export const mayBeTransformed = (graph: Graph, { file }: Module, name: string): boolean =>
  listResolvers(graph, file).some((resolver) => listTransformedNames(graph, resolver).has(name));
