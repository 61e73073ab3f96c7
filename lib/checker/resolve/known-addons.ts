// What popular addons do where their code cannot tell us: a last resort.
import { findLibrary, type BuildDeclaration } from '../../libraries/index.ts';
import { listDeclaredPackages } from '../../project/package.ts';
import { query } from '../../state/index.ts';
import type { Resolver } from './resolvers.ts';

export const findKnownBuild = (name: string): BuildDeclaration | undefined => findLibrary(name)?.build;

/** Some of these are no addons in the eyes of ember-cli, but plug into Babel or Vite. */
export const listKnownBuilds = query((_graph, { pkg, addons }: Resolver): BuildDeclaration[] => {
  const declared = listDeclaredPackages(pkg);
  // An engine runs only under ember-engines, although an in-repo one leaves it to its host to declare.
  const implied = pkg.kind === 'engine' ? ['ember-engines'] : [];
  return [...declared, ...implied, ...addons.map(({ name }) => name)].flatMap((name) => findKnownBuild(name) ?? []);
});
