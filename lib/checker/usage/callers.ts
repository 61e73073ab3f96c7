// Every call of each template in the project, and whether that is all of them.
import type { Node } from '../../extract/template/nodes.ts';
import { getOutline, getParent, getParentOrSelf } from '../../extract/template/outline.ts';
import {
  announce,
  createFileIndex,
  getTemplateId,
  isLocalFile,
  listLocalTemplates,
  listMarkdownPages,
  listSourceFiles,
  projectQuery,
  prove,
  query,
  remember,
  unknown,
  weakQuery,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { addTo, findReachable, unique } from '../../support/collections.ts';
import { listIntendedArguments, listPositionalNames } from '../contracts/index.ts';
import {
  getEvaluator,
  getHelper,
  getUnknownReason,
  getYields,
  isContent,
  listInvocations,
  listInvocationsPassing,
  listOptions,
  listPossibleComponents,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { findModulesWithWord, mayHoldTemplate } from '../references/index.ts';
import { isTestModule } from '../resolve/index.ts';
import { listModulesUsedByAddons } from './addons.ts';
import { getModuleUses, getUsesThrough, getUsesWithinProject } from './module-uses.ts';
import { findBrokenCall, MEANT_BY_BROKEN_CALL, type UserPlace } from './reachability.ts';
import {
  announceUnseenUses,
  hasBrokenTemplate,
  listDisabledUsageChecksAt,
  listModulesUsedUnseen,
  listUnseenUses,
  type UnseenUse,
} from './unseen-uses.ts';

export interface CallSite {
  template: Template;
  invocation: Invocation;
}

const listIds = (templates: Iterable<Template>): string[] =>
  [...templates].flatMap((each) => getTemplateId(each) ?? []);

/** An index of the files that lead to each template. */
function createTemplateIndex(
  name: string,
  listFiles: (graph: Graph) => string[],
  templatesOf: (graph: Graph, module: Module) => Iterable<Template>,
): (graph: Graph, template: Template) => readonly string[] {
  const index = createFileIndex(name, {
    listFiles,
    listKeys: (graph, file) => listIds(templatesOf(graph, graph.store.getModule(file))),
  });
  return (graph, template) => listIds([template]).flatMap((id) => index(graph, id));
}

const listCalledTemplates = ({ role, target }: Invocation): Template[] =>
  role === 'render' || role === 'curry'
    ? unique(listPossibleComponents(target).flatMap((each) => each.template ?? []))
    : [];

const callsByCallee = weakQuery((graph, module: Module): Map<Template, CallSite[]> => {
  const calls = new Map<Template, CallSite[]>();
  for (const template of module.templates) {
    for (const invocation of listInvocations(graph, template))
      for (const callee of listCalledTemplates(invocation)) addTo(calls, callee, { template, invocation });
  }
  return calls;
});

const listFilesCalling = createTemplateIndex('call', listSourceFiles, (graph, module) =>
  mayHoldTemplate(graph, module.file) ? callsByCallee(graph, module).keys() : [],
);

export const listCallers = query((graph, template: Template): CallSite[] =>
  listFilesCalling(graph, template).flatMap(
    (file) => callsByCallee(graph, graph.store.getModule(file)).get(template) ?? [],
  ),
);

function listTemplates(values: Iterable<Value>): Template[] {
  const listParts = (value: Value): Iterable<Value> =>
    value.kind === 'object' ? [...value.members.values()].map((member) => member.value) : listOptions(value);
  return [...findReachable(values, listParts)].flatMap(
    (value) => (value.kind === 'component' && value.component.template) || [],
  );
}

/** Whether the map knows where the value of an expression goes next. */
function isTracked(graph: Graph, template: Template, node: Node): boolean {
  const parent = getParentOrSelf(template, node);
  if (parent.type === 'HashPair') return getHelper(graph, template, getParent(template, parent))?.name === 'hash';
  if (!('pairs' in parent)) return false;
  if (parent.path === node) return true;
  const name = getHelper(graph, template, parent)?.name ?? '';
  if (name === 'yield') return getYields(graph, template) !== undefined;
  if (name === 'if' || name === 'unless') return parent.type === 'BlockStatement' || !isContent(template, parent);
  return name === 'let' || ((name === 'component' || name === 'ensure-safe-component') && parent.params[0] === node);
}

function listEscapingFrom(graph: Graph, template: Template): Value[] {
  const evaluator = getEvaluator(graph, template);
  const handedOver = getOutline(template).nodes.flatMap((node) => {
    const isValue =
      node.type === 'PathExpression' ||
      node.type === 'SubExpression' ||
      (node.type === 'MustacheStatement' && !isContent(template, node));
    return isValue && !isTracked(graph, template, node) ? evaluator.evaluate(node) : [];
  });
  // Where the callee is not certain, neither are its block params.
  const uncertain = listInvocations(graph, template)
    .filter(({ callees }) => !callees)
    .flatMap(({ target }) => listPossibleComponents(target));
  return [
    ...handedOver,
    ...uncertain.flatMap((component) => (component.template ? listValuesYieldedBy(graph, component.template) : [])),
  ];
}

const listValuesYieldedBy = (graph: Graph, template: Template): Value[] =>
  [...(getYields(graph, template)?.values() ?? [])].flat(2);

/** Whoever can call a component also gets what it yields. */
const withYielded = (graph: Graph, templates: Iterable<Template>): Set<Template> =>
  findReachable(templates, (template) =>
    isLocalFile(graph, template.module.file) ? listTemplates(listValuesYieldedBy(graph, template)) : [],
  );

const listHandedOn = weakQuery((graph, module: Module): Template[] =>
  listTemplates(module.templates.flatMap((template) => listEscapingFrom(graph, template))),
);

const listFilesThatMayUse = projectQuery((graph) => [
  ...listSourceFiles(graph),
  ...listMarkdownPages(graph).map(({ file }) => file),
]);

const escapeIndex = (name: string, referencesIn: typeof getUsesWithinProject): ReturnType<typeof createTemplateIndex> =>
  createTemplateIndex(name, listFilesThatMayUse, (graph, module) =>
    withYielded(graph, [...referencesIn(graph, module).escaped, ...listHandedOn(graph, module)]),
  );

const listFilesHandingOn = escapeIndex('handed on', getModuleUses);
const listFilesHandingOnWithin = escapeIndex('handed on within', getUsesWithinProject);

const listCalledByAddons = projectQuery(
  (graph): Set<string> =>
    new Set(
      remember(graph, 'called by addons', () =>
        listIds(withYielded(graph, getUsesThrough(graph, listModulesUsedByAddons(graph)).escaped)),
      ),
    ),
);

const mayAddonsCall = (graph: Graph, template: Template): boolean =>
  listCalledByAddons(graph).has(getTemplateId(template) ?? '');

const listCalledUnseen = query((graph, { module, suspects }: Pick<UnseenUse, 'module' | 'suspects'>): Set<Template> => {
  // A template that does not parse may also call the others of its file.
  const beside = hasBrokenTemplate(module) ? module.templates : [];
  return withYielded(graph, [...getUsesThrough(graph, suspects).escaped, ...beside]);
});

const listFilesThatMayCall = createTemplateIndex('unseenUse', listFilesThatMayUse, (graph, module) => {
  const suspects = listModulesUsedUnseen(graph, module);
  return suspects ? listCalledUnseen(graph, { module, suspects }) : [];
});

const listUnseenCalls = (graph: Graph, template: Template): UnseenUse[] =>
  listFilesThatMayCall(graph, template).length > 0
    ? listUnseenUses(graph).filter((unseenUse) => listCalledUnseen(graph, unseenUse).has(template))
    : [];

/** Whether its own file shows that code out of view may call it, as with what an addon offers. */
export const isOffered = (graph: Graph, template: Template): boolean =>
  getModuleUses(graph, template.module).escaped.has(template);

export const hasUnseenCallers = (graph: Graph, template: Template): boolean =>
  isOffered(graph, template) ||
  listFilesHandingOn(graph, template).length > 0 ||
  listDisabledUsageChecksAt(graph, template.module).length > 0 ||
  listFilesThatMayCall(graph, template).length > 0 ||
  mayAddonsCall(graph, template);

export const isHandedOnInProject = (graph: Graph, template: Template): boolean =>
  listFilesHandingOnWithin(graph, template).length > 0;

/** Whose calls count: anyone's, or only the project's, even where a package offers the component to others. */
export type CallerScope = 'anywhere' | 'project';

/** A proof that `listCallers` gives every call of a template. Where a file is to blame for having none, it is announced. */
export const proveCallersKnown = (
  graph: Graph,
  template: Template,
  scope: CallerScope = 'anywhere',
): Proof<UserPlace | 'values that are handed on' | 'addons' | 'broken calls'> | Unknown =>
  prove({
    'values that are handed on': () =>
      (scope === 'project' ? listFilesHandingOnWithin : listFilesHandingOn)(graph, template).length > 0 &&
      unknown('it is handed on or named in a string'),
    addons: () => mayAddonsCall(graph, template) && unknown('an addon may call it'),
    'unreadable files': () => announce(graph, listDisabledUsageChecksAt(graph, template.module)),
    'unseen uses': () => announceUnseenUses(graph, listUnseenCalls(graph, template)),
    // The search reads every file, so it is made only where the app seems to have no call.
    'broken calls': () =>
      listCallers(graph, template).every((caller) => isTestModule(graph, caller.template.module)) &&
      findBrokenCall(graph, template.module) &&
      MEANT_BY_BROKEN_CALL,
  });

/** Whether a call passes an argument by this very name. It parses only the files that spell it. */
export const isArgumentPassed = (graph: Graph, template: Template, name: string): boolean =>
  listFilesWithKey(graph, name).some((file) =>
    graph.store
      .getModule(file)
      .templates.flatMap((caller) => listInvocationsPassing(graph, caller, name))
      .some((invocation) => listCalledTemplates(invocation).includes(template)),
  );

/** A search of the text for what stands before an equals sign. */
export const listFilesWithKey = createFileIndex('key', {
  listFiles: listSourceFiles,
  listKeys: (graph, file) =>
    mayHoldTemplate(graph, file)
      ? (graph.project.disk.read(file).text?.match(/(?<![\w-])[\w-]+(?=\s*=[^=>])/g) ?? [])
      : [],
});

/** The arguments that the calls which we see give a template. */
export const listArgumentsPassedTo = (graph: Graph, template: Template): Set<string> =>
  listArgumentsPassedBy(graph, listCallers(graph, template));

export const listArgumentsPassedBy = (graph: Graph, callers: CallSite[]): Set<string> =>
  new Set(
    callers.flatMap(({ template: caller, invocation }) => [
      ...listIntendedArguments(graph, caller, invocation),
      ...(invocation.positionals.length > 0
        ? listPossibleComponents(invocation.target).flatMap((component) => listPositionalNames(graph, component))
        : []),
    ]),
  );

/** For each template that leads to a wanted call, its own call that gets there soonest. */
export function findCallsTowards(
  graph: Graph,
  isWanted: (invocation: Invocation) => boolean,
): Map<Template, Invocation> {
  const steps = new Map<Template, Invocation>();
  for (const template of listLocalTemplates(graph)) {
    const wanted = listInvocations(graph, template).find(isWanted);
    if (wanted) steps.set(template, wanted);
  }
  for (const callee of steps.keys()) {
    for (const { template, invocation } of listCallers(graph, callee))
      if (!steps.has(template)) steps.set(template, invocation);
  }
  return steps;
}

/** Whether the app passes an argument in a call whose component is chosen at run time. A test may copy that call. */
export const isPassedByDynamicCall = (graph: Graph, name: string): boolean =>
  findModulesWithWord(graph, name)
    .flatMap((module) => (isTestModule(graph, module) ? [] : module.templates))
    .flatMap((template) => listInvocationsPassing(graph, template, name))
    .some(({ role, callees, target }) => role === 'render' && !callees && getUnknownReason(target) !== undefined);
