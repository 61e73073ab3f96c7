// Holds one call against the arguments of what it calls.
import type { AttrNode, HashPair } from '../../extract/template/nodes.ts';
import { unique } from '../../support/collections.ts';
import { bareSpelling, closest } from '../../support/suggest.ts';
import type { Graph } from '../graph.ts';
import { query } from '../query.ts';
import type { Argument, Invocation } from '../templates/invocations.ts';
import { argumentsOf, mayTake, positionalNamesOf } from './arguments.ts';
import { landingAt } from './attributes.ts';
import { signatureOf } from './signature.ts';

export interface Slip {
  node: AttrNode | HashPair;
  name: string;
  /** The argument that was most likely meant. */
  meant?: string;
  /** It differs from `meant` by case, separators or `@` alone, and changing it makes no duplicate. */
  isMendable: boolean;
}

export interface Slips {
  unknownArguments: Slip[];
  droppedAttributes: Slip[];
}

const NO_SLIPS: Slips = { unknownArguments: [], droppedAttributes: [] };

/** Addons rewrite these hash keys at build time: ember-test-selectors and ember-css-modules. */
const isRewritten = ({ name, node }: Argument): boolean =>
  node.type === 'HashPair' && (name.startsWith('data-test-') || name === 'local-class');

export const slipsIn = query((graph, invocation: Invocation): Slips => {
  const { node, args } = invocation;
  const components = invocation.components?.map(({ component }) => component);
  if (!components) return NO_SLIPS;
  const unknownArguments = args.filter(
    (arg) => !isRewritten(arg) && !components.some((component) => mayTake(graph, component, arg.name)),
  );
  const attributes =
    node.type === 'ElementNode'
      ? node.attributes.filter(({ name }) => !name.startsWith('@') && name !== '...attributes')
      : [];
  const dropped = attributes.length > 0 && landingAt(graph, invocation).kind === 'dropped' ? attributes : [];
  if (unknownArguments.length + dropped.length === 0) return NO_SLIPS;

  const contracts = components.map((component) => argumentsOf(graph, component));
  const own = unique(contracts.flatMap(({ names }) => [...names]));
  const all = unique([...own, ...contracts.flatMap(({ builtIn }) => [...builtIn])]);
  const suspects = [...unknownArguments, ...dropped];
  const slipOf = (each: AttrNode | HashPair, name: string, known: string[], meant: string | undefined): Slip => {
    const isAlike = (other: string): boolean => bareSpelling(other) === bareSpelling(name);
    const alike = known.includes(name) ? [name] : known.filter(isAlike);
    const isTaken =
      args.some((arg) => arg.name === alike[0]) || suspects.filter((other) => isAlike(other.name)).length > 1;
    return { node: each, name, meant: alike[0] ?? meant, isMendable: alike.length === 1 && !isTaken };
  };
  const unpassed = own.filter((name) => !args.some((arg) => arg.name === name));
  return {
    unknownArguments: unknownArguments.map(({ node: each, name }) =>
      slipOf(each, name, all, closest(name, unpassed) ?? closest(name, all)),
    ),
    droppedAttributes: dropped.map((attribute) => {
      const slip = slipOf(attribute, attribute.name, own, undefined);
      // With no value, `@disabled` would be an empty string, which is false.
      return { ...slip, isMendable: slip.isMendable && attribute.value.end > attribute.start + attribute.name.length };
    }),
  };
});

/** The arguments that a call passes, or plainly means to pass. */
export function argumentsMeantBy(graph: Graph, invocation: Invocation): string[] {
  const { unknownArguments, droppedAttributes } = slipsIn(graph, invocation);
  return [
    ...invocation.args.map(({ name }) => name),
    ...[...unknownArguments, ...droppedAttributes].flatMap(({ meant }) => meant ?? []),
  ];
}

/** What the signature of every component that a call may render requires, and the call lacks. */
export function missingArgumentsAt(graph: Graph, invocation: Invocation): string[] {
  if (invocation.role !== 'render' || !invocation.components) return [];
  const [first = [], ...others] = invocation.components.map(({ component, curried, positionals }) => {
    const declared = [...(signatureOf(graph, component)?.args ?? [])];
    const positional = positionals + invocation.positionals.length > 0 ? positionalNamesOf(graph, component) : [];
    return declared
      .filter(([name, { isRequired }]) => isRequired && !curried.has(name) && !positional.includes(name))
      .map(([name]) => name);
  });
  const required = first.filter((name) => others.every((names) => names.includes(name)));
  const meant = required.length > 0 ? argumentsMeantBy(graph, invocation) : [];
  return required.filter((name) => !meant.includes(name));
}
