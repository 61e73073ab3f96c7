// Questions about a script that only few files are asked, and so are left out of its facts.
import { createEmptyUse, type EscapingValue, type InstanceUse, type ModuleFacts } from '../facts.ts';
import { listWrittenOptions, type WrittenOption } from './build-options.ts';
import { ExpressionReader } from './expressions.ts';
import { readFactory, type Factory } from './factories.ts';
import { isGivenOnlyPrimitives, isOnlyCalled, readFunctionUse, type FunctionUse } from './functions.ts';
import { InstanceReader } from './instance-use.ts';
import { ANY_KEY, evaluateKeyArgument, type Key } from './keys.ts';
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
  readonly #values: ExpressionReader;

  /** The facts must be those of this text, and have no problem. */
  constructor(language: Language, text: string, { tags = [] }: ModuleFacts) {
    const script = parseScript(language, text, tags);
    this.#values = new ExpressionReader(new ScriptTree(script.program));

    numberDefinitions(script, this.#values);
  }

  findReferences(name: string): Reference[] {
    return findScriptReferences(this.#values, name);
  }

  stringsOutsideTemplates(): string[] {
    return this.#literals()
      .filter((node) => !isInTemplate(node, this.#values))
      .flatMap(listFixedTexts);
  }

  factoryAt(at: number): Factory | undefined {
    const node = findFunctionAt(this.#values.tree, at);
    return node && readFactory(node, this.#values);
  }

  functionUseAt(at: number): FunctionUse | undefined {
    const node = findFunctionAt(this.#values.tree, at);
    return node?.body ? readFunctionUse(node, this.#values) : undefined;
  }

  onlyCalls(name: string, holder: 'this' | 'args'): boolean {
    return isOnlyCalled(name, holder, this.#values);
  }

  assignsOnlyPrimitives(name: string): boolean {
    return isGivenOnlyPrimitives(name, this.#values);
  }

  useByFunction(what: EscapingValue, at: number, position: number | 'this'): InstanceUse {
    const reader = this.#reader();
    const node = findFunctionAt(this.#values.tree, at);
    if (node) reader.intoFunction(what, node, position);
    return reader.finish();
  }

  /** For a helper or a modifier, which gets an instance in a list or a hash: as if any parameter held it. */
  useByAnyParameter(): InstanceUse {
    const reader = this.#reader();
    const take = (pattern: Node | null): void => {
      if (pattern?.type === 'ArrayPattern') pattern.elements.forEach(take);
      else if (pattern) reader.into('instance', pattern);
    };
    for (const { params } of listFunctions(this.#values.tree)) params.forEach(take);
    return reader.finish();
  }

  /** What is done with a property of this name, of whatever object, if it holds an instance. */
  useOfField(name: string): InstanceUse {
    const reader = this.#reader();
    const { tree } = this.#values;
    for (const member of tree.all('MemberExpression'))
      if (getPropertyName(member) === name) reader.at('instance', member);
    for (const entry of this.#picksOf(name)) reader.into('instance', entry.value);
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
  useOfOthersArguments(): InstanceUse {
    const reader = this.#reader();
    for (const member of this.#values.tree.all('MemberExpression')) {
      const isOthers = unwrap(member.object).type !== 'ThisExpression';
      if (isOthers && ['args', 'attrs'].includes(getPropertyName(member) ?? '')) reader.at('args', member);
    }
    return reader.finish();
  }

  /** The keys that the calls of a method give to one of its parameters. */
  keysGivenTo(method: string, position: number): Key[] {
    const { tree } = this.#values;
    if (this.#picksOf(method).length > 0 || tree.all('Literal').some(({ value }) => value === method)) return [ANY_KEY];
    return tree
      .all('MemberExpression')
      .flatMap((member) =>
        getPropertyName(member) === method ? evaluateKeyArgument(member, position, this.#values) : [],
      );
  }

  /** Whether a string stands nowhere but as what `lookup` or `factoryFor` is asked for. */
  onlyLooksUp(text: string): boolean {
    return this.#literals()
      .filter((node) => getString(node) === text)
      .map(getParentOrSelf)
      .every((call) => call.type === 'CallExpression' && ['lookup', 'factoryFor'].includes(getCalleeName(call) ?? ''));
  }

  optionsNamed(key: string): WrittenOption[] {
    return listWrittenOptions(this.#values, key);
  }

  /** Whether an object literal has this key. */
  hasKey(name: string): boolean {
    return this.keysOfLiterals().some((keys) => keys.includes(name));
  }

  keysOfLiterals(): string[][] {
    return this.#values.tree
      .all('ObjectExpression')
      .map(({ properties }) => properties.flatMap((entry) => (entry.type === 'Property' && getKey(entry)) || []));
  }

  #literals(): Node[] {
    const { tree } = this.#values;
    return [...tree.all('Literal'), ...tree.all('TemplateLiteral')];
  }

  #picksOf(name: string): NodeOf<'Property'>[] {
    return this.#values.tree
      .all('Property')
      .filter((entry) => getKey(entry) === name && getParent(entry)?.type === 'ObjectPattern');
  }

  #reader(): InstanceReader {
    return new InstanceReader(createEmptyUse(), this.#values);
  }
}
