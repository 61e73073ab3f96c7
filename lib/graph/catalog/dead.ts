// All the dead code of a project, also what has no template to report on.
import { listLocalModules, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import type { DeadKind } from '../../support/dead-kinds.ts';
import { getNameOfFile } from '../../checker/resolve/index.ts';
import { listUnusedResources } from '../resources/index.ts';
import {
  findDeadRouteClass,
  getModuleRole,
  findUnrenderedTemplate,
  toUsage,
  getModuleUsage,
  checkModuleUsage,
  checkTemplateUsage,
  type Usage,
  type UsageVerdict,
} from '../../checker/usage/index.ts';
import { listDeadStylesheets } from './dead-stylesheets.ts';
import { getCatalog, type CatalogEntry } from './entries.ts';

export interface DeadCode {
  kind: DeadKind;
  name: string;
  file: string;
  isUsedByTests: boolean;
}

export function checkEntryUsage(graph: Graph, { kind, isLocal, file, template }: CatalogEntry): UsageVerdict {
  if (kind === 'route' || !isLocal) return { kind: 'used' };
  const module = graph.store.getModule(file);
  // An inherited template lives on in its base class.
  const byModule = checkModuleUsage(graph, module);
  return !('proof' in byModule) && template?.module === module ? checkTemplateUsage(graph, template) : byModule;
}

export const getEntryUsage = (graph: Graph, unit: CatalogEntry): Usage => toUsage(checkEntryUsage(graph, unit));

function listDeadHelpers(graph: Graph): DeadCode[] {
  return listLocalModules(graph).flatMap((module) => {
    const kind = getModuleRole(graph, module);
    const usage =
      (kind === 'helper' || kind === 'modifier') && 'default' in module.facts.exports
        ? getModuleUsage(graph, module)
        : 'used';
    if (usage === 'used' || (kind !== 'helper' && kind !== 'modifier')) return [];
    return {
      kind,
      name: getNameOfFile(graph, module.file, kind) ?? graph.project.displayPath(module.file),
      file: module.file,
      isUsedByTests: usage === 'only-tests',
    };
  });
}

function findDeadRouteClasses(graph: Graph): DeadCode[] {
  return listLocalModules(graph).flatMap((module) => {
    const dead = getModuleRole(graph, module) === 'code' && findDeadRouteClass(graph, module);
    const usage = dead ? getModuleUsage(graph, module) : 'used';
    return dead && usage !== 'used' ? { ...dead, file: module.file, isUsedByTests: usage === 'only-tests' } : [];
  });
}

export function listDeadCode(graph: Graph): DeadCode[] {
  const components = getCatalog(graph).units.flatMap((unit): DeadCode[] => {
    const usage = getEntryUsage(graph, unit);
    return usage === 'used'
      ? []
      : [{ kind: 'component', name: unit.name, file: unit.file, isUsedByTests: usage === 'only-tests' }];
  });
  const stylesheets = listDeadStylesheets(graph).map(({ file, isUsedByTests }): DeadCode => ({
    kind: 'stylesheet',
    name: graph.project.displayPath(file),
    file,
    isUsedByTests,
  }));
  const templates = listLocalModules(graph).flatMap((module): DeadCode[] => {
    const name = findUnrenderedTemplate(graph, module)?.name;
    return name === undefined ? [] : [{ kind: 'template', name, file: module.file, isUsedByTests: false }];
  });
  const resources = listUnusedResources(graph).map((resource): DeadCode => ({ ...resource, isUsedByTests: false }));
  return unique([
    ...components,
    ...templates,
    ...findDeadRouteClasses(graph),
    ...listDeadHelpers(graph),
    ...stylesheets,
    ...resources,
  ]);
}
