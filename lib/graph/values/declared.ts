// What a written type says a value is.
import { isLocalFile, modulesMentioning, unknown, type Doubt, type Graph, type Module } from '../../state/index.ts';
import { codeOf } from '../components/index.ts';
import type { DeclaredType } from '../contracts/index.ts';
import { isTestModule } from '../resolve/index.ts';
import { invocationsOf } from '../templates/index.ts';
import { selfOfClass } from './container.ts';
import { listShape, NO_NAMES, promiseShape } from './plain-shapes.ts';
import {
  NO_SHAPES,
  NOT_FOLLOWED,
  onlyShape,
  throughShapes,
  unionOver,
  withDoubts,
  type Inference,
  type Shape,
  type Shapes,
} from './shape.ts';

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

/** A record or a service comes from the owner, so its type says what it is. */
const declaredShape = (graph: Graph, shape: Shape): Shapes =>
  onlyShape(
    shape.self && shape.self.role !== 'object'
      ? shape
      : {
          ...shape,
          isDeclared: true,
          member: (name) => withDoubts(shape.member(name), () => doubtFromStandIns(graph, shape, name)),
          doubtAbout: (name) => shape.doubtAbout?.(name) || doubtFromStandIns(graph, shape, name),
        },
  );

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
            declaredShape(graph, shape),
          )
        : NOT_FOLLOWED;
    case 'object': {
      const { name, file, members } = type;
      const names = [...members.keys()];
      if (names.length === 0) return NOT_FOLLOWED;
      return declaredShape(graph, {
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
