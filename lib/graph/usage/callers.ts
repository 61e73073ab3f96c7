// Every call of each template in the project, and whether that is all of them.
import type { Node } from '../../extract/template/nodes.ts';
import { outlineOf, parentOf, parentOrSelf } from '../../extract/template/outline.ts';
import {
  announce,
  isLocalFile,
  localModules,
  localTemplates,
  markdownPages,
  projectQuery,
  prove,
  query,
  unknown,
  type Graph,
  type Proof,
  type Template,
  type Unknown,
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
import { usedByAddons } from './addons.ts';
import { announceGaps, hasBrokenTemplate, usageGaps, usageOffAt, type Gap } from './gaps.ts';
import type { UserPlace } from './reachability.ts';
import { referencesOf, referencesThrough, referencesWithin } from './references.ts';

export interface CallSite {
  template: Template;
  invocation: Invocation;
}

const callersByTemplate = projectQuery((graph): Map<Template, CallSite[]> => {
  const callers = new Map<Template, CallSite[]>();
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

export const callersOf = (graph: Graph, template: Template): CallSite[] => callersByTemplate(graph).get(template) ?? [];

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

/** Whoever can call a component also gets what it yields. */
const withYielded = (graph: Graph, templates: Iterable<Template>): Set<Template> =>
  reachableFrom(templates, (template) =>
    isLocalFile(graph, template.module.file) ? templatesIn(valuesYieldedBy(graph, template)) : [],
  );

const handedOnByTemplates = projectQuery((graph): Template[] =>
  templatesIn(localTemplates(graph).flatMap((template) => escapingFrom(graph, template))),
);

const escapedBy = (graph: Graph, referencesIn: typeof referencesWithin): Set<Template> =>
  withYielded(graph, [
    ...[...localModules(graph), ...markdownPages(graph)].flatMap((module) => [...referencesIn(graph, module).escaped]),
    ...handedOnByTemplates(graph),
  ]);

const escapedTemplates = projectQuery((graph) => escapedBy(graph, referencesOf));
const escapedWithinProject = projectQuery((graph) => escapedBy(graph, referencesWithin));

const calledByAddons = projectQuery((graph) =>
  withYielded(graph, referencesThrough(graph, usedByAddons(graph)).escaped),
);

const calledFromGap = query((graph, { module, suspects }: Gap): Set<Template> => {
  // A template that does not parse may also call the others of its file.
  const beside = hasBrokenTemplate(module) ? module.templates : [];
  return withYielded(graph, [...referencesThrough(graph, suspects).escaped, ...beside]);
});

const gapsCalling = (graph: Graph, template: Template): Gap[] =>
  usageGaps(graph).filter((gap) => calledFromGap(graph, gap).has(template));

export const hasUnseenCallers = (graph: Graph, template: Template): boolean =>
  escapedTemplates(graph).has(template) ||
  usageOffAt(graph, template.module).length > 0 ||
  gapsCalling(graph, template).length > 0 ||
  calledByAddons(graph).has(template);

export const isHandedOnInProject = (graph: Graph, template: Template): boolean =>
  escapedWithinProject(graph).has(template);

/** Whose calls count: anyone's, or only the project's, even where a package offers the component to others. */
export type CallerScope = 'anywhere' | 'project';

/** A proof that `callersOf` gives every call of a template. Where a file is to blame for having none, it is announced. */
export const proveCallersKnown = (
  graph: Graph,
  template: Template,
  scope: CallerScope = 'anywhere',
): Proof<UserPlace | 'values that are handed on' | 'addons'> | Unknown =>
  prove({
    'values that are handed on': () =>
      (scope === 'project' ? escapedWithinProject : escapedTemplates)(graph).has(template) &&
      unknown('it is handed on or named in a string'),
    addons: () => calledByAddons(graph).has(template) && unknown('an addon may call it'),
    'unreadable files': () => announce(graph, usageOffAt(graph, template.module)),
    'gaps in the project': () => announceGaps(graph, gapsCalling(graph, template)),
  });

/** The arguments that the calls which we see give a template. */
export const argumentsPassedTo = (graph: Graph, template: Template): Set<string> =>
  argumentsPassedBy(graph, callersOf(graph, template));

export const argumentsPassedBy = (graph: Graph, callers: CallSite[]): Set<string> =>
  new Set(
    callers.flatMap(({ template: caller, invocation }) => [
      ...argumentsMeantBy(graph, caller, invocation),
      ...(invocation.positionals.length > 0
        ? possibleComponents(invocation.target).flatMap((component) => positionalNamesOf(graph, component))
        : []),
    ]),
  );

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
