// What code other than a value's own class assigns to it.
import { ITEMS_KEY, lastNameOf, LENT_KEY } from '../../extract/expression-facts.ts';
import type { Assignment, ExpressionFacts } from '../../extract/facts.ts';
import {
  fileFilter,
  isLocalFile,
  modulesWithWord,
  projectQuery,
  remembered,
  sourceFiles,
  unknown,
  type Doubt,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename } from '../../support/paths.ts';
import { bareSpelling } from '../../support/suggest.ts';
import { codeOf } from '../components/index.ts';
import { installedModulesInReach, modulesImportedBy } from '../contracts/index.ts';
import { classesOf, isTestModule } from '../resolve/index.ts';
import { invocationsOf, literalOf } from '../templates/index.ts';
import { selfOfClass } from './container.ts';
import { classesOfSelf, routesOfController } from './route-models.ts';
import { firstDoubt, type Inference, type Scope, type Self, type Shape, type Shapes } from './shape.ts';
import { trailOfSelf } from './trails.ts';
import { mayAssignMember } from './two-way.ts';

export interface PlacedAssignment {
  scope: Scope;
  assignment: Assignment;
}

const ASSIGNED = unknown('other code assigns it');
const BUILT = unknown('other code assigns to it by a name built at run time');

function placed(graph: Graph, module: Module, assignment: Assignment): PlacedAssignment {
  const owner = assignment.owner === undefined ? undefined : classesOf(graph, module)[assignment.owner];
  return { scope: { module, self: owner && selfOfClass(graph, owner) }, assignment };
}

/** Those that the code of a class makes, as the given instance. */
export const assignmentsBy = (graph: Graph, self: Self): PlacedAssignment[] =>
  classesOfSelf(graph, self).flatMap(({ module, facts }) => {
    const index = module.facts.classes.indexOf(facts);
    return module.facts.assignments.flatMap((assignment) =>
      assignment.owner === index ? { scope: { module, self }, assignment } : [],
    );
  });

const receiverOfAssignment = ({ ofExpression }: Inference, { scope, assignment }: PlacedAssignment): Shapes =>
  ofExpression(scope, assignment.receiver);

function isSameKind(graph: Graph, left: Shape, right: Shape): boolean {
  if (left.id === right.id) return true;
  if (!left.self || !right.self) return false;
  // What an addon merges into an app asks that app for its controllers.
  if (left.self.role === 'controller' && right.self.role === 'controller')
    return (
      left.self.name === right.self.name &&
      [left.self, right.self].some(({ resolver }) => resolver.pkg.kind === 'addon')
    );
  const inherits = (heir: Self, base: Self): boolean =>
    base.definition !== undefined && classesOfSelf(graph, heir).includes(base.definition);
  return inherits(left.self, right.self) || inherits(right.self, left.self);
}

/** Undefined where the receiver cannot be told. */
export function isAssignedTo(inference: Inference, shape: Shape, each: PlacedAssignment): boolean | undefined {
  const receiver = receiverOfAssignment(inference, each);
  if (receiver.kind === 'unknown' || receiver.options.length === 0) return undefined;
  if (receiver.options.some((option) => isSameKind(inference.graph, option, shape))) return true;
  // A constant and a declared type have no place by which to tell them from a literal.
  const isVague = (one: Shape): boolean => one.isDeclared === true || one.isLiteral === true;
  return receiver.options.some((option) => option.isDeclared || (isVague(option) && isVague(shape)))
    ? undefined
    : false;
}

/** The routes of a controller, and what they import, are the only code that gets it without asking by name. */
function modulesNear(graph: Graph, { self, file }: Shape): Module[] {
  if (!self) return file === undefined ? [] : [graph.store.moduleAt(file)];
  const selves = [self, ...((self.role === 'controller' && routesOfController(graph, self)) || [])];
  const modules = unique(selves.flatMap((each) => classesOfSelf(graph, each)).map(({ module }) => module));
  const imported = self.role === 'controller' ? modules.flatMap((module) => modulesImportedBy(graph, module)) : [];
  return unique([...modules, ...imported.filter((module) => module !== undefined)]);
}

