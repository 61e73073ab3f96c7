// Proves that a value lacks a member.
import { prove, unknown, type Proof, type Unknown, type UnknownReason } from '../../state/index.ts';
import { findFirst } from '../../support/collections.ts';
import { mayReopenWith } from '../contracts/index.ts';
import { DYNAMIC, listOptions, type ClosedValue, type Value } from '../evaluation/index.ts';
import { mayBeAssignedByComputedKey, mayBeAssignedByName } from './assignments.ts';
import { instanceMayHave } from './instances.ts';
import { hasMember } from './member-tables.ts';
import { getClosedOptions, getSelf, isDeclared, type ValueResolver } from './resolver.ts';
import { fittingClassMayHave, substituteMayHave } from './substitutes.ts';

/** Says why a value may have a member that its table lacks, assignments by other code aside. */
function valueMayHave(resolver: ValueResolver, value: ClosedValue, name: string): UnknownReason {
  // An async function may return a proxy that Ember can read through.
  if (value.kind === 'promise') return unknown('the value is a promise');
  if (value.kind === 'arguments') return unknown('any argument may be passed');
  const isOfLibrary = value.kind === 'library-object' || (value.kind === 'list' && !value.isNative);
  if (isOfLibrary && mayReopenWith(resolver.graph, name)) return unknown('its class may be reopened');
  const mayHaveSubstitute = isDeclared(value) || (value.kind === 'object' && value.isReplaceable);
  return (
    (value.kind === 'instance' && instanceMayHave(resolver, value, name)) ||
    (mayHaveSubstitute && substituteMayHave(resolver.graph, value, name)) ||
    (value.kind === 'object' && value.form === 'type' && fittingClassMayHave(resolver, value, name))
  );
}

export type MemberProof = Proof<'value' | 'named assignments' | 'built keys' | 'assumptions'>;

/** Takes a resolved value. Undefined if it may plainly have the member. */
export function proveAbsent(resolver: ValueResolver, value: Value, name: string): MemberProof | Unknown | undefined {
  const options = getClosedOptions(value);
  if (!options) return listOptions(value).find((option) => option.kind === 'unknown') ?? DYNAMIC;
  if (options.length === 0) return unknown('the value is never set');
  if (options.some((option) => hasMember(resolver.graph, option, name))) return undefined;
  const inAny = (findUnknownReason: (option: ClosedValue) => UnknownReason) => (): UnknownReason =>
    findFirst(options, (option) => findUnknownReason(option) || undefined);
  // What may set a property of a component is known from where its instance goes.
  const isSearched = (option: ClosedValue): boolean => getSelf(option)?.role !== 'component';
  return prove({
    value: inAny((option) => valueMayHave(resolver, option, name)),
    'named assignments': inAny((option) => isSearched(option) && mayBeAssignedByName(resolver, option, name)),
    'built keys': inAny((option) => isSearched(option) && mayBeAssignedByComputedKey(resolver, option, name)),
    assumptions: () => resolver.checkAssumptions(value),
  });
}
