// Follows the names in a type across files, and fills in the parameters of generics.
import { OTHER_TYPE, TYPE_OF, type JsValue, type TypeFacts } from '../../extract/facts.ts';
import { languageOf } from '../../extract/index.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { definitionOf, exporterOf, resolveImport } from '../resolve/index.ts';
import {
  builtInType,
  indexedType,
  intersectionType,
  keysType,
  NOTHING_TYPE,
  textType,
  unionType,
  UNKNOWN_TYPE,
  type LazyType,
  type ResolvedType,
} from './type-algebra.ts';

type TypeArguments = ReadonlyMap<string, LazyType>;

/** Each question has this much to spend, so that a type that refers to itself or branches without end is unknown. */
const MAX_STEPS = 20_000;
const MAX_DEPTH = 60;

const exportedTypesOf = query(
  (_graph, { facts }: Module) =>
    new Set(Object.values(facts.typeExports).flatMap((type) => (type.kind === 'local' ? type.name : []))),
);

export class TypeResolver {
  readonly #graph: Graph;
  #steps = 0;
  #depth = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  resolve(module: Module, type: TypeFacts, given: TypeArguments = new Map()): ResolvedType {
    return this.bounded(() => this.#resolve(module, type, given));
  }

  /** All that `work` resolves counts as one question. */
  bounded(work: () => ResolvedType): ResolvedType {
    if (this.#depth === 0) this.#steps = 0;
    if (this.#depth >= MAX_DEPTH || ++this.#steps > MAX_STEPS) return UNKNOWN_TYPE;
    this.#depth += 1;
    try {
      return work();
    } finally {
      this.#depth -= 1;
    }
  }

  #resolve(module: Module, type: TypeFacts, given: TypeArguments): ResolvedType {
    const { file } = module;
    const now = (part: TypeFacts): ResolvedType => this.resolve(module, part, given);
    const later =
      (part: TypeFacts): LazyType =>
      () =>
        now(part);
    switch (type.kind) {
      case 'literal':
      case 'primitive':
        return type;
      case 'undefined':
      case 'null':
        return NOTHING_TYPE;
      case 'never':
        return unionType([]);
      case 'object': {
        const members = type.members.map(
          ({ name, isOptional, type: inner }) => [name, { isOptional, type: later(inner), file }] as const,
        );
        const mayGrow =
          type.interfaceName !== undefined && exportedTypesOf(this.#graph, module).has(type.interfaceName);
        return { kind: 'object', name: undefined, file, members: new Map(members), isOpen: type.isOpen, mayGrow };
      }
      case 'union':
        return unionType(type.parts.map(now));
      case 'intersection':
        return type.parts.map(now).reduce(intersectionType);
      case 'text':
        return textType(type.parts.map(now));
      case 'list':
        return { kind: 'list', item: later(type.of) };
      case 'tuple':
        return { kind: 'list', item: later({ kind: 'union', parts: type.parts }), items: type.parts.map(later) };
      case 'keyof':
        return keysType(now(type.of));
      case 'indexed':
        return indexedType(now(type.object), now(type.key));
      case 'parameter':
        return given.get(type.name)?.() ?? UNKNOWN_TYPE;
      case 'instance':
        return this.#instanceOf(module, type.of);
      case 'global':
        return builtInType(type.name, type.args.map(later), file);
      case 'local':
        return this.#local(module, type.name, type.args.map(later));
      case 'imported':
        return this.#imported(module, type, (type.args ?? []).map(later));
      default:
        return UNKNOWN_TYPE;
    }
  }

  #local(module: Module, name: string, args: LazyType[]): ResolvedType {
    const declared = own(module.facts.types, name) ?? OTHER_TYPE;
    const given = new Map<string, LazyType>();
    for (const [index, { name: parameter, fallback = OTHER_TYPE }] of (declared.kind === 'generic'
      ? declared.parameters
      : []
    ).entries())
      given.set(parameter, args[index] ?? (() => this.resolve(module, fallback, given)));
    const type = this.resolve(module, declared.kind === 'generic' ? declared.type : declared, given);
    return type.kind === 'object' && type.name === undefined ? { ...type, name, file: module.file } : type;
  }

  #imported(module: Module, { source, name }: { source: string; name: string }, args: LazyType[]): ResolvedType {
    const graph = this.#graph;
    const prefix = name.startsWith(TYPE_OF) ? TYPE_OF : '';
    const exported = name.slice(prefix.length);
    const target = resolveImport(graph, module.file, source, 'type');
    const exporter =
      target.kind === 'file' && languageOf(target.file)
        ? exporterOf(graph, graph.store.moduleAt(target.file), exported)
        : undefined;
    const [type, value] = [own(exporter?.facts.typeExports, name), own(exporter?.facts.exports, exported)];
    if (!exporter || !value) return UNKNOWN_TYPE;
    if (type?.kind === 'local') return this.#local(exporter, type.name, args);
    if (value.kind === 'import')
      return this.bounded(() => this.#imported(exporter, { source: value.source, name: prefix + value.name }, args));
    return prefix ? UNKNOWN_TYPE : this.#instanceOf(exporter, value);
  }

  /** An interface of the same name gives a class more members than it shows. */
  #instanceOf(module: Module, value: JsValue): ResolvedType {
    const definition = definitionOf(this.#graph, module, value);
    const isMerged = definition.kind === 'class' && own(definition.module.facts.types, definition.facts.name ?? '');
    return definition.kind === 'class' && !isMerged ? { kind: 'class', definition } : UNKNOWN_TYPE;
  }
}