/** Whether a route hands its controller to a function, whose parameter may have any name. */
const isLent = (graph: Graph, self: Self): boolean =>
  self.role === 'controller' &&
  (routesOfController(graph, self) ?? []).some((route) =>
    assignmentsBy(graph, route).some(({ assignment }) => assignment.key === LENT_KEY),
  );

const isNamedLike = (receiver: ExpressionFacts, name: string): boolean =>
  bareSpelling(lastNameOf(receiver) ?? '').includes(bareSpelling(basename(name)));

/** Remembered by file, since a name such as `id` is in half of them, and any edit would have all read again. */
const mayAssignToAny = (graph: Graph, module: Module, name: string): boolean =>
  !isTestModule(graph, module) &&
  remembered(
    graph,
    `assigns ${name} ${module.file}`,
    () =>
      module.facts.problem !== undefined ||
      module.facts.assignments.some(({ key }) => key === name) ||
      module.templates.some((template) => mayAssignMember(graph, template, name)),
  );

/** An assignment under this very name counts unless its receiver is known to be something else. */
export function doubtFromNamed(inference: Inference, shape: Shape, name: string, known: Assignment[] = []): Doubt {
  const { graph } = inference;
  const { self } = shape;
  const near = modulesNear(graph, shape);
  const installed = installedModulesInReach(graph, near, name);
  const own = unique([...near, ...installed]).filter(
    (module) => module.text.includes(name) && !isTestModule(graph, module),
  );
  const mayHaveIt = (module: Module, receiver?: ExpressionFacts): boolean =>
    self?.role !== 'controller' ||
    near.includes(module) ||
    trailOfSelf(graph, self).isShared ||
    isLent(graph, self) ||
    (receiver ? isNamedLike(receiver, 'controller') : /controller/i.test(module.text));
  const isInScript = (module: Module): boolean =>
    module.facts.assignments.some(
      (assignment) =>
        assignment.key === name &&
        assignment.receiver.kind !== 'this' &&
        !known.includes(assignment) &&
        (isAssignedTo(inference, shape, placed(graph, module, assignment)) ?? mayHaveIt(module, assignment.receiver)),
    );
  const isInTemplate = (module: Module): boolean =>
    mayHaveIt(module) && module.templates.some((template) => mayAssignMember(graph, template, name));
  const isUnread = ({ facts }: Module): boolean => facts.problem !== undefined;
  const assigns = (module: Module): boolean => isUnread(module) || isInScript(module) || isInTemplate(module);
  const isAssignedElsewhere = (): boolean =>
    modulesWithWord(graph, name).some((module) => mayAssignToAny(graph, module, name) && assigns(module));
  return (own.some(assigns) || isAssignedElsewhere()) && ASSIGNED;
}

const isBuiltOnOther = ({ key, receiver }: Assignment): boolean => typeof key !== 'string' && receiver.kind !== 'this';

const builtIn = (graph: Graph, module: Module): PlacedAssignment[] =>
  module.facts.assignments.filter(isBuiltOnOther).map((assignment) => placed(graph, module, assignment));

const filesWithBuiltKeys = fileFilter('built key', sourceFiles, (graph, file) => {
  const module = graph.store.moduleAt(file);
  return !file.endsWith('.hbs') && !isTestModule(graph, module) && module.facts.assignments.some(isBuiltOnOther);
});

const builtInProject = projectQuery((graph): PlacedAssignment[] =>
  filesWithBuiltKeys(graph).flatMap((file) => builtIn(graph, graph.store.moduleAt(file))),
);

/** Whether an assignment may have this key. Where it copies a closed object, that says which keys. */
export function mayHaveKey(inference: Inference, { scope, assignment }: PlacedAssignment, name: string): boolean {
  const { key, from } = assignment;
  if (typeof key === 'string') return key === name;
  if (!name.startsWith(key.start) || !name.endsWith(key.end)) return false;
  const source = from && inference.ofExpression(scope, from);
  if (source?.kind !== 'shapes' || !source.options.every(({ isLiteral }) => isLiteral)) return true;
  return (
    source.options.some((shape) => shape.names.includes(name) || doubtFromNamed(inference, shape, name)) ||
    source.options.some((shape) => isFilledNear(inference, shape, assignment)) ||
    Boolean(firstDoubt(source.doubts))
  );
}

