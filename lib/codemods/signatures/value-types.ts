// The TypeScript type of a value. What a person has declared wins over what the checker works out.
import { listOwners, type Component } from '../../checker/components/index.ts';
import {
  evaluate,
  getBranches,
  getHelper,
  getKeyword,
  getParamSource,
  isBareCall,
  isDeferred,
  isNullish,
  listOptions,
  mapOptions,
  substituteArguments,
  type ComponentValue,
  type FunctionValue,
  type InstanceValue,
  type LiteralValue,
  type Member,
  type ObjectValue,
  type Value,
  type ValueNode,
} from '../../checker/evaluation/index.ts';
import {
  createInstance,
  evaluateExpression,
  findDefinitions,
  getSelfOfClass,
  getValueResolver,
  listRoutesOfController,
  listRoutesRendering,
  resolveValue,
  type RouteSelf,
} from '../../checker/inference/index.ts';
import { resolveExport } from '../../checker/resolve/index.ts';
import { getSignature, resolveType } from '../../checker/types/index.ts';
import { LEFT_OUT } from '../../extract/expression.ts';
import { findFunctionAt } from '../../extract/script/tree.ts';
import { findPair, isCall, printPath, type Node, type PathExpression } from '../../extract/template/nodes.ts';
import { getParentOrSelf, listAncestors } from '../../extract/template/outline.ts';
import { isLocalFile, type Graph, type Template } from '../../state/index.ts';
import { getOnlyItem, own } from '../../support/collections.ts';
import { getEditor } from '../script-editor.ts';
import {
  copyFunction,
  findClassMemberType,
  findExportName,
  findInstanceType,
  findInterfaceMemberType,
  findModelType,
} from './declared-types.ts';
import { mayBeReadonly } from './readonly-lists.ts';
import {
  createArrayType,
  createFunctionType,
  createGlintName,
  createIndexedType,
  createObjectParts,
  createType,
  isSpelt,
  isRestParameter,
  printKey,
  toParts,
  UNDEFINED,
  uniteTypes,
  withoutNullish,
  type Type,
  type TypeOption,
  type TypePart,
} from './type.ts';

const MAX_DEPTH = 40;
const MAX_STEPS = 5000;
/** An object with more text than this is better given a name by a person. */
const MAX_PARTS = 80;

/** Finds the member that a component's signature declares for an argument. */
export function findDeclaredArgument(graph: Graph, component: Component, name: string): Member | undefined {
  const named = getSignature(graph, component)?.named;
  return named?.kind === 'object' ? named.members.get(name) : undefined;
}

const printLiteral = ({ value }: LiteralValue): string =>
  typeof value === 'string' ? `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'` : String(value);

/** Whether a node stands in the first branch of an `{{if}}` that tests a path. */
function isGuarded(graph: Graph, template: Template, node: Node, path: PathExpression): boolean {
  return [...listAncestors(template, node), node].some((inner) => {
    const call = getParentOrSelf(template, inner);
    if (!isCall(call) || getKeyword(graph, template, call) !== 'if') return false;
    const [test, first] = call.params;
    const branch = call.type === 'BlockStatement' ? call.program : first;
    return branch === inner && test?.type === 'PathExpression' && printPath(test) === printPath(path);
  });
}

export class TypeInference {
  #depth = 0;
  #steps = 0;

  /** `inferUndeclared` gives the type of an argument that no signature declares. */
  constructor(
    private readonly graph: Graph,
    private readonly inferUndeclared: (template: Template, name: string) => Type,
  ) {}

  /** Gives the type of an expression, without `null` and `undefined` where an `{{if}}` around it rules those out. */
  inferNode(template: Template, node: ValueNode): Type {
    const path = isBareCall(node) ? node.path : node;
    const [whenTrue, whenFalse] = getBranches(this.graph, template, node) ?? [];
    if (whenTrue)
      return uniteTypes([whenTrue, whenFalse].map((branch) => (branch ? this.inferNode(template, branch) : UNDEFINED)));
    const type = this.inferValue(evaluate(this.graph, template, node));
    return path.type === 'PathExpression' && isGuarded(this.graph, template, node, path) ? withoutNullish(type) : type;
  }

