// What code other than a value's own class assigns to it.
import { getImportId, getLastName, type ScriptExpression } from '../../extract/expression.ts';
import { ITEMS_KEY, PASSED_KEY, type Assignment } from '../../extract/facts.ts';
import { mayBuildName, type Key } from '../../extract/script/keys.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { findExport } from '../../libraries/index.ts';
import { isAddon } from '../../project/package.ts';
import {
  createFileFilter,
  isLocalFile,
  listSourceFiles,
  projectQuery,
  remember,
  unknown,
  type Graph,
  type Module,
  type Template,
  type UnknownReason,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename } from '../../support/paths.ts';
import { normalizeSpelling } from '../../support/suggest.ts';
import { getLastPart } from '../../support/text.ts';
import { isComponentClass, listOwners } from '../components/index.ts';
import { completeKey, getParts, listModulesImportedBy } from '../contracts/index.ts';
import {
  DYNAMIC,
  getSelfId,
  isClosed,
  isFreeName,
  type ClosedValue,
  type ScriptScope,
  type Self,
  type Value,
} from '../evaluation/index.ts';
import { findInstalledModulesInReach, findModulesWithWord, reparse } from '../references/index.ts';
import { isTestOrSample, listClasses } from '../resolve/index.ts';
import { getSelfOfClass } from './container.ts';
import { getEscapeSummary, mayHandOnModel } from './escapes.ts';
import { isGivenAsKey, isGivenWithKey } from './given-keys.ts';
import { getMemberTable, hasMember } from './member-tables.ts';
import {
  createInstance,
  deferExpression,
  getClosedOptions,
  getLiteralId,
  getSelf,
  isDeclared,
  isLiteralObject,
  isPrimitiveObject,
  type ValueResolver,
} from './resolver.ts';
import { listClassesOfSelf, listRoutesOfController } from './route-models.ts';
import { mayAssignMember } from './two-way.ts';

export interface ScopedAssignment {
  scope: ScriptScope;
  assignment: Assignment;
}

const ASSIGNED = unknown('other code assigns it');
const BUILT = unknown('other code assigns to it by a name built at run time');

function withScope(graph: Graph, module: Module, assignment: Assignment): ScopedAssignment {
  const owner = assignment.owner === undefined ? undefined : listClasses(graph, module)[assignment.owner];
  return { scope: { module, self: owner && getSelfOfClass(graph, owner) }, assignment };
}

/** Those that the code of a class makes, as the given instance. */
export const listAssignmentsBy = (graph: Graph, self: Self): ScopedAssignment[] =>
  listClassesOfSelf(graph, self).flatMap(({ module, facts }) => {
    const index = module.facts.classes.indexOf(facts);
    return module.facts.assignments.flatMap((assignment) =>
      assignment.owner === index ? { scope: { module, self }, assignment } : [],
    );
  });

function isSameKind(graph: Graph, one: ClosedValue, other: ClosedValue): boolean {
  if (one.kind === 'object' && other.kind === 'object') return one.id === other.id;
  if (one.kind !== 'instance' || other.kind !== 'instance')
    return getMemberTable(graph, one).label === getMemberTable(graph, other).label;
  const [left, right] = [one.self, other.self];
  if (getSelfId(left) === getSelfId(right)) return true;
  // What an addon merges into an app asks that app for its controllers.
  if (left.role === 'controller' && right.role === 'controller')
    return left.name === right.name && [left, right].some(({ resolver }) => resolver.pkg.kind === 'addon');
  const inherits = (subclass: Self, base: Self): boolean =>
    base.definition !== undefined && listClassesOfSelf(graph, subclass).includes(base.definition);
  return inherits(left, right) || inherits(right, left);
}

/** Whether the receiver of an assignment may be a value. Undefined where the receiver cannot be told. */
export function isAssignedTo(
  resolver: ValueResolver,
  value: ClosedValue,
  { scope, assignment }: ScopedAssignment,
): boolean | undefined {
  const { receiver: written } = assignment;
  // Each literal is an object of its own, also one that starts empty. A record or a plain instance may be made from it.
  if (written.kind === 'object' && !isDeclared(value) && !['record', 'object'].includes(getSelf(value)?.role ?? ''))
    return value.kind === 'object' && value.id === getLiteralId(scope, written);
  const receivers = getClosedOptions(resolver.resolve(deferExpression(scope, written)));
  if (!receivers?.length) return undefined;
  if (receivers.some((receiver) => isSameKind(resolver.graph, receiver, value))) return true;
  // Two objects may be one under two names, since each is known only by its members.
  const isVague = (one: ClosedValue): boolean => isDeclared(one) || one.kind === 'object';
  return receivers.some((receiver) => isDeclared(receiver) || (isVague(receiver) && isVague(value)))
    ? undefined
    : false;
}

