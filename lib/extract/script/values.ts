import { getOrCompute } from '../../support/collections.ts';
import { importIdOf, NAMESPACE, stringValueOf, stringValuesOf, UNKNOWN, type JsValue } from '../facts.ts';
import { classDecorationIn, isRedecoration } from './compiled-decorators.ts';
import {
  calleeNameOf,
  keyOf,
  moduleExportNameOf,
  parentOf,
  parentOrSelf,
  propertyOf,
  receiverOf,
  unwrapped,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Binding, ScriptTree } from './tree.ts';

/** Larger literals are data, not tables of components. */
const MAX_ITEMS = 200;
/** Names are followed in place, so without a bound a few lines could describe a huge value. */
const MAX_PARTS = 2000;

export const SET_COMPONENT_TEMPLATE = '@ember/component#setComponentTemplate';

function partsOf(value: JsValue): JsValue[] {
  if (value.kind === 'array') return value.items;
  if (value.kind === 'object') return [...Object.values(value.entries), ...(value.rest ?? [])];
  if (value.kind === 'either') return value.options;
  if (value.kind === 'call') return [value.callee, ...value.args];
  return value.kind === 'member' ? [value.object] : [];
}

/** Reduces expressions to `JsValue`s. */
export class Values {
  readonly #known = new Map<Node, JsValue>();
  readonly #soleValues = new Map<Binding, Node | undefined>();
  readonly #sizes = new Map<JsValue, number>();
  /** The nodes that define a class or a template of this module. */
  readonly definitions = new Map<Node, JsValue>();

  constructor(readonly tree: ScriptTree) {}

  of(expression: Node | null | undefined): JsValue {
    if (!expression) return UNKNOWN;
    const node = unwrapped(expression);
    return (
      this.definitions.get(node) ??
      getOrCompute(this.#known, node, () => {
        // Stands while the value is worked out, so that `const a = b, b = a` ends.
        this.#known.set(node, UNKNOWN);
        const value = this.#reduce(node);
        const size = partsOf(value).reduce((sum, part) => sum + (this.#sizes.get(part) ?? 1), 1);
        if (size > 1) this.#sizes.set(value, size);
        return size > MAX_PARTS ? UNKNOWN : value;
      })
    );
  }

  /** `source#name`, if the expression is an import. Safe to ask before `definitions` is complete. */
  importId(expression: Node): string | undefined {
    const node = unwrapped(expression);
    const root = node.type === 'MemberExpression' ? node.object : node;
    const binding = root.type === 'Identifier' ? this.tree.bindingOf(root.name, root) : undefined;
    return binding && parentOf(binding)?.type.startsWith('Import') ? importIdOf(this.of(node)) : undefined;
  }

  ofBinding(binding: Binding): JsValue {
    const declaration = parentOrSelf(binding);
    switch (declaration.type) {
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier': {
        const source = (parentOf(declaration) as NodeOf<'ImportDeclaration'>).source.value;
        return { kind: 'import', source, name: importedNameOf(declaration) };
      }
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.of(declaration);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression': {
        const index = declaration.params.findIndex((param) => param === binding);
        return index < 0 ? this.of(declaration) : { kind: 'unknown', parameter: { of: declaration.start, index } };
      }
      case 'VariableDeclarator':
        return (
          this.definitions.get(declaration) ??
          this.of(getOrCompute(this.#soleValues, binding, () => this.#soleValueOf(binding, declaration)))
        );
      case 'Property': {
        const declarator = parentOf(parentOrSelf(declaration));
        const name = keyOf(declaration);
        if (declarator?.type !== 'VariableDeclarator' || name === undefined) return UNKNOWN;
        return memberOf(this.of(this.#soleValueOf(binding, declarator)), name);
      }
      default:
        return UNKNOWN;
    }
  }

  #soleValueOf(binding: Binding, declarator: NodeOf<'VariableDeclarator'>): Node | undefined {
    const values: (Node | undefined)[] = declarator.init ? [declarator.init] : [];
    if ((parentOf(declarator) as NodeOf<'VariableDeclaration'>).kind === 'const') return values[0];
    for (const reference of this.tree.referencesTo(binding)) {
      const use = parentOrSelf(reference);
      if (use.type === 'AssignmentExpression' && use.left === reference && !isRedecoration(use))
        values.push(use.operator === '=' ? use.right : undefined);
    }
    return values.length === 1 ? values[0] : undefined;
  }

  #reduce(node: Node): JsValue {
    const decoration = classDecorationIn(node);
    if (decoration) return this.of(decoration.target);
    switch (node.type) {
      case 'Identifier': {
        const binding = this.tree.bindingOf(node.name, node);
        if (binding) return this.ofBinding(binding);
        return node.name === 'undefined' ? { kind: 'literal', value: null } : UNKNOWN;
      }
      case 'Literal':
        return 'regex' in node || 'bigint' in node ? UNKNOWN : { kind: 'literal', value: node.value };
      case 'TemplateLiteral': {
        const holes = node.expressions.map((expression) => this.of(expression));
        const text = node.quasis.map((quasi): JsValue => ({ kind: 'literal', value: quasi.value.cooked }));
        return joined(text.flatMap((part, index) => [part, ...holes.slice(index, index + 1)]));
      }
      case 'BinaryExpression':
        return node.operator === '+' ? joined([this.of(node.left), this.of(node.right)]) : UNKNOWN;
      case 'MemberExpression':
        return this.#member(node);
      case 'ArrayExpression':
        return node.elements.length > MAX_ITEMS
          ? UNKNOWN
          : { kind: 'array', items: node.elements.map((item) => this.of(item)) };
      case 'ObjectExpression':
        return this.#object(node);
      case 'ConditionalExpression':
        return { kind: 'either', options: [this.of(node.consequent), this.of(node.alternate)] };
      case 'LogicalExpression':
        return { kind: 'either', options: [this.of(node.left), this.of(node.right)] };
      case 'SequenceExpression':
        return this.of(node.expressions.at(-1));
      case 'AssignmentExpression':
        return node.operator === '=' ? this.of(node.right) : UNKNOWN;
      case 'CallExpression':
        return this.#call(node);
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ArrowFunctionExpression':
        return { kind: 'function', at: node.start };
      default:
        return UNKNOWN;
    }
  }

  #member(node: NodeOf<'MemberExpression'>): JsValue {
    const name = propertyOf(node);
    return name === undefined ? UNKNOWN : memberOf(this.of(node.object), name);
  }

