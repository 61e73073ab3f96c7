// Whether a path in a template leads to a function, and to which.
import { getImportId, type ScriptExpression } from '../../extract/expression.ts';
import type { MemberFacts } from '../../extract/facts.ts';
import type { FunctionUse } from '../../extract/script/functions.ts';
import type { PathExpression } from '../../extract/template/nodes.ts';
import { bindsMethod, findExport } from '../../libraries/index.ts';
import {
  getSavedVersion,
  unknown,
  type Graph,
  type Module,
  type Template,
  type UnknownReason,
} from '../../state/index.ts';
import { getOnlyItem, own } from '../../support/collections.ts';
import { getComponentKind, listSubclasses } from '../components/index.ts';
import { findFunctionUse, mayComputeKey } from '../contracts/index.ts';
import { evaluate, getEvaluator, type ClosedValue, type Self } from '../evaluation/index.ts';
import {
  checkAssumptions,
  getClosedOptions,
  getEscapeSummary,
  getMemberTable,
  getValueResolver,
  isDeclared,
  isPrimitiveObject,
  listClassesOfSelf,
  listMacros,
  mayAssignOwn,
  mayBeSubclass,
  resolvePath,
  resolveValue,
} from '../inference/index.ts';
import { callsMethod, reparse } from '../references/index.ts';
import { listArgumentsPassedTo } from '../usage/index.ts';

interface HeldMember {
  self: Self;
  name: string;
  module: Module;
  member: MemberFacts;
  value: ScriptExpression;
  /** Why it may be something else at run time. */
  findUncertainty(): UnknownReason;
}

/** The last name of a path, where one class surely defines it. */
export function findHeldMember(graph: Graph, template: Template, node: PathExpression): HeldMember | undefined {
  const name = node.tail.at(-1);
  if (name === undefined) return undefined;
  const holder = resolvePath(
    getValueResolver(graph),
    getEvaluator(graph, template).evaluateHead(node),
    node.tail.slice(0, -1),
  );
  const instance = getOnlyItem(getClosedOptions(holder) ?? []);
  if (instance?.kind !== 'instance' || instance.isDeclared) return undefined;
  const { self } = instance;
  const classes = listClassesOfSelf(graph, self);
  const definers = classes.filter(({ facts }) => Object.hasOwn(facts.members, name));
  const [nearest] = definers;
  const member = own(nearest?.facts.members, name);
  if (!nearest || !member) return undefined;
  const findUncertainty = (): UnknownReason => {
    const summary = getEscapeSummary(graph, self);
    const subclasses = self.definition && mayBeSubclass(self) ? listSubclasses(graph, self.definition) : [];
    const mayDiffer =
      template.draft?.unsure.has(`this.${name}`) === true ||
      summary.openReason !== undefined ||
      mayComputeKey(summary, 'writes', name) ||
      (definers.length > 1 && definers.some(({ facts }) => facts.form !== 'class')) ||
      subclasses.some(({ facts }) => Object.hasOwn(facts.members, name) || facts.writes.includes(name));
    return (mayDiffer && unknown('other code may replace it')) || checkAssumptions(graph, holder);
  };
  return { self, name, module: nearest.module, member, value: member.value, findUncertainty };
}

export interface Method {
  name: string;
  file: string;
  isDecorated: boolean;
  /** Parses its file again, so it is asked last. */
  use(): FunctionUse | undefined;
  /** Why it may be something else at run time. */
  findUncertainty(): UnknownReason;
}

const BINDS_ALL = ['autobind', 'auto-bind', 'bindall'];

/** The function that a class defines under the last name of a path. */
export function findMethod(graph: Graph, template: Template, node: PathExpression): Method | undefined {
  const held = findHeldMember(graph, template, node);
  if (!held || held.member.form === 'getter' || held.value.kind !== 'function') return undefined;
  const { self, name, module, member, value } = held;
  const decorators = member.decorators ?? [];
  if (!decorators.every((each) => bindsMethod(getImportId(each)))) return undefined;
  const use = (): FunctionUse | undefined => findFunctionUse(graph, { kind: 'value', module, value });
  const findUncertainty = (): UnknownReason => {
    const isReplaced =
      getEscapeSummary(graph, self).writes.includes(name) ||
      listClassesOfSelf(graph, self).some(
        (each) =>
          each.module.facts.imports.some((from) =>
            BINDS_ALL.some((word) => `${from.source} ${from.name}`.toLowerCase().includes(word)),
          ) || callsMethod(graph, each.module, 'bindAll'),
      ) ||
      (isClassicSelf(graph, self) && listArgumentsPassedTo(graph, getSavedVersion(template) ?? template).has(name));
    return (isReplaced && unknown('other code may replace it')) || held.findUncertainty();
  };
  return { use, name, file: module.file, isDecorated: decorators.length > 0, findUncertainty };
}

export const isClassicSelf = (graph: Graph, self: Self): boolean =>
  self.role === 'component' && getComponentKind(graph, self.component).kind === 'classic';

export interface NonFunction {
  /** As messages give it: `the task save`. */
  label: string;
  file?: string;
  isTask?: boolean;
}

function findPrimitive(graph: Graph, template: Template, node: PathExpression): NonFunction | undefined {
  const held = findHeldMember(graph, template, node);
  if (!held) return undefined;
  const { self, name, module, member, value } = held;
  if (self.role === 'record' && listMacros(member).some(({ declaration }) => declaration?.kind === 'attribute'))
    return held.findUncertainty() ? undefined : { label: `an attribute of the model ${self.name}`, file: module.file };
  const isPrimitive =
    value.kind === 'literal' &&
    (value.value ?? null) !== null &&
    member.form === 'field' &&
    // Routes and callers set the properties of the other kinds.
    self.role === 'component' &&
    !isClassicSelf(graph, self) &&
    (member.decorators ?? []).every((each) => findExport(getImportId(each))?.member?.kind === 'plain') &&
    listClassesOfSelf(graph, self).every((each) => reparse(graph, each.module)?.assignsOnlyPrimitives(name)) &&
    !mayAssignOwn(graph, template, name) &&
    !held.findUncertainty();
  return isPrimitive ? { label: `a ${typeof value.value}`, file: module.file } : undefined;
}

/** What a path is, where that is surely nothing that can be called. */
export function findNonFunction(graph: Graph, template: Template, node: PathExpression): NonFunction | undefined {
  // What an argument is given is judged where it is passed.
  if (node.head.startsWith('@') && node.tail.length === 0) return undefined;
  const value = resolveValue(graph, evaluate(graph, template, node));
  const options = getClosedOptions(value);
  if (!options || options.some(isPrimitiveObject)) return findPrimitive(graph, template, node);
  const isTask = (option: ClosedValue): boolean => option.kind === 'library-object' && option.type.isTask === true;
  const isData = (option: ClosedValue): boolean =>
    !isDeclared(option) && (isTask(option) || ['list', 'object', 'instance'].includes(option.kind));
  const [first] = options;
  if (!first || !options.every(isData) || checkAssumptions(graph, value)) return undefined;
  const { label, file } = getMemberTable(graph, first);
  return { label, file, isTask: isTask(first) };
}
