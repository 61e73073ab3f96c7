// Where an instance goes, counting the templates whose `this` it is.
import { getStringValue } from '../../extract/expression.ts';
import type { PathExpression } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { query, TREE_EXTENSIONS, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { findInheritedMember, listOwners } from '../components/index.ts';
import { analyzeEscapes, getParts, type EscapeSummary } from '../contracts/index.ts';
import { resolveExport, listFilesInTree, type ClassDefinition, type Resolver } from '../resolve/index.ts';
import type { Self } from '../evaluation/index.ts';
import { listRoutesOfController, type RouteSelf } from './route-models.ts';

const analyzeClass = query((graph, definition: ClassDefinition): EscapeSummary =>
  analyzeEscapes(graph, definition, []),
);

const analyzeOwner = query((graph, template: Template): EscapeSummary =>
  analyzeEscapes(graph, listOwners(graph, template)[0]?.class, [template]),
);

const analyzeControllers = query((_graph, _resolver: Resolver) => new Map<string, EscapeSummary>());

/** Lists the templates of a controller's routes. */
export const listRouteTemplates = (graph: Graph, controller: RouteSelf): Template[] =>
  (listRoutesOfController(graph, controller) ?? []).flatMap(({ resolver, name, definition }) => {
    const named = definition && findInheritedMember(graph, definition, 'members', 'templateName');
    const path = ((named?.kind === 'value' && getStringValue(named.value)) || name).replaceAll('.', '/');
    return [`templates/${path}`, `${resolver.podFolder}${path}/template`]
      .flatMap((each) => listFilesInTree(graph, resolver, each, TREE_EXTENSIONS))
      .map((file) => resolveExport(graph, graph.store.getModule(file), 'default'))
      .flatMap((main) => (main.kind === 'template' ? main.template : []));
  });

/** The `.hbs` templates whose `this` is a controller. */
export const listTemplatesOfController = (graph: Graph, controller: RouteSelf): Template[] =>
  listRouteTemplates(graph, controller).filter(({ facts }) => facts.form === 'file');

/** Whether a component may get a controller's model, and not only a part of it. */
export function mayHandOnModel(graph: Graph, controller: RouteSelf): boolean {
  const templates = listRouteTemplates(graph, controller);
  const isWhole = (node: PathExpression): boolean =>
    ['model', '@model', 'this', '@controller'].includes(getParts(node).at(-1)!);
  return templates.length === 0 || templates.some((template) => findNodes(template, 'PathExpression').some(isWhole));
}

export function getEscapeSummary(graph: Graph, self: Self): EscapeSummary {
  if (self.role === 'component') return analyzeOwner(graph, self.template);
  if (self.role !== 'controller')
    return self.definition ? analyzeClass(graph, self.definition) : analyzeEscapes(graph, undefined, []);
  return getOrCompute(analyzeControllers(graph, self.resolver), self.name, () =>
    analyzeEscapes(graph, self.definition, listTemplatesOfController(graph, self)),
  );
}
