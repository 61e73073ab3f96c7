// The calls that a component makes of an argument, and the function type that allows them.
import type { ArgumentUses, Use } from '../../checker/contracts/index.ts';
import { findInvocation, listOptions, type Invocation, type ScriptScope } from '../../checker/evaluation/index.ts';
import { evaluateExpression, getValueResolver, resolveValue } from '../../checker/inference/index.ts';
import type { ClassDefinition } from '../../checker/resolve/index.ts';
import { getOutermostWrapper, getParentOrSelf, isConstCast, type Node } from '../../extract/script/syntax.ts';
import type { ScriptTree } from '../../extract/script/tree.ts';
import { getParentOrSelf as getParentInTemplate } from '../../extract/template/outline.ts';
import { isLocalFile, type Graph, type Template } from '../../state/index.ts';
import { listReadsInClass, readScript } from './class-code.ts';
import { copyType } from './declared-types.ts';
import { createFunctionType, isRestParameter, toParts, uniteTypes, type Type, type TypeOption } from './type.ts';
import type { TypeInference } from './value-types.ts';

export interface TypedCall {
  args: Type[];
  /** A list is spread after those. */
  hasRest?: boolean;
  usesResult?: boolean;
}

/** Lists the expressions that have the value of a read: itself, or the uses of the variable that takes it. */
function listExpressions(tree: ScriptTree, node: Node): Node[] {
  const use = getParentOrSelf(getOutermostWrapper(node));
  const declared = use.type === 'VariableDeclarator' ? use.id : undefined;
  const pattern = node.type === 'Property' ? node.value : declared;
  if (!pattern) return [node];
  const name = pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
  return name.type === 'Identifier' ? [...tree.referencesTo(name)] : [];
}

function inferGiven(graph: Graph, inference: TypeInference, scope: ScriptScope, node: Node): Type {
  const { module } = scope;
  const { reader } = readScript(graph, module);
  const binding = node.type === 'Identifier' ? reader.tree.findBinding(node.name, node) : undefined;
  if (node.type === 'TSAsExpression' && !isConstCast(node)) return copyType(graph, module, node.typeAnnotation);
  // An optional parameter may be undefined, which its annotation does not say.
  if (binding?.typeAnnotation) return binding.optional ? undefined : copyType(graph, module, binding.typeAnnotation);
  return inference.inferValue(evaluateExpression(getValueResolver(graph), scope, reader.of(node)));
}

function listCallsInClass(
  graph: Graph,
  inference: TypeInference,
  template: Template,
  definition: ClassDefinition,
  name: string,
): TypedCall[] {
  const { module } = definition;
  const { tree } = readScript(graph, module).reader;
  const instance = listOptions(resolveValue(graph, { kind: 'this', template })).find(
    (each) => each.kind === 'instance',
  );
  return listReadsInClass(graph, definition, name)
    .flatMap(({ key }) => listExpressions(tree, getParentOrSelf(key)))
    .map(getOutermostWrapper)
    .flatMap((callee) => {
      const call = getParentOrSelf(callee);
      if (call.type !== 'CallExpression' || call.callee !== callee) return [];
      const spreadAt = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
      const given = spreadAt === -1 ? call.arguments : call.arguments.slice(0, spreadAt);
      return {
        args: given.map((node) => inferGiven(graph, inference, { module, self: instance?.self }, node)),
        hasRest: spreadAt !== -1,
        usesResult: getParentOrSelf(getOutermostWrapper(call)).type !== 'ExpressionStatement',
      };
    });
}

function findCallInTemplate(
  graph: Graph,
  inference: TypeInference,
  template: Template,
  use: Use,
): TypedCall | undefined {
  if (use.path.length > 0) return undefined;
  const listTypes = ({ positionals }: Invocation): Type[] =>
    positionals.map((node) => inference.inferNode(template, node));
  if (use.kind === 'called' && use.helper?.name === 'fn') return { args: listTypes(use.invocation).slice(1) };
  const isHead = use.kind === 'invoked' && use.node.type !== 'ElementNode';
  const call = isHead ? findInvocation(graph, template, getParentInTemplate(template, use.node)) : undefined;
  // A curly with only named arguments is more likely a component.
  const isHelper = call?.role === 'helper' || (call?.node.type === 'MustacheStatement' && call.positionals.length > 0);
  if (!call || !isHelper) return undefined;
  // A function gets its named arguments as one more.
  return { args: [...listTypes(call), ...(call.args.length > 0 ? [undefined] : [])], usesResult: true };
}

/** Lists the calls in a component's class and template. What `fn` binds counts as one. */
export function listCalls(
  graph: Graph,
  inference: TypeInference,
  template: Template,
  { inTemplate, readers }: ArgumentUses,
  name: string,
): TypedCall[] {
  return [
    ...inTemplate.flatMap((use) => findCallInTemplate(graph, inference, template, use) ?? []),
    ...readers
      .filter(({ module }) => isLocalFile(graph, module.file))
      .flatMap((definition) => listCallsInClass(graph, inference, template, definition, name)),
  ];
}

/** Gives a function type the parameters that it lacks for some calls. A function that takes fewer still fits it. */
export function allowCalls(option: TypeOption, calls: TypedCall[]): TypeOption[] {
  if (!option.call || option.call.params.some(isRestParameter)) return [option];
  const params = [...option.call.params];
  const count = Math.max(0, ...calls.map(({ args }) => args.length));
  const hasRest = calls.some((call) => call.hasRest);
  // After an optional parameter, each must be optional.
  const hasOptional = params.some(([label]) => typeof label === 'string' && label.endsWith('?: '));
  for (let index = params.length; index < count; index += 1) {
    const given = calls.filter(({ args }) => index < args.length);
    const isOptional = hasOptional || given.length < calls.length;
    const type = hasRest && given.length < calls.length ? undefined : uniteTypes(given.map(({ args }) => args[index]));
    params.push([`value${count > 1 ? index + 1 : ''}${isOptional ? '?' : ''}: `, ...toParts(type)]);
  }
  if (hasRest) params.push(['...rest: ', 'unknown[]']);
  return params.length > option.call.params.length ? createFunctionType(params, option.call.result) : [option];
}
