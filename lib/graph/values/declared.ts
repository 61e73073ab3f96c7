// What a written type says a value is.
import {
  isLocalFile,
  modulesMentioning,
  modulesWithWord,
  unknown,
  type Doubt,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { codeOf } from '../components/index.ts';
import type { DeclaredType } from '../contracts/index.ts';
import { classesOf, isTestModule, type ClassDefinition } from '../resolve/index.ts';
import { invocationsOf } from '../templates/index.ts';
import { selfOfClass } from './container.ts';
import { isTypicalOfRecords } from './ember-data.ts';
import { listShape, NO_NAMES, promiseShape } from './plain-shapes.ts';
import {
  NO_SHAPES,
  NOT_FOLLOWED,
  onlyShape,
  shapeHas,
  throughShapes,
  unionOver,
  withDoubts,
  type Inference,
  type Self,
  type Shape,
  type Shapes,
} from './shape.ts';

const HOLDS_DATA: Self['role'][] = ['record', 'service', 'object'];
/** A class that has half the members of a type is all but sure to have one of its first few. */
const MAX_SEARCHED = 8;

/** Nothing checks the types of an `.hbs` file, so a hash or an object with more members may stand in for a shape. */
export function doubtFromStandIns(graph: Graph, shape: Shape, name: string): Doubt {
  const isAlike = (keys: string[]): boolean => keys.includes(name) && keys.some((key) => shape.names.includes(key));
  const hasStandIn = (module: Module): boolean =>
    module.templates.some((template) =>
      invocationsOf(graph, template).some(
        ({ name: helper, args }) => helper === 'hash' && isAlike(args.map((each) => each.name)),
      ),
    ) ||
    codeOf(graph, module)?.keysOfLiterals().some(isAlike) === true ||
    (!shape.self && !shape.isLiteral && module.facts.classes.some(({ members }) => isAlike(Object.keys(members))));
  return (
    modulesMentioning(graph, name).some((module) => !isTestModule(graph, module) && hasStandIn(module)) &&
    unknown('an object that has it may stand in for it')
  );
}

/** A type often lists only what one script needs of a record, whose class has more from its bases and decorators. */
function doubtFromFittingClasses(inference: Inference, { names, self }: Shape, name: string): Doubt {
  const { graph } = inference;
  if (self) return undefined;
  if (names.some(isTypicalOfRecords)) return unknown('the type stands for a record');
  const fits = ({ facts: { members } }: ClassDefinition): boolean =>
    2 * names.filter((each) => Object.hasOwn(members, each)).length >= names.length;
  const mayHaveIt = (definition: ClassDefinition): boolean => {
    const instance = selfOfClass(graph, definition);
    const value = HOLDS_DATA.includes(instance.role) ? inference.ofInstance(instance) : NO_SHAPES;
    return value.kind === 'unknown' || value.options.some((shape) => shapeHas(shape, name) || shape.doubtAbout?.(name));
  };
  const modules = unique(names.slice(0, MAX_SEARCHED).flatMap((each) => modulesWithWord(graph, each)));
  return (
    modules.some(
      (module) =>
        !isTestModule(graph, module) && classesOf(graph, module).some((each) => fits(each) && mayHaveIt(each)),
    ) && unknown('a class that fits the type may have it')
  );
}

/** A record or a service comes from the owner, so its type says what it is. */
function declaredShape(inference: Inference, shape: Shape): Shapes {
  if (shape.self && shape.self.role !== 'object') return onlyShape(shape);
  const { graph } = inference;
  return onlyShape({
    ...shape,
    isDeclared: true,
    member: (name) => withDoubts(shape.member(name), () => doubtFromStandIns(graph, shape, name)),
    doubtAbout: (name) =>
      shape.doubtAbout?.(name) ||
      doubtFromStandIns(graph, shape, name) ||
      doubtFromFittingClasses(inference, shape, name),
  });
}

export function shapesOfType(inference: Inference, type: DeclaredType): Shapes {
  const { graph } = inference;
  const inner = (declared: DeclaredType): Shapes => shapesOfType(inference, declared);
  switch (type.kind) {
    case 'nothing':
      return NO_SHAPES;
    case 'union':
      return unionOver(type.of, inner);
    case 'list':
      return listShape(() => inner(type.item()));
    case 'promise':
      return promiseShape(() => inner(type.result()));
    case 'class':
      // A declaration file of a library leaves out what is private, and the types of Ember's own differ by version.
      return isLocalFile(graph, type.definition.module.file)
        ? throughShapes(inference.ofInstance(selfOfClass(graph, type.definition)), (shape) =>
            declaredShape(inference, shape),
          )
        : NOT_FOLLOWED;
    case 'object': {
      const { name, file, members } = type;
      const names = [...members.keys()];
      if (names.length === 0) return NOT_FOLLOWED;
      return declaredShape(inference, {
        id: `${file}:${name ?? names.join()}`,
        label: name === undefined ? 'an object' : `of the type ${name}`,
        file,
        names,
        builtIn: NO_NAMES,
        member: (key) => inner(members.get(key)?.() ?? { kind: 'unknown' }),
      });
    }
    default:
      return NOT_FOLLOWED;
  }
}
