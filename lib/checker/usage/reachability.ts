// What can be reached from the entry points of a project.
import { isInTestApp } from '../../project/package.ts';
import {
  announce,
  listLocalModules,
  listMarkdownPages,
  projectQuery,
  prove,
  query,
  getSavedVersion,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { findReachable } from '../../support/collections.ts';
import { listOwners } from '../components/index.ts';
import { resolveDefinition, isTestModule } from '../resolve/index.ts';
import { listModulesUsedByAddons } from './addons.ts';
import { listBrokenCalls, type BrokenCall } from './broken-calls.ts';
import { findDeadRouteClass } from './dead-routes.ts';
import { needsReference, getModuleRole } from './entries.ts';
import { announceUnseenUses, listUnseenUses, listDisabledUsageChecksAt, type UnseenUse } from './unseen-uses.ts';
import { listKnownModules } from './unresolved-imports.ts';
import { getModuleUses, getUsesThrough } from './module-uses.ts';
import { findUnrenderedTemplate } from './unrendered-templates.ts';

export type Usage = 'used' | 'only-tests' | 'unused';

/** Where a user may be, beyond the code of the project that was followed. */
export type UserPlace = 'unreadable files' | 'unseen uses';

export type UsageVerdict =
  { kind: 'used' } | { kind: 'only-tests' | 'unused'; proof: Proof<UserPlace | 'broken calls'> } | Unknown;

interface Reach {
  modules: Set<Module>;
  templates: Set<Template>;
}

function getReachFrom(graph: Graph, entries: Iterable<Module>, held: Iterable<Template> = []): Reach {
  const modules = findReachable(entries, (module) => getModuleUses(graph, module).modules);
  return {
    modules,
    templates: new Set([...held, ...[...modules].flatMap((module) => [...getModuleUses(graph, module).templates])]),
  };
}

function getReachThrough(graph: Graph, held: Iterable<Module>): Reach {
  const { modules, templates } = getUsesThrough(graph, held);
  return getReachFrom(graph, modules, templates);
}

/** Whether a module is in use although nothing refers to it. */
export function isEntryModule(graph: Graph, module: Module): boolean {
  const role = getModuleRole(graph, module);
  if (role === 'route') return !findUnrenderedTemplate(graph, module);
  if (role === 'code') return !findDeadRouteClass(graph, module);
  return role !== 'test' && !needsReference(role);
}

const getFromApp = projectQuery((graph) =>
  getReachFrom(graph, [
    ...listLocalModules(graph).filter((module) => isEntryModule(graph, module)),
    ...listMarkdownPages(graph),
  ]),
);
const getFromTests = projectQuery((graph) =>
  getReachFrom(
    graph,
    listLocalModules(graph).filter((module) => getModuleRole(graph, module) === 'test'),
  ),
);
const getFromAddons = projectQuery((graph) => getReachThrough(graph, listModulesUsedByAddons(graph)));
const getReachOfSuspects = query((graph, { suspects }: UnseenUse | BrokenCall) => getReachThrough(graph, suspects));

export const MEANT_BY_BROKEN_CALL = unknown('a name that leads nowhere may mean it');

/** Finds a name that leads nowhere, and that may lead to a module once it is corrected. */
export const findBrokenCall = (graph: Graph, module: Module): BrokenCall | undefined =>
  listBrokenCalls(graph).find((call) => getReachOfSuspects(graph, call).modules.has(module));

function getVerdictBy(graph: Graph, module: Module, isReached: (reach: Reach) => boolean): UsageVerdict {
  const isJudged =
    listKnownModules(graph).has(module) &&
    (needsReference(getModuleRole(graph, module)) || findDeadRouteClass(graph, module));
  if (!isJudged || isReached(getFromApp(graph)) || isReached(getFromAddons(graph))) return { kind: 'used' };
  const kind = isReached(getFromTests(graph)) ? 'only-tests' : 'unused';
  const pkg = graph.project.findPackage(module.file);
  if (kind === 'only-tests' && pkg && isInTestApp(pkg, module.file, graph.project.root)) return { kind: 'used' };
  const mayChangeVerdict = (use: UnseenUse | BrokenCall): boolean =>
    (kind === 'unused' || !isTestModule(graph, use.module)) && isReached(getReachOfSuspects(graph, use));
  const proof = prove({
    'unreadable files': () => announce(graph, listDisabledUsageChecksAt(graph, module)),
    'unseen uses': () => announceUnseenUses(graph, listUnseenUses(graph).filter(mayChangeVerdict)),
    // The name has a finding of its own, so there is no notice.
    'broken calls': () => listBrokenCalls(graph).some(mayChangeVerdict) && MEANT_BY_BROKEN_CALL,
  });
  return proof.kind === 'unknown' ? proof : { kind, proof };
}

/** What is not known to be dead counts as used. */
export const toUsage = ({ kind }: UsageVerdict): Usage => (kind === 'unknown' ? 'used' : kind);

export const checkModuleUsage = (graph: Graph, module: Module): UsageVerdict =>
  getVerdictBy(graph, module, ({ modules }) => modules.has(module));

export const getModuleUsage = (graph: Graph, module: Module): Usage => toUsage(checkModuleUsage(graph, module));

/** A template that its module keeps to itself lives and dies with what the module exports. */
export function isExported(graph: Graph, template: Template): boolean {
  const { module } = template;
  const owners = listOwners(graph, template);
  return Object.values(module.facts.exports).some((value) => {
    const definition =
      value.kind === 'class' || value.kind === 'template' ? resolveDefinition(graph, module, value) : undefined;
    return definition?.kind === 'template'
      ? definition.template === template
      : owners.some((owner) => owner.class && owner.class === definition);
  });
}

export function checkTemplateUsage(graph: Graph, linted: Template): UsageVerdict {
  const template = getSavedVersion(linted);
  if (!template || !isExported(graph, template)) return { kind: 'used' };
  return getVerdictBy(graph, template.module, ({ templates }) => templates.has(template));
}