  #object(node: NodeOf<'ObjectExpression'>): JsValue {
    if (node.properties.length > MAX_ITEMS) return UNKNOWN;
    let entries: [string, JsValue][] = [];
    const rest: JsValue[] = [];
    for (const property of node.properties) {
      const key = property.type === 'Property' ? (keyOf(property) ?? stringValueOf(this.of(property.key))) : undefined;
      // A spread or a computed key may replace whatever came before it.
      if (property.type !== 'Property' || key === undefined) {
        if (entries.length > 0) rest.push({ kind: 'object', entries: Object.fromEntries(entries) });
        rest.push(property.type === 'Property' ? UNKNOWN : this.of(property.argument));
        entries = [];
      } else entries.push([key, property.kind === 'init' ? this.of(property.value) : UNKNOWN]);
    }
    return { kind: 'object', entries: Object.fromEntries(entries), ...(rest.length > 0 ? { rest } : {}) };
  }

  #call(node: NodeOf<'CallExpression'>): JsValue {
    if (this.importId(node.callee) === SET_COMPONENT_TEMPLATE) return this.of(node.arguments[1]);
    const name = calleeNameOf(node);
    if (name === 'glob' && receiverOf(node)?.type === 'MetaProperty')
      return { kind: 'glob', patterns: stringValuesOf(this.of(node.arguments[0])) };
    if (name === 'reopenClass' || name === 'reopen') return this.of(receiverOf(node));
    const callee = this.of(node.callee);
    if (!['import', 'member', 'function', 'call'].includes(callee.kind)) return UNKNOWN;
    return { kind: 'call', callee, args: node.arguments.map((argument) => this.of(argument)) };
  }
}

export function importedNameOf(specifier: NodeOf<'ImportDeclaration'>['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return moduleExportNameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : NAMESPACE;
}

function memberOf(object: JsValue, name: string): JsValue {
  return object.kind === 'unknown' ? UNKNOWN : { kind: 'member', object, name };
}

function joined(parts: JsValue[]): JsValue {
  const strings = parts.map(stringValueOf);
  const value = strings.includes(undefined) ? undefined : strings.join('');
  return value === undefined || value.length > MAX_PARTS ? UNKNOWN : { kind: 'literal', value };
}
