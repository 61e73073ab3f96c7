// Where an instance goes, counting the templates whose `this` it is.
import { stringValueOf } from '../../extract/expression.ts';
import { query, TREE_EXTENSIONS, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { inherited, ownersOf } from '../components/index.ts';
import { trailOf, type Trail } from '../contracts/index.ts';
import { exportOf, filesInTree, type ClassDefinition, type Resolver } from '../resolve/index.ts';
import type { Self } from '../templates/index.ts';
import { routesOfController, type RouteSelf } from './route-models.ts';

const trailOfClass = query((graph, definition: ClassDefinition): Trail => trailOf(graph, definition, []));

const trailOfOwner = query((graph, template: Template): Trail =>
  trailOf(graph, ownersOf(graph, template)[0]?.class, [template]),
);

const trailsOfControllers = query((_graph, _resolver: Resolver) => new Map<string, Trail>());

/** The `.hbs` templates whose `this` is a controller. */
export const templatesOfController = (graph: Graph, controller: RouteSelf): Template[] =>
  (routesOfController(graph, controller) ?? []).flatMap(({ resolver, name, definition }) => {
    const named = definition && inherited(graph, definition, 'members', 'templateName');
    const path = ((named?.kind === 'value' && stringValueOf(named.value)) || name).replaceAll('.', '/');
    return [`templates/${path}`, `${resolver.podFolder}${path}/template`]
      .flatMap((each) => filesInTree(graph, resolver, each, TREE_EXTENSIONS))
      .map((file) => exportOf(graph, graph.store.moduleAt(file), 'default'))
      .flatMap((main) => (main.kind === 'template' && main.template.facts.form === 'file' ? main.template : []));
  });

export function trailOfSelf(graph: Graph, self: Self): Trail {
  if (self.role === 'component') return trailOfOwner(graph, self.template);
  if (self.role !== 'controller')
    return self.definition ? trailOfClass(graph, self.definition) : trailOf(graph, undefined, []);
  return getOrCompute(trailsOfControllers(graph, self.resolver), self.name, () =>
    trailOf(graph, self.definition, templatesOfController(graph, self)),
  );
}
