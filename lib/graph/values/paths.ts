// Each step of each path in a template, and whether the value before it has that member.
import {
  isCall,
  pathText,
  stringOf,
  type ElementNode,
  type Literal,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import { prove, unknown, type Doubt, type Graph, type Proof, type Template, type Unknown } from '../../state/index.ts';
import { firstFound } from '../../support/collections.ts';
import { evaluatorOf } from '../templates/index.ts';
import { doubtFromBuilt, doubtFromNamed } from './assignments.ts';
import { inferenceOf } from './inference.ts';
import { firstDoubt, shapeHas, shapesOfMember, type Shape, type Shapes } from './shape.ts';
import { shapesOfHead } from './template-values.ts';

export interface Step {
  /** A path, a tag, or the key of a `get`. */
  node: PathExpression | ElementNode | Literal;
  /** As it is written, up to the member. */
  holder: string;
  name: string;
  /** How far into the node's name the member starts. */
  offset: number;
  value: Shapes;
}

/** Stops after a step whose value lacks the member, so that one fault is one finding. */
function stepsFrom(node: Step['node'], start: Shapes, holder: string, names: string[], offset: number): Step[] {
  const [name, ...rest] = names;
  // `list.[]` has an empty name, and is written only to track the list.
  if (!name) return [];
  const step = { node, holder, name, offset, value: start };
  if (rest.length === 0) return [step];
  return [step, ...stepsFrom(node, shapesOfMember(start, name), `${holder}.${name}`, rest, offset + name.length + 1)];
}

/** The first member of `this` is among them only as the key of a `get`. `propertiesOfThis` judges it. */
export function stepsIn(graph: Graph, template: Template): Step[] {
  const inference = inferenceOf(graph);
  const evaluator = evaluatorOf(graph, template);
  return outlineOf(template).nodes.flatMap((node) => {
    if (isCall(node)) {
      const [object, key] = node.params;
      const path = stringOf(key);
      if (!object || key?.type !== 'Literal' || !path || evaluator.keywordOf(node) !== 'get') return [];
      const holder = object.type === 'PathExpression' ? pathText(object) : '(…)';
      return stepsFrom(key, inference.ofNode(template, object), holder, path.split('.'), '"'.length);
    }
    if (node.type !== 'PathExpression' && node.type !== 'ElementNode') return [];
    const parts = node.type === 'ElementNode' ? node.tag.split('.') : [node.head, ...node.tail];
    const length = parts[0] === 'this' ? 2 : 1;
    if (parts.length <= length) return [];
    const holder = parts.slice(0, length).join('.');
    const start = parts.slice(1, length).reduce(shapesOfMember, shapesOfHead(inference, template, node));
    return stepsFrom(node, start, holder, parts.slice(length), holder.length + 1);
  });
}

/** Whether a wrong name at this step would be a suspect. */
export const isTold = ({ value }: Step): boolean => value.kind === 'shapes' && value.options.length > 0;

export type MemberProof = Proof<'shape' | 'named assignments' | 'built keys' | 'origin'>;

/** Undefined if the value may plainly have the member. */
export function proveMemberAbsent(graph: Graph, value: Shapes, name: string): MemberProof | Unknown | undefined {
  if (value.kind === 'unknown') return value;
  if (value.options.length === 0) return unknown('the value is never set');
  if (value.options.some((shape) => shapeHas(shape, name))) return undefined;
  const inference = inferenceOf(graph);
  const inAny = (doubtIn: (shape: Shape) => Doubt) => (): Doubt =>
    firstFound(value.options, (shape) => doubtIn(shape) || undefined);
  // What may set a property of a component is known from where its instance goes.
  const isSearched = ({ self }: Shape): boolean => self?.role !== 'component';
  return prove({
    shape: inAny((shape) => shape.doubtAbout?.(name)),
    'named assignments': inAny((shape) => isSearched(shape) && doubtFromNamed(inference, shape, name)),
    'built keys': inAny((shape) => isSearched(shape) && doubtFromBuilt(inference, shape, name)),
    origin: () => firstDoubt(value.doubts),
  });
}
