// The names that lead nowhere, and the modules that each may be meant for.
import { listLocalModules, projectQuery, type Module } from '../../state/index.ts';
import { groupBy, once } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { normalizeSpelling } from '../../support/suggest.ts';
import { listUnknownNames } from '../evaluation/index.ts';
import { getNameOfFile, resolveImport, tagToName } from '../resolve/index.ts';
import { getModulesByName } from './module-uses.ts';
import { listImportLinks } from './unresolved-imports.ts';

/** A call with a typo or with no import, or an import of a file that is not there. */
export interface BrokenCall {
  module: Module;
  written: string;
  suspects: Module[];
}

export const listBrokenCalls = projectQuery((graph): BrokenCall[] => {
  const listSpellings = ({ file, facts }: Module): string[] => {
    const name = getNameOfFile(graph, file) ?? basename(withoutExtension(file));
    return [name, basename(name), ...Object.keys(facts.exports).filter((each) => each !== 'default')];
  };
  const getBySpelling = once(() =>
    groupBy(
      listLocalModules(graph).flatMap((module) => listSpellings(module).map((spelling) => ({ module, spelling }))),
      ({ spelling }) => normalizeSpelling(spelling),
    ),
  );
  const listSpeltLike = (written: string): Module[] =>
    [written, basename(withoutExtension(written))]
      .flatMap((text) => getBySpelling().get(normalizeSpelling(text)) ?? [])
      .map(({ module }) => module);
  return listLocalModules(graph).flatMap((module) => {
    const called = module.templates.flatMap((template) => listUnknownNames(graph, template));
    const imported = listImportLinks(module.facts)
      .filter(({ source }) => resolveImport(graph, module.file, source).kind === 'missing')
      .map(({ source }) => ({ name: source, suggestion: undefined }));
    return [...called, ...imported].map(({ name, suggestion }) => {
      const named = (suggestion && getModulesByName(graph).get(tagToName(suggestion))) || [];
      // Only a component is called dead by a rule, or deleted by `prune`.
      const offered = named.filter(({ file }) => getNameOfFile(graph, file) !== undefined);
      return {
        module,
        written: name,
        suspects: [...offered, ...listSpeltLike(name)].filter((each) => each !== module),
      };
    });
  });
});
