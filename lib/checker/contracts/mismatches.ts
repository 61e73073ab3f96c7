// Holds one call against the arguments of what it calls.
import { getImportId } from '../../extract/expression.ts';
import type { AttrNode, HashPair } from '../../extract/template/nodes.ts';
import { findExport } from '../../libraries/index.ts';
import { isLocalFile, query, type Graph, type Template } from '../../state/index.ts';
import { findFirst, getOnlyItem, groupBy, once, unique } from '../../support/collections.ts';
import { findClosest, normalizeSpelling } from '../../support/suggest.ts';
import { getComponentKind, type Component } from '../components/index.ts';
import type { Argument, Invocation } from '../evaluation/index.ts';
import { getSignature } from '../types/index.ts';
import { getArgumentUses, reliesOn } from './argument-uses.ts';
import {
  getArguments,
  isDeclaredArgument,
  isRewritten,
  listPlainArguments,
  proveUnread,
  type UnreadProof,
} from './arguments.ts';
import { getSplattributesOfCall } from './attributes.ts';
import { isGivenTemplate } from './blocks.ts';
import { getBaseClasses } from './instance.ts';
import { getLostAttributes } from './lost-attributes.ts';

export interface Mismatch {
  node: AttrNode | HashPair;
  name: string;
  /** The argument that was most likely meant. */
  meant?: string;
  /** It differs from `meant` by case, separators or `@` alone, and changing it makes no duplicate. */
  isFixable: boolean;
}

interface UnknownArgument extends Mismatch {
  proofs: UnreadProof[];
  isDeclared: boolean;
  /** `meant` is spelt quite differently, and is only the one argument that the call lacks. */
  isRenamed?: boolean;
}

export interface Mismatches {
  unknownArguments: UnknownArgument[];
  droppedAttributes: Mismatch[];
  /** Where it has unknown arguments: those that the component needs, and that it does not pass. */
  lacking: string[];
  /** Only the class shows a need for those, in code that this call may never reach. */
  mayDoWithout?: boolean;
}

const NO_MISMATCHES: Mismatches = { unknownArguments: [], droppedAttributes: [], lacking: [] };

/** Up to version 5, ember-test-selectors puts these on the wrapper of a classic component. */
const isTestSelector = (graph: Graph, component: Component, name: string): boolean =>
  name.startsWith('data-test-') && getComponentKind(graph, component).kind === 'classic';

/** One proof for each component that the call may render. */
function listProofsAgainst(graph: Graph, { callees = [], args }: Invocation, arg: Argument): UnreadProof[] | undefined {
  const proofs: UnreadProof[] = [];
  for (const callee of callees) {
    if (isRewritten(arg) || isTestSelector(graph, callee.component, arg.name)) return undefined;
    const proof = proveUnread(graph, callee.component, arg.name);
    if (proof?.kind !== 'proof' || isGivenTemplate(graph, callee, args)) return undefined;
    proofs.push(proof);
  }
  return proofs;
}

/** Glimmer refuses to compile any other name after an `@`. */
export const canBeArgument = (name: string): boolean =>
  /^[a-z]/.test(name) && !['args', 'arguments', 'block', 'else'].includes(name);

/** What an argument would replace in a classic component, although no caller means to: services and computed values. */
function listDerivedMembers(graph: Graph, component: Component): string[] {
  if (!component.class || getComponentKind(graph, component).kind !== 'classic') return [];
  const made = getBaseClasses(graph, component.class)
    .flatMap(({ facts }) => facts.macros)
    .filter(({ macro }) => {
      const id = getImportId(macro) ?? '';
      const member = findExport(id)?.member;
      return /^@ember\/(service|object)\b/.test(id) && !(member?.kind === 'alias' && member.isOverridable);
    });
  return ['actions', ...made.map(({ member }) => member)];
}

/** The search for a typo compares every pair of names. Beyond these sizes only other spellings are looked up. */
const MAX_SUSPECTS = 100;
const MAX_SEARCHED_NAMES = 1000;

type TakenNames = Record<'own' | 'all', { list: string[]; bySpelling: Map<string, string[]> }>;

const getTakenNames = query((graph, component: Component): TakenNames => {
  const { names, builtIn } = getArguments(graph, component);
  const indexed = (list: string[]): TakenNames['own'] => ({ list, bySpelling: groupBy(list, normalizeSpelling) });
  const own = [...names].filter(canBeArgument);
  return { own: indexed(own), all: indexed(unique([...own, ...builtIn])) };
});

/** Lists the arguments that a component requires or relies on, and that a call does not pass. */
function listLacking(graph: Graph, { role, callees = [], args }: Invocation): string[] {
  const callee = role === 'render' ? getOnlyItem(callees) : undefined;
  if (!callee || getComponentKind(graph, callee.component).kind === 'classic') return [];
  const { component, curried } = callee;
  const isPassed = (name: string): boolean => curried.has(name) || args.some((each) => each.name === name);
  const signature = getSignature(graph, component);
  const isNeeded = (name: string): boolean =>
    signature
      ? signature.args.get(name)?.isRequired === true
      : isLookedInto(graph, component, name) && reliesOn(graph, component, name, isPassed);
  return [...listPlainArguments(graph, component)].filter((name) => !isPassed(name) && isNeeded(name));
}

