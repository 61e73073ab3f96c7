// Which files a Broccoli tree may hold, going by the code that puts it together. Conditions are not weighed, so the
// answer covers every branch.
import { getOnlyItem } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';
import { normalizeSpelling } from '../../support/suggest.ts';
import { getFirstPart, words } from '../../support/text.ts';
import { getStringValue, listStringValues } from '../expression.ts';
import type { TreeFiles } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import { followConstant, readPath } from './paths.ts';
import {
  listAncestors,
  getCalleeName,
  isFunction,
  getKey,
  getIdentifierName,
  getParent,
  getParentOrSelf,
  getFixedPrefix,
  findProperty,
  getPropertyName,
  getReceiver,
  getString,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';

type Call = NodeOf<'CallExpression' | 'NewExpression'>;

const ANY_FILES: TreeFiles[] = [{ prefix: '' }];
const MAX_STEPS = 500;

/** Plugins and methods that give the files that they are given, or fewer, perhaps with other contents. */
const KEEPS_PATHS = new Set(
  words(`mergetrees merge maybemerge filter concat slice flat compact rm find map log debug debugtree env replace
    stringreplace babel transpiletree compiletemplates preprocessjs processedaddonjsfiles freeze watcheddir unwatcheddir
    treegenerator`),
);
const WRITES_A_FILE = new Set(['filecreator', 'writefile', 'createfile']);

const getAsFolder = (path: string): string =>
  join(path, '.')
    .replace(/^\.?\/?$|^\//, '')
    .replace(/.$/, '$&/');
const getFixedPathStart = (glob: string): string => getFirstPart(glob, /[*?{([!]/);

export class TreeReader {
  readonly #reader: ExpressionReader;
  /** What the parameters of the functions being read were given. */
  readonly #given = new Map<Node, TreeFiles[]>();
  readonly #reading = new Set<Node>();
  #steps = 0;

  constructor(reader: ExpressionReader) {
    this.#reader = reader;
  }

  /** What a hook adds to the tree that it gets. */
  addedBy(hook: Node): TreeFiles[] {
    const definition = this.#findFunction(hook);
    return definition ? this.#getResult(definition, []) : ANY_FILES;
  }

  listFilesIn(expression: Node | null | undefined): TreeFiles[] {
    if (!expression) return [];
    if (++this.#steps > MAX_STEPS) return ANY_FILES;
    const node = unwrap(expression);
    const from = readPath(node, this.#reader);
    if (from) return [{ prefix: '', from }];
    switch (node.type) {
      case 'Literal':
        return [];
      case 'Identifier':
        return this.#variable(node);
      case 'ArrayExpression':
        return this.#all(node.elements);
      case 'SpreadElement':
        return this.listFilesIn(node.argument);
      case 'ConditionalExpression':
        return this.#all([node.consequent, node.alternate]);
      case 'LogicalExpression':
        return this.#all(node.operator === '&&' ? [node.right] : [node.left, node.right]);
      case 'AssignmentExpression':
        return this.listFilesIn(node.right);
      case 'MemberExpression':
        return getIdentifierName(node.object) === 'arguments' ? [] : ANY_FILES;
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node);
      default:
        return ANY_FILES;
    }
  }

  #all(nodes: readonly (Node | null | undefined)[]): TreeFiles[] {
    return nodes.flatMap((node) => this.listFilesIn(node));
  }

  #variable(node: NodeOf<'Identifier'>): TreeFiles[] {
    const { tree } = this.#reader;
    const binding = tree.findBinding(node.name, node);
    if (!binding) return node.name === 'undefined' || node.name === 'arguments' ? [] : ANY_FILES;
    // In `tree = funnel(tree)`, the inner one adds nothing that the other values do not.
    if (this.#reading.has(binding)) return this.#given.get(binding) ?? [];
    this.#reading.add(binding);
    const declaration = getParentOrSelf(binding);
    const first =
      declaration.type === 'VariableDeclarator'
        ? this.listFilesIn(declaration.init)
        : (this.#given.get(binding) ?? ANY_FILES);
    const later = tree.referencesTo(binding).flatMap((reference) => this.#putInto(reference));
    this.#reading.delete(binding);
    return [...first, ...later];
  }

  #putInto(reference: Node): TreeFiles[] {
    const use = getParentOrSelf(reference);
    const outer = getParentOrSelf(use);
    if (use.type === 'AssignmentExpression') return use.left === reference ? this.listFilesIn(use.right) : [];
    if (use.type === 'MemberExpression' && outer.type === 'CallExpression')
      return ['push', 'unshift', 'splice'].includes(getPropertyName(use) ?? '') ? this.#all(outer.arguments) : [];
    if (use.type === 'MemberExpression' && outer.type === 'AssignmentExpression' && use.computed)
      return this.listFilesIn(outer.right);
    // A function of the script may fill a list that it is handed.
    const isList = this.#reader.of(reference).kind === 'array';
    return isList && use.type === 'CallExpression' && this.#findFunction(use.callee) ? ANY_FILES : [];
  }

  #call(call: Call): TreeFiles[] {
    const name = getCalleeName(call);
    const receiver = getReceiver(call);
    const isEscaped = receiver && (name === 'call' || name === 'apply');
    const [callee, args] = isEscaped ? [receiver, call.arguments.slice(1)] : [call.callee, call.arguments];
    if (isSuper(callee)) return this.#all(args);
    const definition = this.#findFunction(callee);
    if (definition) return this.#getResult(definition, args);
    const plugin = this.#getPluginName(callee);
    const [first, second] = args;
    const options = second && followConstant(second, this.#reader);
    const outputFile = findProperty(options, 'outputFile');
    if (outputFile) return this.#written(outputFile);
    if (plugin === 'funnel') return this.#funnel(first, options);
    if (WRITES_A_FILE.has(plugin)) return this.#written(first);
    if (!KEEPS_PATHS.has(plugin)) return ANY_FILES;
    const isListMethod =
      receiver &&
      this.#getModuleOf(receiver) === undefined &&
      receiver.type !== 'ThisExpression' &&
      ['filter', 'concat', 'slice', 'flat', 'map', 'find'].includes(plugin);
    if (!isListMethod) return this.listFilesIn(first);
    if (plugin === 'map') return ANY_FILES;
    return this.#all(plugin === 'concat' ? [receiver, ...args] : [receiver]);
  }

  #funnel(input: Node | undefined, options: Node | undefined): TreeFiles[] {
    if (!options) return this.listFilesIn(input);
    if (options.type !== 'ObjectExpression' || options.properties.some(({ type }) => type !== 'Property'))
      return ANY_FILES;
    const [source, destination] = [findProperty(options, 'srcDir'), findProperty(options, 'destDir')];
    const [from, to] = [source, destination].map((node) => (node ? this.#textIn(node) : ''));
    if (to === undefined) return this.#written(destination);
    const folder = getAsFolder(to);
    if (findProperty(options, 'getDestinationPath')) return [{ prefix: folder }];
    const files = this.listFilesIn(input);
    if (folder === '' && from !== undefined && getAsFolder(from) === '' && files.length === 0) return [];
    const copies = files.flatMap(({ prefix, from: copied }) =>
      copied && prefix === '' && from !== undefined
        ? { prefix: folder, from: { ...copied, path: join(copied.path, from) } }
        : [],
    );
    if (files.length > 0 && copies.length === files.length) return copies;
    if (folder === '' && from === '' && files.every(({ prefix }) => prefix !== '')) return files;
    const wanted = this.#reader.of(findProperty(options, 'include') ?? findProperty(options, 'files'));
    const globs = listStringValues(wanted);
    const isListed = wanted.kind === 'array' && globs.length === wanted.items.length;
    return (isListed ? globs.map(getFixedPathStart) : ['']).map((start) => ({ prefix: folder + start }));
  }

  #written(path: Node | undefined): TreeFiles[] {
    const node = path && followConstant(path, this.#reader);
    const [first] = node?.type === 'CallExpression' && getCalleeName(node) === 'join' ? node.arguments : [];
    const start = this.#textIn(node) ?? getFixedPrefix(node) ?? this.#textIn(first) ?? '';
    return [{ prefix: start.replace(/^\.?\//, '') }];
  }

  #textIn(node: Node | undefined): string | undefined {
    return getStringValue(this.#reader.of(node));
  }

  #getResult(definition: FunctionNode, args: readonly Node[]): TreeFiles[] {
    if (this.#reading.has(definition)) return ANY_FILES;
    const given = definition.params.map(
      (param, index) => [param.type === 'RestElement' ? param.argument : param, this.listFilesIn(args[index])] as const,
    );
    for (const [param, files] of given) this.#given.set(param, files);
    this.#reading.add(definition);
    const returned = this.#reader.tree
      .all('ReturnStatement')
      .filter((statement) => listAncestors(statement).find(isFunction) === definition)
      .map(({ argument }) => argument);
    const files = this.#all(definition.body?.type === 'BlockStatement' ? returned : [definition.body]);
    this.#reading.delete(definition);
    return files;
  }

  /** A function of this script, or a method beside the one that calls it. */
  #findFunction(expression: Node): FunctionNode | undefined {
    const { tree } = this.#reader;
    const node = followConstant(expression, this.#reader);
    if (isFunction(node)) return node;
    if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression') {
      const methods = [...tree.all('Property'), ...tree.all('MethodDefinition')].filter(
        (each) => getKey(each) === getPropertyName(node),
      );
      const value = getOnlyItem(methods)?.value;
      return value && isFunction(value) ? value : undefined;
    }
    const binding = node.type === 'Identifier' ? tree.findBinding(node.name, node) : undefined;
    const declaration = binding && getParent(binding);
    const definition = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
    return definition && isFunction(definition) && !definition.params.some((param) => param === binding)
      ? definition
      : undefined;
  }

  /** The package that a variable is required or imported from. */
  #getModuleOf(expression: Node): string | undefined {
    const value = this.#reader.of(expression);
    if (value.kind === 'import') return value.source;
    const binding =
      expression.type === 'Identifier' ? this.#reader.tree.findBinding(expression.name, expression) : undefined;
    const declarator =
      binding && listAncestors(binding).find(({ type }) => type !== 'Property' && type !== 'ObjectPattern');
    const call = declarator?.type === 'VariableDeclarator' ? declarator.init : expression;
    return call?.type === 'CallExpression' && getCalleeName(call) === 'require'
      ? getString(call.arguments[0])
      : undefined;
  }

  /** By its package if that is one of Broccoli's, since the variable may have any name. Else as it is written. */
  #getPluginName(callee: Node): string {
    const source = this.#getModuleOf(callee);
    // Whatever its name, a plugin in another file of the addon may do anything.
    if (source?.startsWith('.')) return '';
    const name =
      source?.startsWith('broccoli-') && source !== 'broccoli-stew' && source !== 'broccoli-source'
        ? source
        : (getCalleeName({ callee }) ?? '');
    return normalizeSpelling(name).replace(/^broccoli|transpiler$/g, '');
  }
}

function isSuper(callee: Node): boolean {
  if (callee.type !== 'MemberExpression') return false;
  return callee.object.type === 'Super' || getPropertyName(callee) === '_super' || isSuper(callee.object);
}
