// Checks the assumptions that a value rests on.
import type { Assignment } from '../../extract/facts.ts';
import { unknown, type Doubt, type Graph } from '../../state/index.ts';
import { subclassesOf } from '../components/index.ts';
import { classesBehind, mayBuildKey } from '../contracts/index.ts';
import type { Assumption, InstanceValue, Self } from '../templates/index.ts';
import { doubtAboutCallers } from './arguments.ts';
import { doubtFromBuilt, doubtFromFilling, doubtFromNamed, doubtFromReplacing } from './assignments.ts';
import { doubtAboutLookUp } from './container.ts';
import { mayBeSubclass } from './members.ts';
import type { ValueResolver } from './resolver.ts';
import { classesOfSelf } from './route-models.ts';
import { doubtAboutRouteTemplate } from './route-templates.ts';
import { doubtFromStandIns } from './stand-ins.ts';
import { doubtAboutLayout } from './this.ts';
import { templatesOfController, trailOfSelf } from './trails.ts';
import { mayAssignOwn } from './two-way.ts';

function doubtFromSubclasses(graph: Graph, self: Self, name: string): Doubt {
  const subclasses = self.definition && mayBeSubclass(self) ? subclassesOf(graph, self.definition) : [];
  const base = classesOfSelf(graph, self);
  const isOverridden = subclasses
    .flatMap((subclass) => classesBehind(graph, subclass))
    .some(
      (each) => !base.includes(each) && (Object.hasOwn(each.facts.members, name) || each.facts.writes.includes(name)),
    );
  return isOverridden && unknown('a subclass may replace it');
}

function doubtFromOthers(resolver: ValueResolver, instance: InstanceValue, name: string, known: Assignment[]): Doubt {
  const { graph } = resolver;
  const { self } = instance;
  const trail = trailOfSelf(graph, self);
  if (trail.gap ?? mayBuildKey(trail, 'writes', name)) return unknown('its class may assign anything');
  const templates = self.role === 'controller' ? templatesOfController(graph, self) : [];
  const isBound = [...templates, ...(self.role === 'component' ? [self.template] : [])].some((template) =>
    mayAssignOwn(graph, template, name),
  );
  if (isBound || (known.length === 0 && trail.writes.includes(name))) return unknown('other code assigns it');
  if (self.role === 'component' && !trail.isShared) return undefined;
  return doubtFromNamed(resolver, instance, name, known) || doubtFromBuilt(resolver, instance, name);
}

/** Gives the reason why an assumption may not hold. */
export function checkAssumption(resolver: ValueResolver, assumption: Assumption): Doubt {
  const { graph } = resolver;
  switch (assumption.kind) {
    case 'not-filled':
      return doubtFromFilling(graph, assumption.name);
    case 'not-assigned':
      return doubtFromNamed(resolver, assumption.object, assumption.name);
    case 'not-replaced':
      return doubtFromReplacing(resolver, assumption.object, assumption.name);
    case 'no-stand-in':
      return doubtFromStandIns(graph, assumption.object, assumption.name);
    case 'not-overridden':
      return doubtFromSubclasses(graph, assumption.self, assumption.name);
    case 'no-other-assignments':
      return doubtFromOthers(resolver, assumption.instance, assumption.name, assumption.known);
    case 'not-registered':
      return doubtAboutLookUp(graph, assumption.resolver, 'service', assumption.name);
    case 'no-other-callers':
      return doubtAboutCallers(graph, assumption.template, assumption.name, assumption.known);
    case 'only-route-renders':
      return doubtAboutRouteTemplate(graph, assumption.template);
    case 'only-owner-renders':
      return doubtAboutLayout(graph, assumption.template, assumption.component);
  }
}
