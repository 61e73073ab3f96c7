// Finds a typo in the key of a hash that a component is given, as in `<Tip @options={{hash palcement="top"}} />`.
import { isCall, type Call, type HashPair, type Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { isMistyped } from '../../support/slips.ts';
import { normalizeSpelling } from '../../support/suggest.ts';
import type { Component } from '../components/index.ts';
import { getArgumentUses } from '../contracts/index.ts';
import {
  getExpression,
  getHelper,
  listInvocations,
  listOptions,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { resolveValue } from '../inference/index.ts';
import { findModulesWithWord, namesMember } from '../references/index.ts';
import { getArgumentType } from '../types/index.ts';
import { isAbsentWhereKnown } from './typos.ts';

export interface MisspeltHashKey {
  pair: HashPair;
  /** The call, and the name of its argument that holds the hash. */
  call: Invocation;
  argument: string;
  meant: string;
}

/** A hash, with the type that its place has and the keys that are read of it. */
interface GivenHash {
  hash: Call;
  getType(): Value;
  listReadKeys(): string[];
}

/** Lists the hashes that a node is, or holds in a list or in another hash. */
function listHashes(
  graph: Graph,
  template: Template,
  node: Node | undefined,
  place: Omit<GivenHash, 'hash'>,
): GivenHash[] {
  if (!node || !isCall(node)) return [];
  const listInner = (inner: Node, getType: () => Value): GivenHash[] =>
    listHashes(graph, template, inner, { getType, listReadKeys: () => [] });
  const result = getHelper(graph, template, node)?.result;
  if (result === 'array')
    return node.params.flatMap((item) => listInner(item, () => ({ kind: 'item', of: place.getType() })));
  if (result !== 'hash') return [];
  return [
    { ...place, hash: node },
    ...node.pairs.flatMap(({ key, value }) =>
      listInner(value, () => ({ kind: 'member', of: place.getType(), name: key })),
    ),
  ];
}

const listHashesGivenTo = (
  graph: Graph,
  template: Template,
  component: Component,
  { name, node }: Invocation['args'][number],
): GivenHash[] =>
  listHashes(graph, template, getExpression(node), {
    getType: () => getArgumentType(graph, component, name),
    listReadKeys: () => getArgumentUses(graph, component, name).inTemplate.flatMap(({ path }) => path.slice(0, 1)),
  });

const isTypoOf = (name: string, meant: string): boolean =>
  isMistyped(name, meant) || normalizeSpelling(name) === normalizeSpelling(meant);

/** Whether any code of the project, or the component's own, may read a key. */
function mayBeRead(graph: Graph, { class: definition, template }: Component, key: string): boolean {
  const own = [definition?.module ?? [], template?.module ?? []].flat();
  return [...own, ...findModulesWithWord(graph, key)].some((module) => namesMember(graph, module, key));
}

function checkHash(graph: Graph, component: Component, given: GivenHash): { pair: HashPair; meant: string }[] {
  const written = given.hash.pairs.map(({ key }) => key);
  const declared = listOptions(resolveValue(graph, given.getType())).flatMap((type) =>
    type.kind === 'object' ? [...type.members.keys()] : [],
  );
  const taken = [...declared, ...given.listReadKeys()];
  return given.hash.pairs.flatMap((pair) => {
    const meant = taken.find((key) => isTypoOf(pair.key, key) && !written.includes(key));
    return meant === undefined || taken.includes(pair.key) || mayBeRead(graph, component, pair.key)
      ? []
      : { pair, meant };
  });
}

/** Where no caller gives the right key, the component's read of it has a finding already. */
function isReportedAtRead(graph: Graph, { template }: Component, name: string, key: string): boolean {
  const value = template && resolveValue(graph, { kind: 'argument', template, name });
  return value?.kind === 'union' && value.isPassed === true && isAbsentWhereKnown(graph, value, key);
}

export function listMisspeltHashKeys(graph: Graph, template: Template): MisspeltHashKey[] {
  return listInvocations(graph, template).flatMap((call) => {
    const component = getOnlyItem(call.callees ?? [])?.component;
    if (!component) return [];
    return call.args.flatMap((argument) =>
      listHashesGivenTo(graph, template, component, argument)
        .flatMap((given) => checkHash(graph, component, given))
        .filter(({ meant }) => !isReportedAtRead(graph, component, argument.name, meant))
        .map((typo) => ({ ...typo, call, argument: argument.name })),
    );
  });
}
