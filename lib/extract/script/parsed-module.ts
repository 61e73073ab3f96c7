// Questions about a script that only few files are asked, and so are left out of its facts.
import { createEmptyUse, type EscapingValue, type InstanceUse, type MemberRead, type ModuleFacts } from '../facts.ts';
import { listWrittenOptions, type WrittenOption } from './build-options.ts';
import { ExpressionReader } from './expressions.ts';
import { readFactory, type Factory } from './factories.ts';
import { isGivenOnlyPrimitives, isOnlyCalled, readFunctionUse, type FunctionUse } from './functions.ts';
import { InstanceReader } from './instance-use.ts';
import { ANY_KEY, evaluateKeyArgument, type Key } from './keys.ts';
import { listMemberReads } from './member-reads.ts';
import { listFixedTexts, isInTemplate } from './mentions.ts';
import { numberDefinitions } from './numbering.ts';
import { parseScript, type Language } from './parse.ts';
import { findScriptReferences, type Reference } from './references.ts';
import {
  getCalleeName,
  getKey,
  getParent,
  getParentOrSelf,
  getFixedPrefix,
  getPropertyName,
  getString,
  unwrap,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { findFunctionAt, listFunctions, ScriptTree } from './tree.ts';

/** It parses the text again. Its answers are plain data, in the same terms as the facts. */
export class ParsedModule {
  readonly #expressions: ExpressionReader;

  /** The facts must be those of this text, and have no problem. */
  constructor(language: Language, text: string, { tags = [] }: ModuleFacts) {
    const script = parseScript(language, text, tags);
    this.#expressions = new ExpressionReader(new ScriptTree(script.program));

    numberDefinitions(script, this.#expressions);
  }

  /** Lists the nodes of some types, outside type annotations, in the order of the text. */
  listNodes(types: string[]): Node[] {
    return types
      .flatMap((type) => this.#expressions.tree.all(type as Node['type']))
      .sort((left, right) => left.start - right.start || right.end - left.end);
  }

  findReferences(name: string): Reference[] {
    return findScriptReferences(this.#expressions, name);
  }

  listMemberReads(): MemberRead[] {
    return listMemberReads(this.#expressions);
  }

  /** Whether the script has a variable, an import or a function of this name, in any scope. */
  declares(name: string): boolean {
    const { tree } = this.#expressions;
    return tree.all('Identifier').some((node) => node.name === name && tree.findBinding(name, node) !== undefined);
  }

  listStrings(): string[] {
    return this.#literals()
      .filter((node) => !isInTemplate(node, this.#expressions))
      .flatMap(listFixedTexts);
  }

  readFactoryAt(at: number): Factory | undefined {
    const node = findFunctionAt(this.#expressions.tree, at);
    return node && readFactory(node, this.#expressions);
  }

  readFunctionUseAt(at: number): FunctionUse | undefined {
    const node = findFunctionAt(this.#expressions.tree, at);
    return node?.body ? readFunctionUse(node, this.#expressions) : undefined;
  }

  onlyCalls(name: string, holder: 'this' | 'args'): boolean {
    return isOnlyCalled(name, holder, this.#expressions);
  }

  assignsOnlyPrimitives(name: string): boolean {
    return isGivenOnlyPrimitives(name, this.#expressions);
  }

  readUseByFunction(what: EscapingValue, at: number, position: number | 'this'): InstanceUse {
    const reader = this.#reader();
    const node = findFunctionAt(this.#expressions.tree, at);
    if (node) reader.intoFunction(what, node, position);
    return reader.finish();
  }

  /** For a helper or a modifier, which gets an instance in a list or a hash: as if any parameter held it. */
  readUseByAnyParameter(): InstanceUse {
    const reader = this.#reader();
    const take = (pattern: Node | null): void => {
      if (pattern?.type === 'ArrayPattern') pattern.elements.forEach(take);
      else if (pattern) reader.into('instance', pattern);
    };
    for (const { params } of listFunctions(this.#expressions.tree)) params.forEach(take);
    return reader.finish();
  }

  /** What is done with a property of this name, of whatever object, if it holds an instance. */
  readUseOfField(name: string): InstanceUse {
    const reader = this.#reader();
    const { tree } = this.#expressions;
    for (const member of tree.all('MemberExpression'))
      if (getPropertyName(member) === name) reader.at('instance', member);
    for (const entry of this.#listDestructurings(name)) reader.into('instance', entry.value);
    for (const literal of this.#literals()) {
      const whole = getString(literal);
      const start = whole ?? getFixedPrefix(literal);
      const call = getParentOrSelf(literal);
      if (whole === name)
        reader.at('instance', call.type === 'CallExpression' && getCalleeName(call) === 'get' ? call : literal);
      else if (start?.startsWith(`${name}.`)) {
        const rest = start.slice(name.length + '.'.length);
        reader.readKey(whole === undefined || call.type === 'BinaryExpression' ? { start: rest, end: '' } : rest);
      }
    }
    return reader.finish();
  }

  /** What is done with the `args` of anything but `this`. */
  readUseOfOthersArguments(): InstanceUse {
    const reader = this.#reader();
    for (const member of this.#expressions.tree.all('MemberExpression')) {
      const isOthers = unwrap(member.object).type !== 'ThisExpression';
      if (isOthers && ['args', 'attrs'].includes(getPropertyName(member) ?? '')) reader.at('args', member);
    }
    return reader.finish();
  }

  /** The keys that the calls of a method give to one of its parameters. */
  listKeysGivenTo(method: string, position: number): Key[] {
    const { tree } = this.#expressions;
    if (this.#listDestructurings(method).length > 0 || tree.all('Literal').some(({ value }) => value === method))
      return [ANY_KEY];
    return tree
      .all('MemberExpression')
      .flatMap((member) =>
        getPropertyName(member) === method ? evaluateKeyArgument(member, position, this.#expressions) : [],
      );
  }

  /** Whether a string stands nowhere but as what `lookup` or `factoryFor` is asked for. */
  onlyLooksUp(text: string): boolean {
    return this.#literals()
      .filter((node) => getString(node) === text)
      .map(getParentOrSelf)
      .every((call) => call.type === 'CallExpression' && ['lookup', 'factoryFor'].includes(getCalleeName(call) ?? ''));
  }

  listOptionsNamed(key: string): WrittenOption[] {
    return listWrittenOptions(this.#expressions, key);
  }

  /** Whether an object literal has this key. */
  hasKey(name: string): boolean {
    return this.listLiteralKeys().some((keys) => keys.includes(name));
  }

  listLiteralKeys(): string[][] {
    return this.#expressions.tree
      .all('ObjectExpression')
      .map(({ properties }) => properties.flatMap((entry) => (entry.type === 'Property' && getKey(entry)) || []));
  }

  #literals(): Node[] {
    const { tree } = this.#expressions;
    return [...tree.all('Literal'), ...tree.all('TemplateLiteral')];
  }

  #listDestructurings(name: string): NodeOf<'Property'>[] {
    return this.#expressions.tree
      .all('Property')
      .filter((entry) => getKey(entry) === name && getParent(entry)?.type === 'ObjectPattern');
  }

  #reader(): InstanceReader {
    return new InstanceReader(createEmptyUse(), this.#expressions);
  }

  /** Whether a `declare module` adds a member to an interface of another file. */
  addsToInterface(name: string | undefined, member: string): boolean {
    return this.#expressions.tree.program.body
      .flatMap((each) =>
        each.type === 'TSModuleDeclaration' && each.body?.type === 'TSModuleBlock' ? each.body.body : [],
      )
      .map((each) => (each.type === 'ExportNamedDeclaration' ? each.declaration : each))
      .flatMap((each) => (each?.type === 'TSInterfaceDeclaration' && each.id.name === name ? each.body.body : []))
      .some((each) => 'key' in each && getKey(each) === member);
  }
}
