// What a written type says a value is.
import { isLocalFile } from '../../state/index.ts';
import type { DeclaredType } from '../contracts/index.ts';
import { selfOfClass } from './container.ts';
import { listShape, promiseShape } from './plain-shapes.ts';
import { NO_SHAPES, NOT_FOLLOWED, onlyShape, unionOver, type Inference, type Shapes } from './shape.ts';

const NOT_LISTED: ReadonlySet<string> = new Set();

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
        ? inference.ofInstance(selfOfClass(graph, type.definition))
        : NOT_FOLLOWED;
    case 'object': {
      const { name, file, members } = type;
      const names = [...members.keys()];
      if (names.length === 0) return NOT_FOLLOWED;
      return onlyShape({
        id: `${file}:${name ?? names.join()}`,
        label: name === undefined ? 'an object' : `of the type ${name}`,
        file,
        names,
        builtIn: NOT_LISTED,
        isDeclared: true,
        member: (key) => inner(members.get(key)?.() ?? { kind: 'unknown' }),
      });
    }
    default:
      return NOT_FOLLOWED;
  }
}