  inferValue(value: Value): Type {
    return this.#descend(() => uniteTypes(listOptions(value).map((option) => this.#inferOption(option))));
  }

  /** A type that refers to itself has no end, so each question has a budget. */
  #descend(infer: () => Type): Type {
    if (this.#depth === 0) this.#steps = 0;
    if (this.#depth > MAX_DEPTH || (this.#steps += 1) > MAX_STEPS) return undefined;
    this.#depth += 1;
    const type = infer();
    this.#depth -= 1;
    return type;
  }

  inferMember(member: Member): Type {
    const written = findInterfaceMemberType(this.graph, member);
    if (!written) return uniteTypes([this.inferValue(member.value), member.isOptional ? UNDEFINED : []]);
    const only = getOnlyItem(withoutNullish(written) ?? []);
    const options = listOptions(resolveType(this.graph, member.value));
    if (!only || !options.every((option) => option.kind === 'primitive' || isNullish(option))) return written;
    const plain = options.flatMap((option) =>
      createType(option.kind === 'primitive' ? option.name : String((option as LiteralValue).value)),
    );
    return written.map((option) => (option === only ? { ...only, plain } : option));
  }

  #inferOption(value: Value): Type {
    switch (value.kind) {
      case 'literal':
        return this.#inferLiteral(value);
      case 'primitive':
        return createType(value.name);
      case 'text':
        return createType('string');
      case 'argument':
        return this.#inferArgument(value.template, value.name);
      case 'member':
        return this.#inferPath(value.of, value.name);
      case 'item':
        return (
          uniteTypes(withoutNullish(this.inferValue(value.of))?.map(({ item }) => item) ?? [undefined]) ??
          this.#inferResolved(value) ??
          createIndexedType(this.inferValue(value.of), 'number')
        );
      case 'block-param':
        return this.#inferBlockParam(value);
      case 'sublist':
        return uniteTypes(
          withoutNullish(this.inferValue(value.of))?.map(({ item }) => item && createArrayType(item)) ?? [undefined],
        );
      case 'list':
        return value.model === undefined
          ? createArrayType(this.inferValue(value.item), mayBeReadonly(this.graph, value))
          : undefined;
      case 'type':
        return this.#inferType(value);
      case 'instance':
        return this.#inferInstance(value);
      case 'object':
        return this.#inferObject(value);
      case 'function':
        return this.#inferFunction(value);
      case 'component':
        return this.#inferComponent(value);
      case 'library-object':
        return value.type.typeName === undefined ? undefined : createType(value.type.typeName);
      case 'unknown':
        return (
          value.origin?.template && value.origin.node && this.#inferUnknown(value.origin.template, value.origin.node)
        );
      default:
        return isDeferred(value) ? this.#inferResolved(value) : undefined;
    }
  }

  /** Gives the type of a member: by the holder's value, by its type, or else as `Holder['name']`. */
  #inferPath(holder: Value, name: string): Type {
    const holders = listOptions(this.#resolveDeclared(holder));
    const byValue = uniteTypes(holders.map((option) => this.#inferMemberOf(option, name)));
    if (holders.every(({ kind }) => kind === 'arguments')) return byValue;
    const type = this.inferValue(holder);
    const byType = (): Type =>
      uniteTypes(
        withoutNullish(type)?.map((option) => option.getMember?.(name) ?? this.#inferMemberOfNamed(option, name)) ?? [
          undefined,
        ],
      );
    const found = withoutNullish(byValue)?.length ? byValue : byType();
    // TypeScript knows the parts that we do not.
    const known = toParts(found).includes('unknown') ? (createIndexedType(type, `'${name}'`) ?? found) : found;
    return uniteTypes([known, type?.some((option) => isSpelt(option, 'null', 'undefined')) ? UNDEFINED : []]);
  }

  #inferMemberOfNamed({ parts, item }: TypeOption, name: string): Type {
    const { graph } = this;
    if (item && name === 'length') return createType('number');
    const only = getOnlyItem(parts);
    if (typeof only !== 'object' || !('file' in only.from)) return undefined;
    const module = graph.store.getModule(only.from.file);
    const definition = resolveExport(graph, module, only.name);
    if (definition.kind === 'class')
      return this.#inferMemberOf(createInstance(getSelfOfClass(graph, definition)), name);
    const type = own(module.facts.typeExports, only.name);
    return (
      type &&
      uniteTypes(
        listOptions(resolveType(graph, { kind: 'type', module, type })).map((each) => this.#inferMemberOf(each, name)),
      )
    );
  }

  /** What a signature declares wins over what the component yields for this call. */
  #inferBlockParam(param: Value & { kind: 'block-param' }): Type {
    const { component, yielded, given } = param;
    const declared = getSignature(this.graph, component) && this.#inferResolved(param);
    return declared ?? this.inferValue(substituteArguments(yielded, component.template, given));
  }

  /** A literal in a type stands for itself, where one in an expression stands for any of its kind. */
  #inferType(value: Value): Type {
    const type = uniteTypes(
      listOptions(resolveValue(this.graph, value)).map((option) =>
        option.kind === 'literal' && !isNullish(option) ? createType(printLiteral(option)) : this.inferValue(option),
      ),
    );
    return withoutNullish(type)?.length ? type : undefined;
  }

