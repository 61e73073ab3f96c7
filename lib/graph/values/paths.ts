// Each step of each path in a template, and whether the value before it has that member.
import {
  isCall,
  pairOf,
  pathText,
  stringOf,
  type Call,
  type ElementNode,
  type Expression,
  type Literal,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import { prove, unknown, type Doubt, type Graph, type Proof, type Template, type Unknown } from '../../state/index.ts';
import { firstFound } from '../../support/collections.ts';
import { firstPart, words } from '../../support/text.ts';
import { evaluatorOf } from '../templates/index.ts';
import { doubtFromBuilt, doubtFromNamed } from './assignments.ts';
import { inferenceOf } from './inference.ts';
import {
  firstDoubt,
  shapeHas,
  shapesOfItem,
  shapesOfMember,
  type Inference,
  type Shape,
  type Shapes,
} from './shape.ts';
import { looseHelperName, shapesOfHead } from './template-values.ts';

export interface Step {
  /** A path, a tag, or a key in a string. */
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

/** Helpers of ember-composable-helpers, and their namesakes, that take a key of the items of their last parameter. */
const TAKES_KEY_OF_ITEMS = new Set(words('sort-by filter-by reject-by find-by map-by group-by'));

/** The paths that a call has as strings. */
function stepsInKeys(inference: Inference, template: Template, call: Call): Step[] {
  const { graph } = inference;
  const steps = (key: Expression | undefined, object: Expression | undefined, isOfItems: boolean): Step[] => {
    const path = stringOf(key);
    if (!object || key?.type !== 'Literal' || !path || path.startsWith('@')) return [];
    const written = object.type === 'PathExpression' ? pathText(object) : '(…)';
    const value = inference.ofNode(template, object);
    return isOfItems
      ? stepsFrom(key, shapesOfItem(value), `an item of ${written}`, firstPart(path, ':').split('.'), '"'.length)
      : stepsFrom(key, value, written, path.split('.'), '"'.length);
  };
  const { params } = call;
  const keyword = evaluatorOf(graph, template).keywordOf(call);
  if (keyword === 'get') return steps(params[1], params[0], false);
  if (keyword === 'each') return steps(pairOf(call, 'key')?.value, params[0], true);
  const helper = params.length > 1 && stringOf(params[0]) ? looseHelperName(graph, template, call) : '';
  const keys = TAKES_KEY_OF_ITEMS.has(helper) ? params.slice(0, helper === 'sort-by' ? -1 : 1) : [];
  return keys.flatMap((key) => steps(key, params.at(-1), true));
}

/** The first member of `this` is among them only as the key of a `get`. `propertiesOfThis` judges it. */
export function stepsIn(graph: Graph, template: Template): Step[] {
  const inference = inferenceOf(graph);

  return outlineOf(template).nodes.flatMap((node) => {
    if (isCall(node)) return stepsInKeys(inference, template, node);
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