/** The routes of a controller, and what they import, are the only code that gets it without asking by name. */
function listModulesNear(graph: Graph, value: ClosedValue): Module[] {
  const [self, file] = [getSelf(value), 'file' in value ? value.file : undefined];
  if (!self) return file === undefined ? [] : [graph.store.getModule(file)];
  const selves = [self, ...((self.role === 'controller' && listRoutesOfController(graph, self)) || [])];
  const modules = unique(selves.flatMap((each) => listClassesOfSelf(graph, each)).map(({ module }) => module));
  const imported = self.role === 'controller' ? modules.flatMap((module) => listModulesImportedBy(graph, module)) : [];
  return unique([...modules, ...imported.filter((module) => module !== undefined)]);
}

/** Whether a controller is given to some function, whose parameter may then be it. */
function isPassedToFunction(resolver: ValueResolver, self: Self): boolean {
  if (self.role !== 'controller') return false;
  const { graph } = resolver;
  const isPassing = (each: ScopedAssignment): boolean =>
    each.assignment.key === PASSED_KEY && isAssignedTo(resolver, createInstance(self), each) !== false;
  const isPassingElsewhere = (module: Module): boolean =>
    !isTestOrSample(graph, module) &&
    module.facts.assignments.some(
      (each) => getLastName(each.receiver) === 'controllerFor' && isPassing(withScope(graph, module, each)),
    );
  return (
    (listRoutesOfController(graph, self) ?? []).some((route) => listAssignmentsBy(graph, route).some(isPassing)) ||
    findModulesWithWord(graph, 'controllerFor').some(isPassingElsewhere)
  );
}

const isNamedLike = (receiver: ScriptExpression, name: string): boolean =>
  normalizeSpelling(getLastName(receiver) ?? '').includes(normalizeSpelling(basename(name)));

const namesController = (graph: Graph, template: Template): boolean =>
  findNodes(template, 'PathExpression').some((node) =>
    getParts(node)
      .slice(isFreeName(template, node) || node.head.startsWith('@') ? 0 : 1)
      .some((part) => /controller/i.test(part)),
  ) ||
  listOwners(graph, template).some((owner) =>
    owner.class?.facts.macros.some(({ macro }) => findExport(getImportId(macro))?.member?.kind === 'controller'),
  );

/** Cached by file, since a name such as `id` is in half of them, and any edit would have all read again. */
const mayAssignToAny = (graph: Graph, module: Module, name: string): boolean =>
  !isTestOrSample(graph, module) &&
  remember(
    graph,
    `assigns ${name} ${module.file}`,
    () =>
      module.facts.problem !== undefined ||
      module.facts.assignments.some(({ key }) => key === name) ||
      module.templates.some((template) => mayAssignMember(graph, template, name)),
  );

/** Whether any code may get at a value. A controller stays with its routes unless it escapes. */
const mayBeAnywhere = (resolver: ValueResolver, self: Self | undefined): boolean =>
  self?.role !== 'controller' || getEscapeSummary(resolver.graph, self).isShared || isPassedToFunction(resolver, self);

/** Whether a module's package is installed and worth a search. One that is no addon may be as large as lodash. */
function isInSearchedPackage(resolver: ValueResolver, self: Self | undefined, { file }: Module): boolean {
  const pkg = resolver.graph.project.findPackage(file);
  return pkg?.isLocal === false && (isAddon(pkg) || mayBeAnywhere(resolver, self));
}

