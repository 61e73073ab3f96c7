// The actions that `{{action "name"}}` and `this.send('name')` can reach.
import {
  prove,
  getSavedVersion,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Template,
} from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { isSlip } from '../../support/slips.ts';
import { findClosest } from '../../support/suggest.ts';
import { getClassHierarchy, listSubclasses } from '../components/index.ts';
import { getBaseClasses } from '../contracts/index.ts';
import {
  checkAssumptions,
  getClosedOptions,
  getEscapeSummary,
  getMemberTable,
  listClassesOfSelf,
  listRoutesOfController,
  mayBeSubclass,
  ownerMayGiveOther,
  resolveValue,
  type MemberTable,
} from '../inference/index.ts';
import { isSpeltInProject } from '../members/index.ts';
import { findSelfOfLookup, listLookups, type Lookup } from '../strings/index.ts';
import { findModulesWithText } from '../references/index.ts';
import { listClasses, resolveDefinition, type ClassDefinition } from '../resolve/index.ts';
import { listArgumentsPassedTo, hasUnseenCallers } from '../usage/index.ts';

/** Undefined if some of them cannot be read. */
function listActionsOfClass(graph: Graph, { module, facts }: ClassDefinition): string[] | undefined {
  const decorated = facts.macros.map(({ member }) => member);
  if (!facts.members.actions) return decorated;
  const hash = resolveDefinition(graph, module, facts.members.actions.value);
  if (hash.kind !== 'value' || hash.value.kind !== 'object' || hash.value.rest) return undefined;
  return [...decorated, ...Object.keys(hash.value.entries)];
}

/** From a controller, an action bubbles through whichever routes are active. */
const mayBeOfARoute = (graph: Graph, name: string): boolean =>
  findModulesWithText(graph, name).some(
    (module) =>
      module.facts.problem !== undefined ||
      listClasses(graph, module).some(
        (each) =>
          !getClassHierarchy(graph, each).ember.some(({ role }) => role === 'component' || role === 'controller') &&
          listActionsOfClass(graph, each)?.includes(name) !== false,
      ),
  );

export interface AbsentAction {
  proof: Proof<'class' | 'subclasses' | 'bubbling' | 'origin'>;
  holder: MemberTable;
  names: string[];
}

/** The modifier sends its action, which may bubble. The helper looks only at `this`. */
export function findAbsentAction(
  graph: Graph,
  template: Template,
  name: string,
  isSent: boolean,
): AbsentAction | undefined {
  const value = resolveValue(graph, { kind: 'this', template });
  const instance = getOnlyItem(getClosedOptions(value) ?? []);
  if (instance?.kind !== 'instance') return undefined;
  const { self } = instance;
  const holder = getMemberTable(graph, instance);
  const classes = listClassesOfSelf(graph, self);
  const mayHave = (each: ClassDefinition): boolean => listActionsOfClass(graph, each)?.includes(name) !== false;
  if (classes.some(mayHave)) return undefined;
  const mayBubble = (): boolean => {
    if (holder.names.includes('send') || holder.names.includes('target')) return true;
    if (self.role === 'controller')
      return (
        mayBeOfARoute(graph, name) ||
        (listRoutesOfController(graph, self)
          ?.flatMap((route) => listClassesOfSelf(graph, route))
          .some(mayHave) ??
          true)
      );
    // With no `send`, the modifier calls the method of that name.
    if (!holder.builtIn.has('send')) return holder.names.includes(name);
    const saved = getSavedVersion(template);
    return !saved || listArgumentsPassedTo(graph, saved).has('target') || hasUnseenCallers(graph, saved);
  };
  const proof = prove({
    class: () => {
      const summary = getEscapeSummary(graph, self);
      const isOpen =
        summary.openReason !== undefined ||
        [...summary.writes, ...summary.reads].includes('actions') ||
        Boolean(template.draft?.unsure.size);
      return isOpen && unknown('its actions cannot be listed');
    },
    subclasses: () =>
      self.definition &&
      mayBeSubclass(self) &&
      listSubclasses(graph, self.definition)
        .flatMap((each) => getBaseClasses(graph, each))
        .some(mayHave) &&
      unknown('a subclass has the action'),
    bubbling: () => isSent && mayBubble() && unknown('the action may be handled elsewhere'),
    origin: () =>
      checkAssumptions(graph, value) ||
      (self.role === 'controller' && ownerMayGiveOther(graph, self.resolver, 'controller', self.name)),
  });
  const names = classes.flatMap((each) => listActionsOfClass(graph, each) ?? []);
  return proof.kind === 'proof' ? { proof, holder, names } : undefined;
}

/**
 * Lists the names in `this.send('save')` that are a slip for an action of the class. An action may bubble to any route,
 * so the project must have the name nowhere else.
 */
export function listMisspeltSends(graph: Graph, module: Module): (Lookup & { meant: string })[] {
  const lookups = listLookups(graph, module, 'action');
  return lookups.flatMap((lookup) => {
    const { name } = lookup;
    const self = findSelfOfLookup(graph, module, lookup);
    const lists = self ? listClassesOfSelf(graph, self).map((each) => listActionsOfClass(graph, each)) : [];
    const names = lists.flatMap((each) => each ?? []);
    const meant = lists.includes(undefined) || names.includes(name) ? undefined : findClosest(name, names);
    const count = lookups.filter((each) => each.name === name).length;
    return meant && isSlip(name, meant) && !isSpeltInProject(graph, name, { module, count })
      ? { ...lookup, meant }
      : [];
  });
}
