// The edits that a rename makes in Glint's registry, which gives the types of the names in loose templates.
import { getLanguage } from '../../extract/index.ts';
import { listRegistryKeys } from '../../extract/script/glint-registry.ts';
import { listComponentsOfMatch } from '../../checker/components/index.ts';
import { lookUp, tagToName, listResolvers, listSpellings, nameToTag } from '../../checker/resolve/index.ts';
import type { Graph } from '../../state/index.ts';
import { replace, type Edit } from '../../support/edits.ts';
import type { Renaming } from './moves.ts';

/** Whether the old name means the component in a file. Another app of the workspace may have its own of that name. */
function isNameOfIt(graph: Graph, file: string, { component, from, moves }: Renaming): boolean {
  const { project } = graph;
  if ([...moves.keys()].some((moved) => project.findPackage(moved) === project.findPackage(file))) return true;
  return listResolvers(graph, file)
    .flatMap((resolver) => lookUp(graph, resolver, 'component', from) ?? [])
    .some((match) => listComponentsOfMatch(graph, match).includes(component));
}

function respell(key: string, { from, to }: Renaming): string | undefined {
  if (listSpellings(key).includes(from) && !/^[A-Z]/.test(key)) return to;
  return listSpellings(tagToName(key)).includes(from) ? nameToTag(to) : undefined;
}

export function listRegistryEdits(graph: Graph, file: string, text: string, renaming: Renaming): Edit[] {
  const language = getLanguage(file);
  if (language !== 'ts' && language !== 'gts' && language !== 'dts') return [];
  if (!/registry/i.test(file + text) || graph.store.getModule(file).facts.problem) return [];
  const edits = listRegistryKeys(file, language, text).flatMap(({ key, quote, isType, ...span }) => {
    const newKey = respell(key, renaming);
    if (newKey === undefined) return [];
    // As Prettier would have it: a property has quotes only if it needs them, and a type always has.
    const needsQuotes = isType || !/^[a-z]\w*$/i.test(newKey);
    return replace(span, needsQuotes ? quote + newKey + quote : newKey);
  });
  return edits.length > 0 && isNameOfIt(graph, file, renaming) ? edits : [];
}
