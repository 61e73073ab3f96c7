// What can be reached from the entry points of a project.
import {
  localModules,
  markdownPages,
  projectQuery,
  savedVersionOf,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { reachableFrom } from '../../support/collections.ts';
import { ownersOf } from '../components/index.ts';
import { definitionOf } from '../resolve/index.ts';
import { needsReference, roleOf } from './entries.ts';
import { referencesOf } from './references.ts';

export type Usage = 'used' | 'only-tests' | 'unused';

interface Reach {
  modules: Set<Module>;
  templates: Set<Template>;
}

function reachFrom(graph: Graph, withTests: boolean): Reach {
  const entries = localModules(graph).filter((module) => {
    const role = roleOf(graph, module);
    return role === 'test' ? withTests : !needsReference(role);
  });
  const modules = reachableFrom([...entries, ...markdownPages(graph)], (module) => referencesOf(graph, module).modules);
  return { modules, templates: new Set([...modules].flatMap((module) => [...referencesOf(graph, module).templates])) };
}

const fromApp = projectQuery((graph) => reachFrom(graph, false));
const fromTests = projectQuery((graph) => reachFrom(graph, true));

const knownModules = projectQuery((graph) => new Set(localModules(graph)));

/** A file that cannot be read at all may use anything. */
export const hasUnreadableFile = projectQuery((graph) =>
  localModules(graph).some(({ facts }) => facts.problem?.kind === 'unreadable'),
);

function usageBy(graph: Graph, module: Module, isReached: (reach: Reach) => boolean): Usage {
  const isJudged =
    knownModules(graph).has(module) && needsReference(roleOf(graph, module)) && !hasUnreadableFile(graph);
  if (!isJudged || isReached(fromApp(graph))) return 'used';
  return isReached(fromTests(graph)) ? 'only-tests' : 'unused';
}

export const usageOfModule = (graph: Graph, module: Module): Usage =>
  usageBy(graph, module, ({ modules }) => modules.has(module));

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

export function usageOf(graph: Graph, linted: Template): Usage {
  const template = savedVersionOf(linted);
  if (!template || !isExported(graph, template)) return 'used';
  return usageBy(graph, template.module, ({ templates }) => templates.has(template));
}
