// The value of a name that the resolver looks up.
import { prove, query, unknown, type Graph, type Module, type Template } from '../../state/index.ts';
import { BUILT_INS, listComponentsOfMatch } from '../components/index.ts';
import {
  hasThisFallback,
  lookUp,
  resolveLoose,
  listResolvers,
  type ResolvedName,
  type NameKind,
} from '../resolve/index.ts';
import { createUnion } from './unions.ts';
import { createComponentValue, DYNAMIC, type Value } from './value.ts';

const UNREADABLE = unknown('the module of a component cannot be read');

const evaluateResolvedName = query((graph, match: ResolvedName): Value =>
  match.kind === 'component'
    ? createUnion(
        listComponentsOfMatch(graph, match).map((component) =>
          component ? createComponentValue(component) : UNREADABLE,
        ),
      )
    : { kind: 'helper', name: match.name, files: match.modules },
);

export function evaluateLooseName(
  graph: Graph,
  module: Module,
  kinds: NameKind[],
  name: string,
  isString = false,
): Value {
  const resolution = resolveLoose(graph, module, kinds, name, isString);
  if (resolution.kind === 'built-in') return createComponentValue(BUILT_INS[resolution.name]);
  return resolution.kind === 'files'
    ? createUnion(resolution.matches.map((match) => evaluateResolvedName(graph, match)))
    : resolution;
}

/** The head of a dotted tag must be `this`, an argument or a block param, or the template does not compile. */
export function evaluateFreeTagHead(graph: Graph, module: Module, head: string): Value {
  const proof = prove({ thisFallback: () => hasThisFallback(graph, module) && DYNAMIC });
  return proof.kind === 'proof' ? { kind: 'missing', name: head, proof, candidates: () => [] } : proof;
}

/** Whether a file of the project or of an addon has a name as one of these kinds, whatever Ember means by it. */
export const resolvesTo = (graph: Graph, { module, facts }: Template, kinds: NameKind[], name: string): boolean =>
  !facts.isStrict &&
  listResolvers(graph, module.file).some((resolver) => kinds.some((kind) => lookUp(graph, resolver, kind, name)));
