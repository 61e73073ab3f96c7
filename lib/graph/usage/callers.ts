// Every call of each template in the project, and whether that is all of them.
import type { Node } from '../../extract/template/nodes.ts';
import { outlineOf, parentOf, parentOrSelf } from '../../extract/template/outline.ts';
import {
  isLocalFile,
  localModules,
  localTemplates,
  markdownPages,
  projectQuery,
  type Graph,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, reachableFrom } from '../../support/collections.ts';
import { argumentsMeantBy, positionalNamesOf } from '../contracts/index.ts';
import {
  evaluatorOf,
  invocationsOf,
  isContent,
  optionsOf,
  possibleComponents,
  yieldedBy,
  type Invocation,
  type Value,
} from '../templates/index.ts';
import { hasUnreadableFile } from './reachability.ts';
import { referencesOf } from './references.ts';

export interface Caller {
  template: Template;
  invocation: Invocation;
}

const callersByTemplate = projectQuery((graph): Map<Template, Caller[]> => {
  const callers = new Map<Template, Caller[]>();
  for (const template of localTemplates(graph)) {
    for (const invocation of invocationsOf(graph, template).filter(
      ({ role }) => role === 'render' || role === 'curry',
    )) {
      for (const callee of new Set(
        possibleComponents(invocation.target).flatMap((component) => component.template ?? []),
      )) {
        getOrCompute(callers, callee, () => []).push({ template, invocation });
      }
    }
  }
  return callers;
});

export const callersOf = (graph: Graph, template: Template): Caller[] => callersByTemplate(graph).get(template) ?? [];

function templatesIn(values: Iterable<Value>): Template[] {
  const partsOf = (value: Value): Iterable<Value> =>
    value.kind === 'hash' ? value.entries.values() : optionsOf(value);
  return [...reachableFrom(values, partsOf)].flatMap(
    (value) => (value.kind === 'component' && value.component.template) || [],
  );
}

/** Whether the map knows where the value of an expression goes next. */
function isTracked(graph: Graph, template: Template, node: Node): boolean {
  const evaluator = evaluatorOf(graph, template);
  const parent = parentOrSelf(template, node);
  if (parent.type === 'HashPair') return evaluator.helperNameOf(parentOf(template, parent)) === 'hash';
  if (!('pairs' in parent)) return false;
  if (parent.path === node) return true;
  const name = evaluator.helperNameOf(parent) ?? '';
  if (name === 'yield') return yieldedBy(graph, template) !== undefined;
  if (name === 'if' || name === 'unless') return parent.type === 'BlockStatement' || !isContent(template, parent);
  return name === 'let' || ((name === 'component' || name === 'ensure-safe-component') && parent.params[0] === node);
}

function escapingFrom(graph: Graph, template: Template): Value[] {
  const evaluator = evaluatorOf(graph, template);
  const handedOver = outlineOf(template).nodes.flatMap((node) => {
    const isValue =
      node.type === 'PathExpression' ||
      node.type === 'SubExpression' ||
      (node.type === 'MustacheStatement' && !isContent(template, node));
    return isValue && !isTracked(graph, template, node) ? evaluator.valueOf(node) : [];
  });
  // Where the callee is not certain, neither are its block params.
  const uncertain = invocationsOf(graph, template)
    .filter(({ callees }) => !callees)
    .flatMap(({ target }) => possibleComponents(target));
  return [
    ...handedOver,
    ...uncertain.flatMap((component) => (component.template ? valuesYieldedBy(graph, component.template) : [])),
  ];
}

const valuesYieldedBy = (graph: Graph, template: Template): Value[] =>
  [...(yieldedBy(graph, template)?.values() ?? [])].flat(2);

const escapedTemplates = projectQuery((graph): Set<Template> =>
  reachableFrom(
    [
      ...[...localModules(graph), ...markdownPages(graph)].flatMap((module) => [
        ...referencesOf(graph, module).escaped,
      ]),
      ...templatesIn(localTemplates(graph).flatMap((template) => escapingFrom(graph, template))),
    ],
    (template) => (isLocalFile(graph, template.module.file) ? templatesIn(valuesYieldedBy(graph, template)) : []),
  ),
);

export const hasUnseenCallers = (graph: Graph, template: Template): boolean =>
  hasUnreadableFile(graph) || escapedTemplates(graph).has(template);

/** The arguments that any call gives a template. Undefined unless it has callers and all of them are known. */
export function argumentsPassedTo(graph: Graph, template: Template): Set<string> | undefined {
  const callers = callersOf(graph, template);
  if (callers.length === 0 || hasUnseenCallers(graph, template)) return undefined;
  return new Set(
    callers.flatMap(({ invocation }) => [
      ...argumentsMeantBy(graph, invocation),
      ...(invocation.positionals.length > 0
        ? possibleComponents(invocation.target).flatMap((component) => positionalNamesOf(graph, component))
        : []),
    ]),
  );
}

/** For each template that leads to a wanted call, its own call that gets there soonest. */
export function stepsTowards(graph: Graph, isWanted: (invocation: Invocation) => boolean): Map<Template, Invocation> {
  const steps = new Map<Template, Invocation>();
  for (const template of localTemplates(graph)) {
    const wanted = invocationsOf(graph, template).find(isWanted);
    if (wanted) steps.set(template, wanted);
  }
  for (const callee of steps.keys()) {
    for (const { template, invocation } of callersOf(graph, callee))
      if (!steps.has(template)) steps.set(template, invocation);
  }
  return steps;
}
