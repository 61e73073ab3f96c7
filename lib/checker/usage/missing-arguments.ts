// Finds the arguments that a signature requires and that a call leaves out.
import type { Graph, Template } from '../../state/index.ts';
import { listGivenBlocks, listIntendedArguments, listPositionalNames, reliesOn } from '../contracts/index.ts';
import type { ComponentValue, Invocation } from '../evaluation/index.ts';
import { getSignature } from '../types/index.ts';

export interface RequiredArgument {
  name: string;
  /** The file of the signature. */
  file: string;
}

/** Lists what a signature requires, less what is curried or may be passed by position. */
function listRequired(
  graph: Graph,
  invocation: Invocation,
  { component, curried, positionals }: ComponentValue,
): RequiredArgument[] {
  const signature = getSignature(graph, component);
  if (!signature) return [];
  const positional = positionals + invocation.positionals.length > 0 ? listPositionalNames(graph, component) : [];
  return [...signature.args]
    .filter(([name, { isRequired }]) => isRequired && !curried.has(name) && !positional.includes(name))
    .map(([name]) => ({ name, file: signature.file }));
}

/** Lists the required arguments that a call lacks, and that every component which it may mean relies on. */
export function listMissingArguments(graph: Graph, template: Template, invocation: Invocation): RequiredArgument[] {
  const { role, callees } = invocation;
  if (role !== 'render' || !callees) return [];
  const [first = [], ...others] = callees.map((callee) => listRequired(graph, invocation, callee));
  const required = first.filter(({ name }) => others.every((each) => each.some((other) => other.name === name)));
  if (required.length === 0) return [];
  const blocks = listGivenBlocks(invocation).map(({ name }) => `:${name}`);
  const meant = new Set([...listIntendedArguments(graph, template, invocation), ...blocks]);
  const isReliedOn = (name: string): boolean =>
    callees.every(({ component, curried }) =>
      reliesOn(graph, component, name, (other) => meant.has(other) || curried.has(other)),
    );
  return required.filter(({ name }) => !meant.has(name) && isReliedOn(name));
}