/** An assignment under this very name counts unless its receiver is known to be something else. */
export function mayBeAssignedByName(
  resolver: ValueResolver,
  value: ClosedValue,
  name: string,
  known: Assignment[] = [],
): UnknownReason {
  const { graph } = resolver;
  const self = getSelf(value);
  const near = listModulesNear(graph, value);
  const searched = near.filter((module) => isInSearchedPackage(resolver, self, module));
  const installed = findInstalledModulesInReach(graph, searched, name);
  const own = unique([...near, ...installed]).filter(
    (module) => module.text.includes(name) && !isTestOrSample(graph, module),
  );
  const mayHaveIt = (module: Module, receiver?: ScriptExpression): boolean => {
    // Nobody adds to a task or the like by accident, so only an assignment that is known to reach it counts.
    if (value.kind === 'library-object' && !isPrimitiveObject(value)) return false;
    // Its own class knows it as `this`, unless it hands that on.
    if ((near.includes(module) && module !== self?.definition?.module) || mayBeAnywhere(resolver, self)) return true;
    return receiver
      ? isNamedLike(receiver, 'controller')
      : module.templates.some((template) => namesController(graph, template));
  };
  const isInScript = (module: Module): boolean =>
    module.facts.assignments.some(
      (assignment) =>
        assignment.key === name &&
        assignment.receiver.kind !== 'this' &&
        !known.includes(assignment) &&
        (isAssignedTo(resolver, value, withScope(graph, module, assignment)) ?? mayHaveIt(module, assignment.receiver)),
    );
  const isInTemplate = (module: Module): boolean =>
    mayHaveIt(module) && module.templates.some((template) => mayAssignMember(graph, template, name));
  const isUnread = ({ facts }: Module): boolean => facts.problem !== undefined;
  const assigns = (module: Module): boolean => isUnread(module) || isInScript(module) || isInTemplate(module);
  const isAssignedElsewhere = (): boolean =>
    findModulesWithWord(graph, name).some((module) => mayAssignToAny(graph, module, name) && assigns(module));
  return (own.some(assigns) || isAssignedElsewhere()) && ASSIGNED;
}

const isBuiltOnOther = ({ key, receiver }: Assignment): boolean => typeof key !== 'string' && receiver.kind !== 'this';

const listBuilt = (graph: Graph, module: Module): ScopedAssignment[] =>
  module.facts.assignments.filter(isBuiltOnOther).map((assignment) => withScope(graph, module, assignment));

const listFilesWithBuiltKeys = createFileFilter('built key', listSourceFiles, (graph, file) => {
  const module = graph.store.getModule(file);
  return !file.endsWith('.hbs') && !isTestOrSample(graph, module) && module.facts.assignments.some(isBuiltOnOther);
});

const listComputedAssignmentsInProject = projectQuery((graph): ScopedAssignment[] =>
  listFilesWithBuiltKeys(graph).flatMap((file) => listBuilt(graph, graph.store.getModule(file))),
);

/** Whether an assignment may have this key. Where it copies a closed object, that says which keys. */
export function mayHaveKey(resolver: ValueResolver, { scope, assignment }: ScopedAssignment, name: string): boolean {
  const { key, from } = assignment;
  if (typeof key === 'string') return key === name;
  const fits = (each: Key): boolean =>
    typeof each === 'string' ? getLastPart(each, '.') === name : mayBuildName(each, name);
  if (
    !fits(key) ||
    !completeKey(resolver.graph, scope.module, key, { modules: [scope.module], areAll: false }).some(fits)
  )
    return false;
  const source = from ? resolver.resolve(deferExpression(scope, from)) : DYNAMIC;
  const objects = getClosedOptions(source);
  if (!objects?.every(isLiteralObject)) return true;
  return (
    objects.some((object) => hasMember(resolver.graph, object, name) || mayBeAssignedByName(resolver, object, name)) ||
    objects.some((object) => isFilledNear(resolver, object, assignment)) ||
    Boolean(resolver.checkAssumptions(source))
  );
}

/** A literal has no class to tell it by, so any built key in its file counts whose receiver it may be. */
const isFilledNear = (resolver: ValueResolver, value: ClosedValue, except?: Assignment): boolean =>
  listModulesNear(resolver.graph, value)
    .flatMap((module) => listBuilt(resolver.graph, module))
    .some((each) => each.assignment !== except && isAssignedTo(resolver, value, each) !== false);

const isKeyInProject = (graph: Graph, name: string): boolean =>
  findModulesWithWord(graph, name).some(
    (module) => !isTestOrSample(graph, module) && reparse(graph, module)?.hasKey(name),
  );

/** Whether a module, or one that imports it, has an object literal with a key. */
const isKeyNear = (graph: Graph, module: Module, name: string): boolean =>
  findModulesWithWord(graph, name).some(
    (each) =>
      !isTestOrSample(graph, each) &&
      (each === module || listModulesImportedBy(graph, each).includes(module)) &&
      reparse(graph, each)?.hasKey(name),
  );

/** A function that the file of a literal imports may copy onto it a key that either file spells. */
const isFilledByImport = (resolver: ValueResolver, value: ClosedValue, name: string): boolean =>
  listModulesNear(resolver.graph, value).some((module) =>
    listModulesImportedBy(resolver.graph, module).some(
      (imported) =>
        imported !== undefined &&
        [module, imported].some((each) => each.text.includes(name) && reparse(resolver.graph, each)?.hasKey(name)) &&
        listBuilt(resolver.graph, imported).some((each) => isAssignedTo(resolver, value, each) !== false),
    ),
  );

