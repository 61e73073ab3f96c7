// All the dead code of a project, also what has no template to report on.
import { listLocalModules, type Graph } from '../../state/index.ts';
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

export const getEntryUsage = (graph: Graph, entry: CatalogEntry): Usage => toUsage(checkEntryUsage(graph, entry));

function listDeadHelpers(graph: Graph): DeadCode[] {
  return listLocalModules(graph).flatMap((module) => {
    const kind = getModuleRole(graph, module);
    if ((kind !== 'helper' && kind !== 'modifier') || !('default' in module.facts.exports)) return [];
    const usage = getModuleUsage(graph, module);
    if (usage === 'used') return [];
    return {
      kind,
      name: getNameOfFile(graph, module.file, kind) ?? graph.project.displayPath(module.file),
      file: module.file,
      isUsedByTests: usage === 'only-tests',
    };
  });
}

function listDeadRouteClasses(graph: Graph): DeadCode[] {
  return listLocalModules(graph).flatMap((module) => {
    const dead = getModuleRole(graph, module) === 'code' && findDeadRouteClass(graph, module);
    const usage = dead ? getModuleUsage(graph, module) : 'used';
    return dead && usage !== 'used' ? { ...dead, file: module.file, isUsedByTests: usage === 'only-tests' } : [];
  });
}

export function listDeadCode(graph: Graph): DeadCode[] {
  const components = getCatalog(graph).entries.flatMap((entry): DeadCode[] => {
    const usage = getEntryUsage(graph, entry);
    return usage === 'used'
      ? []
      : [{ kind: 'component', name: entry.name, file: entry.file, isUsedByTests: usage === 'only-tests' }];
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
  return [
    ...components,
    ...templates,
    ...listDeadRouteClasses(graph),
    ...listDeadHelpers(graph),
    ...stylesheets,
    ...resources,
  ];
}
