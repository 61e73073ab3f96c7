// What can be reached from the entry points of a project.
import {
  announce,
  localModules,
  markdownPages,
  projectQuery,
  prove,
  query,
  savedVersionOf,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { reachableFrom } from '../../support/collections.ts';
import { ownersOf } from '../components/index.ts';
import { definitionOf, isTestModule } from '../resolve/index.ts';
import { usedByAddons } from './addons.ts';
import { findDeadRouteClass } from './dead-routes.ts';
import { needsReference, roleOf } from './entries.ts';
import { announceGaps, usageGaps, usageOffAt, type Gap } from './gaps.ts';
import { knownModules } from './loose-ends.ts';
import { referencesOf, referencesThrough } from './references.ts';
import { unrenderedTemplateIn } from './unrendered-templates.ts';

export type Usage = 'used' | 'only-tests' | 'unused';

/** Where a user may be, beyond the code of the project that was followed. */
export type UserPlace = 'unreadable files' | 'gaps in the project';

export type UsageVerdict = { kind: 'used' } | { kind: 'only-tests' | 'unused'; proof: Proof<UserPlace> } | Unknown;

interface Reach {
  modules: Set<Module>;
  templates: Set<Template>;
}

function reachFrom(graph: Graph, entries: Iterable<Module>, held: Iterable<Template> = []): Reach {
  const modules = reachableFrom(entries, (module) => referencesOf(graph, module).modules);
  return {
    modules,
    templates: new Set([...held, ...[...modules].flatMap((module) => [...referencesOf(graph, module).templates])]),
  };
}

function reachThrough(graph: Graph, held: Iterable<Module>): Reach {
  const { modules, templates } = referencesThrough(graph, held);
  return reachFrom(graph, modules, templates);
}

/** Whether a module is in use although nothing refers to it. */
export function isEntryModule(graph: Graph, module: Module): boolean {
  const role = roleOf(graph, module);
  if (role === 'route') return !unrenderedTemplateIn(graph, module);
  if (role === 'code') return !findDeadRouteClass(graph, module);
  return role !== 'test' && !needsReference(role);
}

const fromApp = projectQuery((graph) =>
  reachFrom(graph, [...localModules(graph).filter((module) => isEntryModule(graph, module)), ...markdownPages(graph)]),
);
const fromTests = projectQuery((graph) =>
  reachFrom(
    graph,
    localModules(graph).filter((module) => roleOf(graph, module) === 'test'),
  ),
);
const fromAddons = projectQuery((graph) => reachThrough(graph, usedByAddons(graph)));
const fromGap = query((graph, { suspects }: Gap) => reachThrough(graph, suspects));

function verdictBy(graph: Graph, module: Module, isReached: (reach: Reach) => boolean): UsageVerdict {
  const isJudged =
    knownModules(graph).has(module) && (needsReference(roleOf(graph, module)) || findDeadRouteClass(graph, module));
  if (!isJudged || isReached(fromApp(graph)) || isReached(fromAddons(graph))) return { kind: 'used' };
  const kind = isReached(fromTests(graph)) ? 'only-tests' : 'unused';
  const mayChangeVerdict = (gap: Gap): boolean =>
    (kind === 'unused' || !isTestModule(graph, gap.module)) && isReached(fromGap(graph, gap));
  const proof = prove({
    'unreadable files': () => announce(graph, usageOffAt(graph, module)),
    'gaps in the project': () => announceGaps(graph, usageGaps(graph).filter(mayChangeVerdict)),
  });
  return proof.kind === 'unknown' ? proof : { kind, proof };
}

/** What is not known to be dead counts as used. */
export const usageIn = ({ kind }: UsageVerdict): Usage => (kind === 'unknown' ? 'used' : kind);

export const verdictOnModule = (graph: Graph, module: Module): UsageVerdict =>
  verdictBy(graph, module, ({ modules }) => modules.has(module));

export const usageOfModule = (graph: Graph, module: Module): Usage => usageIn(verdictOnModule(graph, module));

/** A template that its module keeps to itself lives and dies with what the module exports. */
export function isExported(graph: Graph, template: Template): boolean {
  const { module } = template;
  const owners = ownersOf(graph, template);
  return Object.values(module.facts.exports).some((value) => {
    const definition =
      value.kind === 'class' || value.kind === 'template' ? definitionOf(graph, module, value) : undefined;
    return definition?.kind === 'template'
      ? definition.template === template
      : owners.some((owner) => owner.class && owner.class === definition);
  });
}

export function verdictOnTemplate(graph: Graph, linted: Template): UsageVerdict {
  const template = savedVersionOf(linted);
  if (!template || !isExported(graph, template)) return { kind: 'used' };
  return verdictBy(graph, template.module, ({ templates }) => templates.has(template));
}
