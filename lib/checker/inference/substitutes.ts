// Whether another object, with more members, may take the place of one that a type or a model hook describes.
import type { TypeFacts } from '../../extract/type.ts';
import { TYPICAL_OF_RECORDS } from '../../libraries/index.ts';
import {
  listSourceFiles,
  projectQuery,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { reparse, findModulesWithText, findModulesWithWord } from '../references/index.ts';
import { listClasses, isTestOrSample, type ClassDefinition } from '../resolve/index.ts';
import {
  getHelper,
  listInvocationsPassing,
  type ClosedValue,
  type ObjectValue,
  type Self,
} from '../evaluation/index.ts';
import { getSelfOfClass } from './container.ts';
import { instanceMayHave } from './instances.ts';
import { getMemberTable, hasMember } from './member-tables.ts';
import { createInstance, type ValueResolver } from './resolver.ts';

const HOLDS_DATA: Self['role'][] = ['record', 'service', 'object'];

/** A class that has half the members of a type is all but sure to have one of its first few. */
const MAX_SEARCHED = 8;

/** Whether a type extends a named one with a member, so that a type guard may narrow a value to it. */
function isSubtypeWith(type: TypeFacts, base: string | undefined, name: string): boolean {
  if (type.kind === 'generic') return isSubtypeWith(type.type, base, name);
  const parts = type.kind === 'intersection' ? type.parts : [];
  return (
    parts.some((part) => 'name' in part && part.name === base) &&
    parts.some((part) => part.kind === 'object' && part.members.some((member) => member.name === name))
  );
}

const hasHbsFiles = projectQuery((graph) => listSourceFiles(graph).some((file) => file.endsWith('.hbs')));

/** Nothing checks the types of an `.hbs` file, so a hash or an object with more members may stand in for a value. */
export function substituteMayHave(graph: Graph, value: ClosedValue, name: string): UnknownReason {
  const { names } = getMemberTable(graph, value);
  const isAlike = (keys: string[]): boolean => keys.includes(name) && keys.some((key) => names.includes(key));
  // A literal that TypeScript follows all the way cannot stand in for a type whose required members it lacks.
  const fitsType = ({ file }: Module, keys: string[]): boolean =>
    !/\.g?ts$/.test(file) ||
    hasHbsFiles(graph) ||
    value.kind !== 'object' ||
    value.form !== 'type' ||
    [...value.members].every(([key, { isOptional }]) => isOptional || keys.includes(key));
  const hasHash = (template: Template): boolean =>
    listInvocationsPassing(graph, template, name).some(
      ({ node, args }) => getHelper(graph, template, node)?.result === 'hash' && isAlike(args.map((each) => each.name)),
    );
  const hasSubstitute = (module: Module): boolean =>
    module.templates.some(hasHash) ||
    reparse(graph, module)
      ?.listLiteralKeys()
      .some((keys) => isAlike(keys) && fitsType(module, keys)) === true ||
    (value.kind === 'object' &&
      value.form === 'type' &&
      (reparse(graph, module)?.addsToInterface(value.name, name) === true ||
        module.facts.classes.some(({ members }) => isAlike(Object.keys(members))) ||
        Object.values(module.facts.types).some((type) => isSubtypeWith(type, value.name, name))));
  return (
    findModulesWithText(graph, name).some((module) => !isTestOrSample(graph, module) && hasSubstitute(module)) &&
    unknown('an object that has it may stand in for it')
  );
}

/** A type often lists only what one script needs of a record, whose class has more from its bases and decorators. */
export function fittingClassMayHave(resolver: ValueResolver, type: ObjectValue, name: string): UnknownReason {
  const { graph } = resolver;
  const names = [...type.members.keys()];
  if (names.some((each) => TYPICAL_OF_RECORDS.includes(each))) return unknown('the type stands for a record');
  const fits = ({ facts: { members } }: ClassDefinition): boolean =>
    2 * names.filter((each) => Object.hasOwn(members, each)).length >= names.length;
  const mayHaveIt = (definition: ClassDefinition): boolean => {
    const instance = createInstance(getSelfOfClass(graph, definition));
    return (
      HOLDS_DATA.includes(instance.self.role) &&
      (hasMember(graph, instance, name) || Boolean(instanceMayHave(resolver, instance, name)))
    );
  };
  const modules = unique(names.slice(0, MAX_SEARCHED).flatMap((each) => findModulesWithWord(graph, each)));
  return (
    modules.some(
      (module) =>
        !isTestOrSample(graph, module) && listClasses(graph, module).some((each) => fits(each) && mayHaveIt(each)),
    ) && unknown('a class that fits the type may have it')
  );
}
