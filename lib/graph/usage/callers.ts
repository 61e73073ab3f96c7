// Every call of each template in the project, and whether that is all of them.
import type { Node } from '../../extract/template/nodes.ts';
import { outlineOf, parentOf, parentOrSelf } from '../../extract/template/outline.ts';
import {
  announce,
  fileIndex,
  idOfTemplate,
  isLocalFile,
  localTemplates,
  markdownPages,
  projectQuery,
  prove,
  query,
  remembered,
  sourceFiles,
  unknown,
  weakQuery,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { getOrCompute, reachableFrom } from '../../support/collections.ts';
import { argumentsMeantBy, positionalNamesOf } from '../contracts/index.ts';
import { mayHoldTemplate } from '../references/index.ts';
import {
  evaluatorOf,
  getHelper,
  invocationsOf,
  isContent,
  optionsOf,
  possibleComponents,
  yieldedBy,
  type Invocation,
  type Value,
} from '../templates/index.ts';
import { usedByAddons } from './addons.ts';
import { announceGaps, hasBrokenTemplate, suspectsOfGapsIn, usageGaps, usageOffAt, type Gap } from './gaps.ts';
import type { UserPlace } from './reachability.ts';
import { referencesOf, referencesThrough, referencesWithin } from './references.ts';

export interface CallSite {
  template: Template;
  invocation: Invocation;
}

const idsOf = (templates: Iterable<Template>): string[] => [...templates].flatMap((each) => idOfTemplate(each) ?? []);

/** An index of the files that lead to each template. */
function templateIndex(
  name: string,
  filesOf: (graph: Graph) => string[],
  templatesOf: (graph: Graph, module: Module) => Iterable<Template>,
): (graph: Graph, template: Template) => readonly string[] {
  const index = fileIndex(name, {
    filesOf,
    keysOf: (graph, file) => idsOf(templatesOf(graph, graph.store.moduleAt(file))),
  });
  return (graph, template) => idsOf([template]).flatMap((id) => index(graph, id));
}

const callsByCallee = weakQuery((graph, module: Module): Map<Template, CallSite[]> => {
  const calls = new Map<Template, CallSite[]>();
  for (const template of module.templates) {
    for (const invocation of invocationsOf(graph, template)) {
      if (invocation.role !== 'render' && invocation.role !== 'curry') continue;
      for (const callee of new Set(possibleComponents(invocation.target).flatMap((each) => each.template ?? [])))
        getOrCompute(calls, callee, () => []).push({ template, invocation });
    }
  }
  return calls;
});

const filesCalling = templateIndex('call', sourceFiles, (graph, module) =>
  mayHoldTemplate(graph, module.file) ? callsByCallee(graph, module).keys() : [],
);

export const callersOf = query((graph, template: Template): CallSite[] =>
  filesCalling(graph, template).flatMap((file) => callsByCallee(graph, graph.store.moduleAt(file)).get(template) ?? []),
);

function templatesIn(values: Iterable<Value>): Template[] {
  const partsOf = (value: Value): Iterable<Value> =>
    value.kind === 'object' ? [...value.members.values()].map((member) => member.value) : optionsOf(value);
  return [...reachableFrom(values, partsOf)].flatMap(
    (value) => (value.kind === 'component' && value.component.template) || [],
  );
}

/** Whether the map knows where the value of an expression goes next. */
function isTracked(graph: Graph, template: Template, node: Node): boolean {
  const evaluator = evaluatorOf(graph, template);
  const parent = parentOrSelf(template, node);
  if (parent.type === 'HashPair') return getHelper(graph, template, parentOf(template, parent))?.name === 'hash';
  if (!('pairs' in parent)) return false;
  if (parent.path === node) return true;
  const name = getHelper(graph, template, parent)?.name ?? '';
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
    return isValue && !isTracked(graph, template, node) ? evaluator.evaluate(node) : [];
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

const handedOnIn = weakQuery((graph, module: Module): Template[] =>
  templatesIn(module.templates.flatMap((template) => escapingFrom(graph, template))),
);

const filesThatMayUse = projectQuery((graph) => [
  ...sourceFiles(graph),
  ...markdownPages(graph).map(({ file }) => file),
]);

const escapeIndex = (name: string, referencesIn: typeof referencesWithin): ReturnType<typeof templateIndex> =>
  templateIndex(name, filesThatMayUse, (graph, module) =>
    withYielded(graph, [...referencesIn(graph, module).escaped, ...handedOnIn(graph, module)]),
  );

const filesHandingOn = escapeIndex('handed on', referencesOf);
const filesHandingOnWithin = escapeIndex('handed on within', referencesWithin);

const calledByAddons = projectQuery(
  (graph): Set<string> =>
    new Set(
      remembered(graph, 'called by addons', () =>
        idsOf(withYielded(graph, referencesThrough(graph, usedByAddons(graph)).escaped)),
      ),
    ),
);

const mayAddonsCall = (graph: Graph, template: Template): boolean =>
  calledByAddons(graph).has(idOfTemplate(template) ?? '');

const calledFromGap = query((graph, { module, suspects }: Pick<Gap, 'module' | 'suspects'>): Set<Template> => {
  // A template that does not parse may also call the others of its file.
  const beside = hasBrokenTemplate(module) ? module.templates : [];
  return withYielded(graph, [...referencesThrough(graph, suspects).escaped, ...beside]);
});

const filesWithGapTo = templateIndex('gap', filesThatMayUse, (graph, module) => {
  const suspects = suspectsOfGapsIn(graph, module);
  return suspects ? calledFromGap(graph, { module, suspects }) : [];
});

const gapsCalling = (graph: Graph, template: Template): Gap[] =>
  filesWithGapTo(graph, template).length > 0
    ? usageGaps(graph).filter((gap) => calledFromGap(graph, gap).has(template))
    : [];

/** Whether its own file shows that code out of view may call it, as with what an addon offers. */
export const isOffered = (graph: Graph, template: Template): boolean =>
  referencesOf(graph, template.module).escaped.has(template);

export const hasUnseenCallers = (graph: Graph, template: Template): boolean =>
  isOffered(graph, template) ||
  filesHandingOn(graph, template).length > 0 ||
  usageOffAt(graph, template.module).length > 0 ||
  filesWithGapTo(graph, template).length > 0 ||
  mayAddonsCall(graph, template);

export const isHandedOnInProject = (graph: Graph, template: Template): boolean =>
  filesHandingOnWithin(graph, template).length > 0;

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
      (scope === 'project' ? filesHandingOnWithin : filesHandingOn)(graph, template).length > 0 &&
      unknown('it is handed on or named in a string'),
    addons: () => mayAddonsCall(graph, template) && unknown('an addon may call it'),
    'unreadable files': () => announce(graph, usageOffAt(graph, template.module)),
    'gaps in the project': () => announceGaps(graph, gapsCalling(graph, template)),
  });

/** Whether a call passes an argument by this very name. It parses only the files that spell it. */
export const isArgumentPassed = (graph: Graph, template: Template, name: string): boolean =>
  filesWithKey(graph, name).some((file) =>
    callsByCallee(graph, graph.store.moduleAt(file))
      .get(template)
      ?.some(({ invocation }) => invocation.args.some((argument) => argument.name === name)),
  );

/** A search of the text for what stands before an equals sign. */
export const filesWithKey = fileIndex('key', {
  filesOf: sourceFiles,
  keysOf: (graph, file) =>
    mayHoldTemplate(graph, file)
      ? (graph.project.disk.read(file).text?.match(/(?<![\w-])[\w-]+(?=\s*=[^=>])/g) ?? [])
      : [],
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