const isLookedIntoByTemplate = (graph: Graph, component: Component, name: string): boolean =>
  getArgumentUses(graph, component, name).inTemplate.some(
    ({ kind, path }) => path.length > 0 || kind === 'called' || kind === 'invoked',
  );

function isLookedInto(graph: Graph, component: Component, name: string): boolean {
  // An addon's class mostly allows for each of its options being left out, in ways that we do not all see.
  const isOwn = component.class !== undefined && isLocalFile(graph, component.class.module.file);
  return (
    (isOwn && getArgumentUses(graph, component, name).isNeededByClass) || isLookedIntoByTemplate(graph, component, name)
  );
}

/** As `Note` for `<Ui::StickyNote>`. */
const getLastWord = (label: string): string => /[A-Z]?[a-z]+(?=\W*$)/.exec(label)?.[0] ?? '';

export const getMismatches = query((graph, invocation: Invocation): Mismatches => {
  const { node, args } = invocation;
  const components = invocation.callees?.map(({ component }) => component);
  if (!components) return NO_MISMATCHES;
  const unknownArguments = args.flatMap((arg) => {
    const proofs = listProofsAgainst(graph, invocation, arg);
    return proofs ? { ...arg, proofs } : [];
  });
  const attributes =
    node.type === 'ElementNode'
      ? node.attributes.filter(({ name }) => !name.startsWith('@') && name !== '...attributes')
      : [];
  const dropped =
    attributes.length > 0 && getSplattributesOfCall(graph, invocation).kind === 'dropped' ? attributes : [];
  if (unknownArguments.length + dropped.length === 0) return NO_MISMATCHES;

  const takes = components.map((component) => getTakenNames(graph, component));
  const passed = new Set(args.map(({ name }) => name));
  const suspects = groupBy([...unknownArguments, ...dropped], ({ name }) => normalizeSpelling(name));
  const findMismatch = (each: AttrNode | HashPair, name: string, among: keyof TakenNames): Mismatch => {
    const spelling = normalizeSpelling(name);
    const spelt = unique(takes.flatMap((names) => names[among].bySpelling.get(spelling) ?? []));
    const [meant, ...others] = spelt.includes(name) ? [name] : spelt;
    const isFixable =
      meant !== undefined && others.length === 0 && !passed.has(meant) && suspects.get(spelling)?.length === 1;
    return { node: each, name, meant, isFixable };
  };
  const offered = once(() => {
    const derived = new Set(components.flatMap((component) => listDerivedMembers(graph, component)));
    const isOffered = (name: string): boolean => !passed.has(name) && !derived.has(name);
    return (['own', 'all'] as const).map((among) => takes.flatMap((names) => names[among].list).filter(isOffered));
  });
  const isSearched = suspects.size <= MAX_SUSPECTS && takes.every(({ all }) => all.list.length <= MAX_SEARCHED_NAMES);
  const findLikely = (name: string): string | undefined =>
    isSearched ? findFirst(offered(), (names) => findClosest(name, names)) : undefined;
  // As `@noteSize` for the `@size` of a `<Note>`.
  const findWithoutOwner = (name: string): string | undefined =>
    offered()[0]?.find((each) => normalizeSpelling(name) === normalizeSpelling(getLastWord(invocation.label) + each));
  const lacking = unknownArguments.length > 0 && isSearched ? listLacking(graph, invocation) : [];
  const isRequired = (name: string): boolean =>
    components.every((component) => getSignature(graph, component)?.args.get(name)?.isRequired);
  // One argument too many and one too few are most likely the same one, under its old name.
  const renamed = unknownArguments.length === 1 ? getOnlyItem(lacking.filter(isRequired)) : undefined;
  return {
    lacking,
    mayDoWithout: !lacking.some(
      (name) => isRequired(name) || components.some((each) => isLookedIntoByTemplate(graph, each, name)),
    ),
    unknownArguments: unknownArguments.map(({ node: each, name, proofs }) => {
      if (components.some((component) => isDeclaredArgument(graph, component, name)))
        return { node: each, name, isFixable: false, proofs, isDeclared: true };
      const mismatch = findMismatch(each, name, 'all');
      const spelt = mismatch.meant ?? findLikely(name) ?? findWithoutOwner(name);
      return { ...mismatch, meant: spelt ?? renamed, isRenamed: !spelt && Boolean(renamed), proofs, isDeclared: false };
    }),
    droppedAttributes: dropped.map((attribute) => {
      const mismatch = findMismatch(attribute, attribute.name, 'own');
      // With no value, `@disabled` would be an empty string, which is false.
      return {
        ...mismatch,
        meant: passed.has(mismatch.meant ?? '') ? undefined : mismatch.meant,
        isFixable: mismatch.isFixable && attribute.value.end > attribute.start + attribute.name.length,
      };
    }),
  };
});

/** The arguments that a call passes, or plainly means to pass. */
export function listIntendedArguments(graph: Graph, template: Template, invocation: Invocation): string[] {
  const { overridden, misplaced } = getLostAttributes(graph, template, invocation);
  const { unknownArguments, droppedAttributes } = getMismatches(graph, invocation);
  return [
    ...invocation.args.map(({ name }) => name),
    ...[...unknownArguments, ...droppedAttributes, ...overridden, ...misplaced].flatMap(({ meant }) => meant ?? []),
  ];
}