/** Where it is surely assigned, an entry of a literal may hold a value of any kind. */
export const mayBeReplaced = (resolver: ValueResolver, value: ClosedValue, name: string): UnknownReason =>
  listModulesNear(resolver.graph, value).some((module) =>
    module.facts.assignments.some(
      (assignment) =>
        assignment.key === name && isAssignedTo(resolver, value, withScope(resolver.graph, module, assignment)),
    ),
  ) && ASSIGNED;

/** Code that gets a literal or a list mostly knows it by the name that it is held under. */
export function mayBeFilled(resolver: ValueResolver, heldAs: string, holder: ClosedValue): UnknownReason {
  const { graph } = resolver;
  // Nothing hands such an object its properties, so what it holds under the same name is another value.
  const isOfOther = ({ scope: { self }, assignment: { receiver } }: ScopedAssignment): boolean =>
    receiver.kind === 'member' &&
    receiver.object.kind === 'this' &&
    self !== undefined &&
    ['controller', 'route', 'service'].includes(self.role) &&
    !isSameKind(graph, createInstance(self), holder);
  // A component has a route's model only if a template hands that on whole.
  const holderSelf = getSelf(holder);
  const isOutOfReach = ({ scope }: ScopedAssignment): boolean =>
    holderSelf?.role === 'controller' &&
    heldAs === 'model' &&
    scope.self?.definition !== undefined &&
    isComponentClass(graph, scope.self.definition) &&
    !mayHandOnModel(graph, holderSelf);
  const mayBeIt = (each: ScopedAssignment): boolean =>
    !isOutOfReach(each) && (each.assignment.key === ITEMS_KEY || !isOfOther(each));
  const fills = ({ key, receiver }: Assignment): boolean =>
    (typeof key !== 'string' || key === ITEMS_KEY || /^\d+$/.test(key)) && getLastName(receiver) === heldAs;
  const isFilledIn = (module: Module): boolean =>
    !isTestOrSample(graph, module) &&
    module.facts.assignments.some((each) => fills(each) && mayBeIt(withScope(graph, module, each)));
  return findModulesWithWord(graph, heldAs).some(isFilledIn) && unknown('other code adds to it');
}

/** A built key counts where its receiver is known to be the value, or is named like it. */
export function mayBeAssignedByComputedKey(resolver: ValueResolver, value: ClosedValue, name: string): UnknownReason {
  const { graph } = resolver;
  const self = getSelf(value);
  // A built key on a list is an index.
  if (value.kind === 'list') return undefined;
  if (isLiteralObject(value) && (isFilledNear(resolver, value) || isFilledByImport(resolver, value, name)))
    return BUILT;
  const isValue = (other: Value): boolean => isClosed(other) && isSameKind(graph, other, value);
  // A literal is often passed under another name, or from a script, so any call that has the key counts for it.
  if (isLiteralObject(value) ? isGivenAsKey(graph, name) : isGivenWithKey(resolver, name, isValue)) return BUILT;
  const near = listModulesNear(graph, value);
  const installed = near.filter(({ file }) => !isLocalFile(graph, file)).flatMap((module) => listBuilt(graph, module));
  const isMeant = (each: ScopedAssignment): boolean => {
    const { receiver, from } = each.assignment;
    const isSure = isAssignedTo(resolver, value, each);
    if (isSure === false || !self) return isSure === true;
    if (self.role === 'controller')
      return (
        isSure ??
        (near.includes(each.scope.module) &&
          (isNamedLike(receiver, 'controller') || isPassedToFunction(resolver, self)))
      );
    const isLikely =
      isSure ??
      ('name' in self &&
        (isNamedLike(receiver, self.name) ||
          (self.role === 'record' && receiver.kind === 'parameter' && isKeyNear(graph, each.scope.module, name))));
    // What a record is made from, or merely may be given, holds its own attributes unless the project spells another.
    const isData = self.role === 'record' && (!isSure || (from && getLastName(receiver) === 'createRecord'));
    return isLikely && (!isData || isKeyInProject(graph, name));
  };
  return (
    [...installed, ...listComputedAssignmentsInProject(graph)].some(
      (each) => isMeant(each) && mayHaveKey(resolver, each, name),
    ) && BUILT
  );
}
