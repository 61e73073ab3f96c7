// What the templates of a component or a controller give to its methods and properties, as in `(fn this.pick book)`.
import { getString, isCall, type Call, type Expression } from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { evaluate, getHelper, type Self, type Value } from '../evaluation/index.ts';
import { listRouteTemplates } from './escapes.ts';

function listTemplatesOfSelf(graph: Graph, self: Self): Template[] {
  if (self.role === 'component') return [self.template];
  return self.role === 'controller' ? listRouteTemplates(graph, self) : [];
}

const isOwnMember = (node: Expression | undefined, name: string): boolean =>
  node?.type === 'PathExpression' && ['this', '@controller'].includes(node.head) && node.tail.join() === name;

/** Lists one of the arguments that a template binds to each function that `isTarget` picks. */
function listBoundArguments(
  graph: Graph,
  self: Self,
  name: string,
  index: number,
  isTarget: (template: Template, target: Expression | undefined) => boolean,
): Value[] {
  return listTemplatesOfSelf(graph, self)
    .filter(({ facts }) => facts.source.includes(name))
    .flatMap((template) =>
      getOutline(template)
        .nodes.filter((node): node is Call => isCall(node) && node.params.length > index + 1)
        .filter((call) => isTarget(template, call.params[0]) && getHelper(graph, template, call)?.bindsArguments)
        .map(({ params }) => evaluate(graph, template, params[index + 1])),
    );
}

/** Lists what the templates pass to a parameter of a method. Other code may pass anything else. */
export const listValuesPassedTo = (graph: Graph, self: Self, method: string, index: number): Value[] =>
  listBoundArguments(
    graph,
    self,
    method,
    index,
    (_template, node) => isOwnMember(node, method) || getString(node) === method,
  );

/** Lists what the templates assign to a property, as `(fn (mut this.selected) book)` does. */
export const listValuesAssignedTo = (graph: Graph, self: Self, name: string): Value[] =>
  listBoundArguments(
    graph,
    self,
    name,
    0,
    (template, node) =>
      node?.type === 'SubExpression' &&
      isOwnMember(node.params[0], name) &&
      getHelper(graph, template, node)?.assigns === true,
  );
