// What an expression in a template is.
import {
  isCall,
  pairOf,
  stringOf,
  type BlockParam,
  type Call,
  type ElementNode,
  type Expression,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { headOfTag, outlineOf, parentOrSelf } from '../../extract/template/outline.ts';
import { modulesMentioning, unknown, type Doubt, type Graph, type Template } from '../../state/index.ts';
import { own, soleItemOf } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { componentKindOf, componentOfClass, componentsNamed, ownersOf, type Component } from '../components/index.ts';
import { classesBehind, declaredTypeOfBlockParam } from '../contracts/index.ts';
import {
  classesOf,
  dasherized,
  emberFeatures,
  hasThisFallback,
  isRouteTemplateFile,
  nameOfFile,
  resolversOf,
  type ClassDefinition,
} from '../resolve/index.ts';
import { evaluatorOf, invocationsByNode, isFromProperty, type ComponentValue } from '../templates/index.ts';
import { shapesOfType } from './declared.ts';
import { shapesOfConstant } from './expressions.ts';
import { mayBePartial } from './partials.ts';
import { listShape, literalShape } from './plain-shapes.ts';
import { routesRendering } from './route-templates.ts';
import {
  NO_SHAPES,
  NOT_FOLLOWED,
  rememberShapes,
  shapesAwaited,
  shapesOfItem,
  shapesOfMember,
  throughShapes,
  unionOver,
  withDoubts,
  type Inference,
  type Shapes,
} from './shape.ts';

/** Helpers of ember-composable-helpers, and their namesakes, that give some of the items of their last parameter. */
const KEEPS_ITEMS = new Set(words('sort-by filter-by reject-by reverse take drop slice compact shuffle'));

/** A template with no class may still get a `this`: from the router, or from the function around it. */
export function surelyHasNoThis(graph: Graph, template: Template, owner: Component): boolean {
  const { module, facts } = template;
  if (facts.form === 'literal' || facts.hasLexicalThis) return false;
  const index = module.templates.findIndex((each) => each === owner.template);
  const isHandedOn = module.facts.handedOn.some((value) => value.kind === 'template' && value.index === index);
  // ember-route-template gives the template that it wraps the controller.
  if (isHandedOn) return false;
  if (nameOfFile(graph, module.file) === undefined)
    return facts.form === 'tag' && isRouteTemplateFile(graph, module.file);
  return (
    facts.form === 'tag' ||
    !(isShadowed(graph, template) || isLayoutOfAClass(graph, module.file) || mayBePartial(graph, module.file))
  );
}

/** Another template of the same name wins, so this one never renders. */
function isShadowed(graph: Graph, template: Template): boolean {
  const { file } = template.module;
  const named = componentsNamed(graph, resolversOf(graph, file), nameOfFile(graph, file) ?? '');
  return named.length > 0 && named.every((component) => component.template?.module.file !== file);
}

/** A classic class of any name may import a template as its layout, or name it. */
function isLayoutOfAClass(graph: Graph, file: string): boolean {
  return modulesMentioning(graph, 'layout').some(
    (module) =>
      module.facts.strings.some((text) => text.includes('components/') && file.endsWith(`/${text}.hbs`)) ||
      classesOf(graph, module).some((definition) => componentOfClass(graph, definition).template?.module.file === file),
  );
}

function doubtAboutLayout(graph: Graph, template: Template, component: Component): Doubt {
  const { file } = template.module;
  const isHeir = (definition: ClassDefinition): boolean =>
    component.class !== undefined && classesBehind(graph, definition).includes(component.class);
  const name = nameOfFile(graph, file);
  const isShared = modulesMentioning(graph, 'layout').some(
    (module) =>
      module.facts.strings.includes(`components/${name}`) ||
      classesOf(graph, module).some(
        (each) => componentOfClass(graph, each).template?.module.file === file && !isHeir(each),
      ),
  );
  return (isShared || mayBePartial(graph, file)) && unknown('another component may render the template');
}

export function shapesOfThis(inference: Inference, template: Template): Shapes {
  const { graph } = inference;
  return rememberShapes(graph, template, 'this', () => {
    const routes = template.facts.form === 'file' ? routesRendering(graph, template) : [];
    if (routes.length > 0) return inference.ofArgument(template, 'controller');
    const component = soleItemOf(ownersOf(graph, template));
    const { kind } = component ? componentKindOf(graph, component) : NOT_FOLLOWED;
    if (!component || (kind !== 'glimmer' && kind !== 'classic')) return unknown('what `this` is cannot be told');
    const value = inference.ofInstance({ role: 'component', template, component, definition: component.class });
    return kind === 'classic' ? withDoubts(value, () => doubtAboutLayout(graph, template, component)) : value;
  });
}

/** Whether a name that nothing binds is looked up on `this`. As the head of a call, a helper or a component wins. */
export function fallsBackToThis(graph: Graph, template: Template, node: PathExpression): boolean {
  const { module, facts } = template;
  if (facts.isStrict || !hasThisFallback(graph, module) || node.head === 'attrs') return false;
  const call = parentOrSelf(template, node);
  if (node.tail.length > 0) return true;
  if (!isCall(call) || call.path !== node)
    return !emberFeatures(graph, graph.project.packageOf(module.file)).loose.has(node.head);
  const isBare = call.type === 'MustacheStatement' && call.params.length + call.pairs.length === 0;
  return isBare && isFromProperty(evaluatorOf(graph, template).calleeOf(call));
}

/** The value of the first name of a path or a tag. */
export function shapesOfHead(inference: Inference, template: Template, node: PathExpression | ElementNode): Shapes {
  const { graph } = inference;
  const head = node.type === 'ElementNode' ? headOfTag(node) : node.head;
  if (head === 'this') return shapesOfThis(inference, template);
  if (head.startsWith('@')) return inference.ofArgument(template, head.slice('@'.length));
  const param = outlineOf(template).bindings.get(node);
  if (param) return inference.ofNode(template, param);
  const constant = own(template.facts.scope, head);
  if (constant) return shapesOfConstant(inference, template.module, constant);
  return node.type === 'PathExpression' && fallsBackToThis(graph, template, node)
    ? shapesOfMember(shapesOfThis(inference, template), head)
    : NOT_FOLLOWED;
}

function yielded(inference: Inference, { component }: ComponentValue, block: string, index: number): Shapes {
  const { graph } = inference;
  const declared = shapesOfType(inference, declaredTypeOfBlockParam(graph, component, block, index));
  if (declared.kind === 'shapes' && declared.options.length > 0) return declared;
  const { template } = component;
  const yields = template ? evaluatorOf(graph, template).yields() : [];
  if (!template || yields.some((each) => each.block === undefined)) return NOT_FOLLOWED;
  const params = yields.flatMap(({ block: name, node }) => (name === block && node.params[index]) || []);
  return params.length > 0 ? unionOver(params, (param) => inference.ofNode(template, param)) : NOT_FOLLOWED;
}

function ofBlockParam(inference: Inference, template: Template, param: BlockParam): Shapes {
  const { graph } = inference;
  const evaluator = evaluatorOf(graph, template);
  const { call, block, index } = evaluator.sourceOf(param);
  const keyword = evaluator.keywordOf(call);
  const given = call.type === 'BlockStatement' && block === 'default' ? call.params[index] : undefined;
  if (given && (keyword === 'let' || keyword === 'with')) return inference.ofNode(template, given);
  if (given && keyword === 'each' && index === 0) return shapesOfItem(inference.ofNode(template, given));
  const callees = invocationsByNode(graph, template).get(call)?.callees;
  return callees ? unionOver(callees, (callee) => yielded(inference, callee, block, index)) : NOT_FOLLOWED;
}

/** The name that a helper has in loose mode, also where it is imported. */
export function looseHelperName(graph: Graph, template: Template, node: Call): string {
  const name = evaluatorOf(graph, template).helperNameOf(node) ?? '';
  return template.facts.isStrict ? dasherized(name) : name;
}

function ofCall(inference: Inference, template: Template, node: Call): Shapes {
  const { graph } = inference;
  const valueOf = (each: Expression | undefined): Shapes => (each ? inference.ofNode(template, each) : NO_SHAPES);
  const { params, pairs } = node;
  if (node.type === 'MustacheStatement' && params.length + pairs.length === 0) return valueOf(node.path);
  const branches = evaluatorOf(graph, template).branchesOf(node);
  if (branches) return unionOver(branches, valueOf);
  const name = looseHelperName(graph, template, node);
  if (KEEPS_ITEMS.has(name)) return throughShapes(valueOf(params.at(-1)), ({ item }) => item && listShape(item));
  switch (name) {
    case 'hash':
      return params.length > 0
        ? NOT_FOLLOWED
        : literalShape(
            { file: template.module.file, at: `hash ${template.facts.offset + node.start}`, label: 'a hash' },
            pairs.map(({ key }) => key),
            (key) => valueOf(pairOf(node, key)?.value),
          );
    case 'array':
      return listShape(() => (params.length > 0 ? unionOver(params, valueOf) : NOT_FOLLOWED));
    case 'get':
      return stringOf(params[1])?.split('.').reduce(shapesOfMember, valueOf(params[0])) ?? NOT_FOLLOWED;
    case 'or':
      return unionOver(params, valueOf);
    case 'readonly':
    case 'unbound':
      return valueOf(params[0]);
    case 'await':
      return shapesAwaited(valueOf(params[0]));
    default:
      return NOT_FOLLOWED;
  }
}

export function shapesOfNode(inference: Inference, template: Template, node: Expression | Call | BlockParam): Shapes {
  if (node.type === 'Literal') return node.value === null ? NO_SHAPES : NOT_FOLLOWED;
  return rememberShapes(inference.graph, template, `${node.type} ${node.start}`, () => {
    if (node.type === 'BlockParam') return ofBlockParam(inference, template, node);
    if (node.type !== 'PathExpression') return ofCall(inference, template, node);
    return node.tail.reduce(shapesOfMember, shapesOfHead(inference, template, node));
  });
}
