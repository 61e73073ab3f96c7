// What the code of a component says of the type of an argument.
import { SWITCHES, type ArgumentUses, type Use } from '../../checker/contracts/index.ts';
import { getLastName, type ScriptExpression } from '../../extract/expression.ts';
import { getString } from '../../extract/template/nodes.ts';
import type { Graph } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { createFunctionType, createType, withoutNullish, type Type } from './type.ts';
import { findDeclaredArgument, TypeInference } from './value-types.ts';

const TEXT_ATTRIBUTES = words('class id for href src alt title placeholder name role aria-label');

const getEventType = (name: string): string =>
  /click|^mouse/.test(name) ? 'MouseEvent' : name.startsWith('key') ? 'KeyboardEvent' : 'Event';

/** Finds the type that a use of an argument demands: that of a callee's signature, or of a listener. */
export function findDemandedType(graph: Graph, inference: TypeInference, use: Use): Type {
  if (use.path.length > 0 || use.isCopy) return undefined;
  if (use.kind === 'called' && use.helper?.name === 'on')
    return createFunctionType([[`event: ${getEventType(getString(use.invocation.positionals[0]) ?? '')}`]], ['void']);
  const callee = use.kind === 'forwarded' ? getOnlyItem(use.invocation.callees ?? []) : undefined;
  if (callee?.component.builtIn === 'link-to' && use.kind === 'forwarded' && use.name === 'route')
    return createType('string');
  const declared = callee && use.kind === 'forwarded' && findDeclaredArgument(graph, callee.component, use.name);
  return declared ? withoutNullish(inference.ofMember(declared)) : undefined;
}

/** Lists the literals that a class gives an argument as its default, as in `this.args.size ?? 10`. */
function listDefaults({ readers }: ArgumentUses, name: string): unknown[] {
  const isArgument = (each: ScriptExpression): boolean =>
    each.kind === 'member' && each.name === name && getLastName(each.object) === 'args';
  return readers
    .flatMap(({ facts }) => Object.values(facts.members))
    .flatMap(({ value }) => (value.kind === 'either' && value.options.some(isArgument) ? value.options : []))
    .flatMap((option) => (option.kind === 'literal' ? (option.value ?? []) : []));
}

function suggestForUse(use: Use): string | undefined {
  if (use.kind === 'passed') return use.helper?.result === 'class-names' ? 'string' : undefined;
  if (use.kind !== 'rendered') return undefined;
  if (SWITCHES.has(use.attribute ?? '')) return 'boolean';
  return TEXT_ATTRIBUTES.includes(use.attribute ?? '') ? 'string' : undefined;
}

/** Finds the type that a default, an attribute or a test suggests. The code would take others too. */
export function findSuggestedType(uses: ArgumentUses, name: string): Type {
  const { inTemplate, readers } = uses;
  if (inTemplate.some(({ path }) => path.length > 0)) return undefined;
  const isOnlyTested = inTemplate.every((use) => use.kind === 'tested' && use.helper?.result === 'condition');
  const names = [
    ...listDefaults(uses, name).map((value) => typeof value),
    ...inTemplate.flatMap((use) => suggestForUse(use) ?? []),
    ...(isOnlyTested && inTemplate.length > 0 && readers.length === 0 ? ['boolean'] : []),
  ];
  const only = getOnlyItem(unique(names));
  return only === undefined ? undefined : createType(only);
}
