// Ties together the questions that lead back to one another.
import { projectQuery, type Graph, type Template } from '../../state/index.ts';
import { shapesOfArgument } from './arguments.ts';
import { shapesOfExpression } from './expressions.ts';
import { shapesOfInstance } from './instances.ts';
import type { Inference, Shapes } from './shape.ts';
import { shapesOfNode } from './template-values.ts';

export const inferenceOf = projectQuery((graph): Inference => {
  const inference: Inference = {
    graph,
    ofExpression: (scope, expression) => shapesOfExpression(inference, scope, expression),
    ofInstance: (self) => shapesOfInstance(inference, self),
    ofArgument: (template, name) => shapesOfArgument(inference, template, name),
    ofNode: (template, node) => shapesOfNode(inference, template, node),
  };
  return inference;
});

export const argumentShapesOf = (graph: Graph, template: Template, name: string): Shapes =>
  inferenceOf(graph).ofArgument(template, name);
