// The actions that `{{action "name"}}` can reach.
import { prove, savedVersionOf, unknown, type Graph, type Proof, type Template } from '../../state/index.ts';
import { soleItemOf } from '../../support/collections.ts';
import { lineageOf, subclassesOf } from '../components/index.ts';
import { classesBehind } from '../contracts/index.ts';
import { modulesMentioning } from '../references/index.ts';
import { classesOf, definitionOf, type ClassDefinition } from '../resolve/index.ts';
import { argumentsPassedTo, hasUnseenCallers } from '../usage/index.ts';
import { doubtAboutLookUp } from './container.ts';
import { getMemberTable, type MemberTable } from './member-tables.ts';
import { mayBeSubclass } from './members.ts';
import { checkAssumptions, resolveValue } from './resolve-value.ts';
import { getClosedOptions } from './resolver.ts';
import { classesOfSelf, routesOfController } from './route-models.ts';
import { trailOfSelf } from './trails.ts';

/** Undefined if some of them cannot be read. */
function actionsOfClass(graph: Graph, { module, facts }: ClassDefinition): string[] | undefined {
  const decorated = facts.macros.map(({ member }) => member);
  if (!facts.members.actions) return decorated;
  const hash = definitionOf(graph, module, facts.members.actions.value);
  if (hash.kind !== 'value' || hash.value.kind !== 'object' || hash.value.rest) return undefined;
  return [...decorated, ...Object.keys(hash.value.entries)];
}

/** From a controller, an action bubbles through whichever routes are active. */
const mayBeOfARoute = (graph: Graph, name: string): boolean =>
  modulesMentioning(graph, name).some(
    (module) =>
      module.facts.problem !== undefined ||
      classesOf(graph, module).some(
        (each) =>
          !lineageOf(graph, each).ember.some(({ role }) => role === 'component' || role === 'controller') &&
          actionsOfClass(graph, each)?.includes(name) !== false,
      ),
  );

export interface AbsentAction {
  proof: Proof<'class' | 'subclasses' | 'bubbling' | 'origin'>;
  holder: MemberTable;
  names: string[];
}

/** The modifier sends its action, which may bubble. The helper looks only at `this`. */
export function absentActionOf(
  graph: Graph,
  template: Template,
  name: string,
  isSent: boolean,
): AbsentAction | undefined {
  const value = resolveValue(graph, { kind: 'this', template });
  const instance = soleItemOf(getClosedOptions(value) ?? []);
  if (instance?.kind !== 'instance') return undefined;
  const { self } = instance;
  const holder = getMemberTable(graph, instance);
  const classes = classesOfSelf(graph, self);
  const mayHave = (each: ClassDefinition): boolean => actionsOfClass(graph, each)?.includes(name) !== false;
  if (classes.some(mayHave)) return undefined;
  const mayBubble = (): boolean => {
    if (holder.names.includes('send') || holder.names.includes('target')) return true;
    if (self.role === 'controller')
      return (
        mayBeOfARoute(graph, name) ||
        (routesOfController(graph, self)
          ?.flatMap((route) => classesOfSelf(graph, route))
          .some(mayHave) ??
          true)
      );
    // With no `send`, the modifier calls the method of that name.
    if (!holder.builtIn.has('send')) return holder.names.includes(name);
    const saved = savedVersionOf(template);
    return !saved || argumentsPassedTo(graph, saved).has('target') || hasUnseenCallers(graph, saved);
  };
  const proof = prove({
    class: () => {
      const trail = trailOfSelf(graph, self);
      const isOpen =
        trail.gap !== undefined ||
        [...trail.writes, ...trail.reads].includes('actions') ||
        Boolean(template.draft?.unsure.size);
      return isOpen && unknown('its actions cannot be listed');
    },
    subclasses: () =>
      self.definition &&
      mayBeSubclass(self) &&
      subclassesOf(graph, self.definition)
        .flatMap((each) => classesBehind(graph, each))
        .some(mayHave) &&
      unknown('a subclass has the action'),
    bubbling: () => isSent && mayBubble() && unknown('the action may be handled elsewhere'),
    origin: () =>
      checkAssumptions(graph, value) ||
      (self.role === 'controller' && doubtAboutLookUp(graph, self.resolver, 'controller', self.name)),
  });
  const names = classes.flatMap((each) => actionsOfClass(graph, each) ?? []);
  return proof.kind === 'proof' ? { proof, holder, names } : undefined;
}
