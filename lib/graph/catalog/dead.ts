// All the dead code of a project, also what has no template to report on.
import { localModules, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import type { DeadKind } from '../../support/dead-kinds.ts';
import { nameOfFile } from '../resolve/index.ts';
import { unusedResources } from '../resources/index.ts';
import {
  findDeadRouteClass,
  roleOf,
  unrenderedTemplateIn,
  usageIn,
  usageOfModule,
  verdictOnModule,
  verdictOnTemplate,
  type Usage,
  type UsageVerdict,
} from '../usage/index.ts';
import { deadStylesheets } from './dead-stylesheets.ts';
import { catalogOf, type Unit } from './units.ts';

export interface Dead {
  kind: DeadKind;
  name: string;
  file: string;
  isUsedByTests: boolean;
}

export function verdictOnUnit(graph: Graph, { kind, isLocal, file, template }: Unit): UsageVerdict {
  if (kind === 'route' || !isLocal) return { kind: 'used' };
  const module = graph.store.moduleAt(file);
  // An inherited template lives on in its base class.
  const byModule = verdictOnModule(graph, module);
  return !('proof' in byModule) && template?.module === module ? verdictOnTemplate(graph, template) : byModule;
}

export const usageOfUnit = (graph: Graph, unit: Unit): Usage => usageIn(verdictOnUnit(graph, unit));

function deadHelpers(graph: Graph): Dead[] {
  return localModules(graph).flatMap((module) => {
    const kind = roleOf(graph, module);
    const usage =
      (kind === 'helper' || kind === 'modifier') && 'default' in module.facts.exports
        ? usageOfModule(graph, module)
        : 'used';
    if (usage === 'used' || (kind !== 'helper' && kind !== 'modifier')) return [];
    return {
      kind,
      name: nameOfFile(graph, module.file, kind) ?? graph.project.displayPath(module.file),
      file: module.file,
      isUsedByTests: usage === 'only-tests',
    };
  });
}

function findDeadRouteClasses(graph: Graph): Dead[] {
  return localModules(graph).flatMap((module) => {
    const dead = roleOf(graph, module) === 'code' && findDeadRouteClass(graph, module);
    const usage = dead ? usageOfModule(graph, module) : 'used';
    return dead && usage !== 'used' ? { ...dead, file: module.file, isUsedByTests: usage === 'only-tests' } : [];
  });
}

export function deadCodeOf(graph: Graph): Dead[] {
  const components = catalogOf(graph).units.flatMap((unit): Dead[] => {
    const usage = usageOfUnit(graph, unit);
    return usage === 'used'
      ? []
      : [{ kind: 'component', name: unit.name, file: unit.file, isUsedByTests: usage === 'only-tests' }];
  });
  const stylesheets = deadStylesheets(graph).map(({ file, isUsedByTests }): Dead => ({
    kind: 'stylesheet',
    name: graph.project.displayPath(file),
    file,
    isUsedByTests,
  }));
  const templates = localModules(graph).flatMap((module): Dead[] => {
    const name = unrenderedTemplateIn(graph, module)?.name;
    return name === undefined ? [] : [{ kind: 'template', name, file: module.file, isUsedByTests: false }];
  });
  const resources = unusedResources(graph).map((resource): Dead => ({ ...resource, isUsedByTests: false }));
  return unique([
    ...components,
    ...templates,
    ...findDeadRouteClasses(graph),
    ...deadHelpers(graph),
    ...stylesheets,
    ...resources,
  ]);
}