/** A literal has no class to tell it by, so any built key in its file counts whose receiver it may be. */
const isFilledNear = (inference: Inference, shape: Shape, except?: Assignment): boolean =>
  modulesNear(inference.graph, shape)
    .flatMap((module) => builtIn(inference.graph, module))
    .some((each) => each.assignment !== except && isAssignedTo(inference, shape, each) !== false);

const isKeyInProject = (graph: Graph, name: string): boolean =>
  modulesWithWord(graph, name).some((module) => !isTestModule(graph, module) && codeOf(graph, module)?.hasKey(name));

/** A function that the file of a literal imports may copy onto it a key that either file spells. */
const isFilledByImport = (inference: Inference, shape: Shape, name: string): boolean =>
  modulesNear(inference.graph, shape).some((module) =>
    modulesImportedBy(inference.graph, module).some(
      (imported) =>
        imported !== undefined &&
        [module, imported].some((each) => each.text.includes(name) && codeOf(inference.graph, each)?.hasKey(name)) &&
        builtIn(inference.graph, imported).some((each) => isAssignedTo(inference, shape, each) !== false),
    ),
  );

/** A form that is given a literal and the name of a key, as in `@property="email"`, may set that key. */
const isGivenAsKey = (graph: Graph, name: string): boolean =>
  modulesWithWord(graph, name)
    .flatMap((module) => (isTestModule(graph, module) ? [] : module.templates))
    .flatMap((template) => invocationsOf(graph, template))
    .some(({ args }) => args.some(({ node }) => literalOf(node)?.value === name));

/** Where it is surely assigned, an entry of a literal may hold a value of any kind. */
export const doubtFromReplacing = (inference: Inference, shape: Shape, name: string): Doubt =>
  modulesNear(inference.graph, shape).some((module) =>
    module.facts.assignments.some(
      (assignment) =>
        assignment.key === name && isAssignedTo(inference, shape, placed(inference.graph, module, assignment)),
    ),
  ) && ASSIGNED;

/** Code that gets a literal or a list mostly knows it by the name that it is held under. */
export function doubtFromFilling(graph: Graph, heldAs: string): Doubt {
  const fills = ({ key, receiver }: Assignment): boolean =>
    (typeof key !== 'string' || key === ITEMS_KEY || /^\d+$/.test(key)) && lastNameOf(receiver) === heldAs;
  return (
    modulesWithWord(graph, heldAs).some(
      (module) => !isTestModule(graph, module) && module.facts.assignments.some(fills),
    ) && unknown('other code adds to it')
  );
}

/** A built key counts where its receiver is known to be the value, or is named like it. */
export function doubtFromBuilt(inference: Inference, shape: Shape, name: string): Doubt {
  const { graph } = inference;
  const { self } = shape;
  if (shape.isLiteral && (isFilledNear(inference, shape) || isFilledByImport(inference, shape, name))) return BUILT;
  if (shape.isLiteral && isGivenAsKey(graph, name)) return BUILT;
  const near = modulesNear(graph, shape);
  const installed = near.filter(({ file }) => !isLocalFile(graph, file)).flatMap((module) => builtIn(graph, module));
  const isMeant = (each: PlacedAssignment): boolean => {
    const { receiver, from } = each.assignment;
    const isSure = isAssignedTo(inference, shape, each);
    if (isSure === false || !self) return isSure === true;
    if (self.role === 'controller')
      return (
        isSure ?? (near.includes(each.scope.module) && (isNamedLike(receiver, 'controller') || isLent(graph, self)))
      );
    const isLikely = isSure ?? ('name' in self && isNamedLike(receiver, self.name));
    // What a record is made from, or merely may be given, holds its own attributes unless the project spells another.
    const isData = self.role === 'record' && (!isSure || (from && lastNameOf(receiver) === 'createRecord'));
    return isLikely && (!isData || isKeyInProject(graph, name));
  };
  return (
    [...installed, ...builtInProject(graph)].some((each) => isMeant(each) && mayHaveKey(inference, each, name)) && BUILT
  );
}
