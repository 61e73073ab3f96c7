// Turns a TypeScript type into a value: it follows names across files, and fills in the parameters of generics.
import type { ScriptExpression } from '../../extract/expression.ts';
import { OTHER_TYPE, TYPE_OF, type TypeFacts } from '../../extract/type.ts';
import { getLanguage } from '../../extract/index.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { resolveDefinition, findExporter, findImportedFile, type ClassDefinition } from '../resolve/index.ts';
import { createUnion, NOTHING, type Member, type TypeReference, type Value } from '../evaluation/index.ts';
import {
  applyBuiltInType,
  createObjectType,
  getIndexedType,
  getKeysType,
  intersectTypes,
  joinTypes,
  UNDEFINED_TYPE,
  UNKNOWN_TYPE,
  type Force,
} from './algebra.ts';

/** Each question has this much to spend, so that a type that refers to itself or branches without end is unknown. */
const MAX_STEPS = 20_000;
const MAX_DEPTH = 60;

const listExportedTypes = query(
  (_graph, { facts }: Module) =>
    new Set(Object.values(facts.typeExports).flatMap((type) => (type.kind === 'local' ? type.name : []))),
);

class TypeResolver {
  readonly #graph: Graph;
  #steps = 0;
  #depth = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  readonly force: Force = (value) => (value.kind === 'type' ? this.#spend(() => this.#resolve(value)) : value);

  #spend(work: () => Value): Value {
    if (this.#depth >= MAX_DEPTH || ++this.#steps > MAX_STEPS) return UNKNOWN_TYPE;
    this.#depth += 1;
    const value = work();
    this.#depth -= 1;
    return value;
  }

  #resolve({ module, type, typeArguments }: TypeReference): Value {
    const { file } = module;
    const later = (part: TypeFacts): Value => ({ kind: 'type', module, type: part, typeArguments });
    const now = (part: TypeFacts): Value => this.force(later(part));
    switch (type.kind) {
      case 'literal':
      case 'primitive':
        return type;
      case 'undefined':
        return UNDEFINED_TYPE;
      case 'null':
        return NOTHING;
      case 'any':
        return createUnion([UNKNOWN_TYPE, UNDEFINED_TYPE]);
      case 'never':
        return createUnion([]);
      case 'object': {
        const members = type.members.map(({ name, type: inner, ...rest }): [string, Member] => [
          name,
          { ...rest, value: later(inner), file },
        ]);
        const isExtensible = listExportedTypes(this.#graph, module).has(type.interfaceName ?? '');
        return { ...createObjectType(file, members), isOpen: type.isOpen, isExtensible };
      }
      case 'union':
        return createUnion(type.parts.map(now));
      case 'intersection':
        return type.parts.map(now).reduce(intersectTypes);
      case 'text':
        return joinTypes(type.parts.map(now));
      case 'list':
        return { kind: 'list', item: later(type.of) };
      case 'tuple':
        return { kind: 'list', item: later({ kind: 'union', parts: type.parts }), items: type.parts.map(later) };
      case 'keyof':
        return getKeysType(now(type.of));
      case 'indexed':
        return getIndexedType(this.force, now(type.object), now(type.key));
      case 'parameter':
        return this.force(typeArguments?.get(type.name) ?? UNKNOWN_TYPE);
      case 'instance':
        return this.#resolveInstance(module, type.of);
      case 'global':
        return applyBuiltInType(this.force, type.name, type.args.map(later), file);
      case 'local':
        return this.#resolveLocal(module, type.name, type.args.map(later));
      case 'imported':
        return this.#resolveImported(module, type, (type.args ?? []).map(later));
      default:
        return UNKNOWN_TYPE;
    }
  }

  #resolveLocal(module: Module, name: string, args: Value[]): Value {
    const declared = own(module.facts.types, name) ?? OTHER_TYPE;
    const { parameters = [], type = declared } = declared.kind === 'generic' ? declared : {};
    const typeArguments = new Map<string, Value>();
    for (const [index, { name: parameter, fallback = OTHER_TYPE }] of parameters.entries())
      typeArguments.set(
        parameter,
        args[index] ?? { kind: 'type', module, type: fallback, typeArguments: new Map(typeArguments) },
      );
    const value = this.force({ kind: 'type', module, type, typeArguments });
    const { file } = module;
    return value.kind === 'object' && value.name === undefined
      ? { ...value, name, file, id: `${file}:${name}` }
      : value;
  }

  #resolveImported(module: Module, { source, name }: { source: string; name: string }, args: Value[]): Value {
    const graph = this.#graph;
    const prefix = name.startsWith(TYPE_OF) ? TYPE_OF : '';
    const exported = name.slice(prefix.length);
    const file = findImportedFile(graph, module.file, source, 'type');
    const exporter =
      file !== undefined && getLanguage(file) ? findExporter(graph, graph.store.getModule(file), exported) : undefined;
    const [type, value] = [own(exporter?.facts.typeExports, name), own(exporter?.facts.exports, exported)];
    if (!exporter || !value) return UNKNOWN_TYPE;
    if (type?.kind === 'local') return this.#resolveLocal(exporter, type.name, args);
    if (value.kind === 'import')
      return this.#spend(() =>
        this.#resolveImported(exporter, { source: value.source, name: prefix + value.name }, args),
      );
    return prefix ? UNKNOWN_TYPE : this.#resolveInstance(exporter, value);
  }

  #resolveInstance(module: Module, expression: ScriptExpression): Value {
    const definition = resolveDefinition(this.#graph, module, expression);
    if (definition.kind !== 'class' || isMergedWithInterface(definition)) return UNKNOWN_TYPE;
    return { kind: 'instance', self: { role: 'object', definition }, isDeclared: true };
  }
}

/** Whether an interface of the same name gives a class more members than it shows. */
export const isMergedWithInterface = ({ module, facts }: ClassDefinition): boolean =>
  own(module.facts.types, facts.name ?? '') !== undefined;

/** Resolves a reference to a type. Its members and items stay references. Any other value is given as it is. */
export const resolveType = (graph: Graph, value: Value): Value =>
  value.kind === 'type' ? new TypeResolver(graph).force(value) : value;
