// The value of a name that the resolver looks up.
import { query, unknown, type Graph, type Module } from '../../state/index.ts';
import { BUILT_INS, componentsOfMatch } from '../components/index.ts';
import { resolveLoose, type Match, type NameKind } from '../resolve/index.ts';
import { componentValue, either, type Value } from './value.ts';

const UNREADABLE = unknown('the module of a component cannot be read');

const valueOfMatch = query((graph, match: Match): Value =>
  match.kind === 'component'
    ? either(componentsOfMatch(graph, match).map((component) => (component ? componentValue(component) : UNREADABLE)))
    : { kind: 'helper', name: match.name, files: match.modules },
);

export function valueOfLooseName(graph: Graph, module: Module, kinds: NameKind[], name: string): Value {
  const resolution = resolveLoose(graph, module, kinds, name);
  if (resolution.kind === 'built-in') return componentValue(BUILT_INS[resolution.name]);
  return resolution.kind === 'files'
    ? either(resolution.matches.map((match) => valueOfMatch(graph, match)))
    : resolution;
}