  #inferResolved(value: Value): Type {
    const resolved = resolveValue(this.graph, value);
    const type = this.inferValue(resolved);
    return withoutNullish(type)?.length ? type : undefined;
  }

  #inferLiteral({ value, origin }: LiteralValue): Type {
    if (value !== null && value !== undefined) return createType(typeof value);
    // The checker has one value for null, undefined and what is left out.
    if (!origin) return value === undefined ? UNDEFINED : [];
    if (!origin.node) return value === undefined ? UNDEFINED : [...createType('null'), ...UNDEFINED];
    return origin.template?.facts.source.slice(origin.node.start, origin.node.end) === 'null'
      ? createType('null')
      : UNDEFINED;
  }

  #inferArgument(template: Template, name: string): Type {
    const { graph } = this;
    const owner = getOnlyItem(listOwners(graph, template));
    const declared = owner && findDeclaredArgument(graph, owner, name);
    if (declared) return this.inferMember(declared);
    const [route] = listRoutesRendering(graph, template);
    if (!route) return this.inferUndeclared(template, name);
    const type = this.#inferResolved({ kind: 'argument', template, name });
    return name === 'model' ? this.#inferModel(route, type) : type;
  }

  /** Where a part of a model is not known to us, TypeScript can work it out from the hook. */
  #inferModel(route: RouteSelf, type: Type): Type {
    return toParts(type).includes('unknown') ? (findModelType(this.graph, route) ?? type) : type;
  }

  /** As `resolveValue`, but a member that has a type is that type alone. */
  #resolveDeclared(value: Value): Value {
    const { graph } = this;
    if (value.kind === 'item')
      return mapOptions(this.#resolveDeclared(value.of), (list) => resolveValue(graph, { kind: 'item', of: list }));
    if (value.kind !== 'member') return resolveValue(graph, value);
    return mapOptions(this.#resolveDeclared(value.of), (holder) => {
      const [found] = holder.kind === 'instance' ? findDefinitions(graph, holder.self, value.name) : [];
      const type = found?.member.type;
      return resolveValue(
        graph,
        found && type
          ? { kind: 'type', module: found.scope.module, type }
          : { kind: 'member', of: holder, name: value.name },
      );
    });
  }

  #inferMemberOf(holder: Value, name: string): Type {
    const { graph } = this;
    if (holder.kind === 'literal' && isNullish(holder)) return this.#inferLiteral(holder)?.length ? UNDEFINED : [];
    if (holder.kind === 'arguments') return this.#inferArgument(holder.template, name);
    const member = holder.kind === 'object' ? holder.members.get(name) : undefined;
    if (member) return this.inferMember(member);
    const [found] = holder.kind === 'instance' ? findDefinitions(graph, holder.self, name) : [];
    const written = found && findClassMemberType(graph, found.scope.module, name);
    if (written) return written;
    const declared =
      found?.member.type && this.#inferType({ kind: 'type', module: found.scope.module, type: found.member.type });
    if (declared) return declared;
    // TypeScript goes by the first value of a field, and by what a getter returns.
    const isTyped = found && /\.g?ts$/.test(found.scope.module.file);
    if (isTyped && !found.member.type && found.member.value.kind !== 'unknown' && found.member.value !== LEFT_OUT)
      return this.inferValue(evaluateExpression(getValueResolver(graph), found.scope, found.member.value));
    const type = this.#inferResolved(this.#resolveDeclared({ kind: 'member', of: holder, name }));
    const self = holder.kind === 'instance' && name === 'model' ? holder.self : undefined;
    const route = self?.role === 'controller' ? getOnlyItem(listRoutesOfController(graph, self) ?? []) : undefined;
    return route ? this.#inferModel(route, type) : type;
  }

  #inferInstance({ self, isProxied }: InstanceValue): Type {
    return self.definition && !isProxied ? findInstanceType(this.graph, self.definition) : undefined;
  }

  /** Whether an object is the exported type whose name it bears, and not what a generic such as `Partial` makes of it. */
  #isExportedType({ form, file, members }: ObjectValue, name: string): boolean {
    const module = this.graph.store.getModule(file);
    const type = own(module.facts.typeExports, name);
    const isGeneric = own(module.facts.types, name)?.kind === 'generic';
    if (form !== 'type' || !type || isGeneric || !isLocalFile(this.graph, file)) return false;
    const declared = resolveType(this.graph, { kind: 'type', module, type });
    return (
      declared.kind !== 'object' ||
      [...members].every(([key, { isOptional }]) => !isOptional || declared.members.get(key)?.isOptional)
    );
  }

  #inferObject(object: ObjectValue): Type {
    const { file, name, members, isOpen } = object;
    if (name && this.#isExportedType(object, name)) return createType({ from: { file }, name, local: name });
    if (isOpen || members.size === 0) return undefined;
    const entries = [...members].map(([key, member]): [string, TypePart[]] => [
      `${printKey(key)}${member.isOptional ? '?' : ''}`,
      toParts(this.inferMember(member)),
    ]);
    if (entries.flat(2).length > MAX_PARTS) return undefined;
    const getMember = (key: string): Type => (members.has(key) ? this.inferMember(members.get(key)!) : undefined);
    return [{ parts: createObjectParts(entries), getMember, keys: [...members.keys()] }];
  }

  #inferFunction({ source }: FunctionValue): Type {
    const node = source && findFunctionAt(getEditor(this.graph, source.scope.module).tree, source.at);
    return node && copyFunction(this.graph, source.scope.module, node);
  }

  #inferComponent({ component, curried, positionals }: ComponentValue): Type {
    const holder = component.class ?? component.template;
    const name = holder && positionals === 0 ? findExportName(this.graph, holder) : undefined;
    if (!name || curried.size === 0) return name && createType('typeof ', name);
    const bound = [...curried.keys()].map((key) => `'${key}'`).join(' | ');
    return createType(createGlintName('WithBoundArgs'), '<typeof ', name, `, ${bound}>`);
  }

  /** Gives the type of what the checker has no value for, but Ember or a library fixes. */
  #inferUnknown(template: Template, node: Node): Type {
    const { graph } = this;
    if (node.type === 'BlockParam') {
      const { call, index } = getParamSource(template, node);
      return getKeyword(graph, template, call) === 'each' && index === 1 ? createType('number') : undefined;
    }
    const helper = getHelper(graph, template, node);
    if (!helper || !isCall(node)) return undefined;
    if (helper.looksUp === 'translation') return findPair(node, 'htmlSafe') ? undefined : createType('string');
    if (helper.name === 'unique-id') return createType('string');
    const [first, ...bound] = node.params;
    const call = helper.name === 'fn' && first ? getOnlyItem(this.inferNode(template, first) ?? [])?.call : undefined;
    const hasRest = call?.params.some(isRestParameter);
    return call && !hasRest ? createFunctionType(call.params.slice(bound.length), call.result) : undefined;
  }
}
