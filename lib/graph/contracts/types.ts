// Resolves TypeScript types across files, as far as the members of an object type.
import type { TypeFacts } from '../../extract/facts.ts';
import type { Graph, Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { exporterOf, resolveImport } from '../resolve/index.ts';

export interface PlacedType {
  module: Module;
  type: TypeFacts;
}

export interface Member {
  isOptional: boolean;
  /** One for each part of an intersection that has the member. */
  types: PlacedType[];
  deprecation?: string;
}

/** The members that are known. There may be more. */
export type Members = Map<string, Member>;

/** Types that refer to themselves end here, and so do ones that branch without end. */
const MAX_STEPS = 2000;
const MAX_DEPTH = 40;

const MAY_BE_LEFT_OUT = new Set<TypeFacts['kind']>(['undefined', 'any', 'never']);

export class TypeReader {
  readonly #graph: Graph;
  #steps = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  membersOf(placed: PlacedType, depth = 0): Members {
    const { module, type } = placed;
    const membersOf = (part: TypeFacts): Members => this.membersOf({ module, type: part }, depth + 1);
    if (!this.#mayGoOn(depth)) return new Map();
    switch (type.kind) {
      case 'object':
        return new Map(
          type.members.map(({ name, type: inner, ...rest }) => [name, { ...rest, types: [{ module, type: inner }] }]),
        );
      case 'intersection':
        return intersectionOf(type.parts.map(membersOf));
      case 'union':
        return unionOf(type.parts.map(membersOf));
      case 'global':
        return type.args[0]
          ? this.#mapped(type.name, membersOf(type.args[0]), { module, type: type.args[1] ?? { kind: 'other' } }, depth)
          : new Map();
      default:
        return intersectionOf(this.#meaningsOf(placed, depth).types.map((each) => this.membersOf(each, depth + 1)));
    }
  }

  membersIn({ types }: Member): Members {
    return intersectionOf(types.map((type) => this.membersOf(type)));
  }

  mayBeUndefined(placed: PlacedType, depth = 0): boolean {
    const { module, type } = placed;
    if (MAY_BE_LEFT_OUT.has(type.kind) || !this.#mayGoOn(depth)) return true;
    if (type.kind === 'union') return type.parts.some((part) => this.mayBeUndefined({ module, type: part }, depth + 1));
    const { isOptional, types } = this.#meaningsOf(placed, depth);
    return isOptional || types.some((each) => this.mayBeUndefined(each, depth + 1));
  }

  #mayGoOn(depth: number): boolean {
    if (depth === 0) this.#steps = 0;
    return depth < MAX_DEPTH && ++this.#steps < MAX_STEPS;
  }

  /** What a name or an indexed type stands for. */
  #meaningsOf({ module, type }: PlacedType, depth: number): Member {
    const meaning = (holder: Module | undefined, found: TypeFacts | undefined): Member => ({
      isOptional: false,
      types: holder && found ? [{ module: holder, type: found }] : [],
    });
    if (type.kind === 'local') return meaning(module, own(module.facts.types, type.name));
    if (type.kind === 'generic') return meaning(module, type.type);
    if (type.kind === 'indexed' && type.key.kind === 'literal')
      return (
        this.membersOf({ module, type: type.object }, depth + 1).get(String(type.key.value)) ??
        meaning(undefined, undefined)
      );
    const target = type.kind === 'imported' ? resolveImport(this.#graph, module.file, type.source, 'type') : undefined;
    if (type.kind !== 'imported' || target?.kind !== 'file') return meaning(undefined, undefined);
    const exporter = exporterOf(this.#graph, this.#graph.store.moduleAt(target.file), type.name);
    return meaning(exporter, own(exporter?.facts.typeExports, type.name));
  }

  /** The strings of a union, or undefined if it has anything else. */
  #keysOf(placed: PlacedType, depth: number): string[] | undefined {
    const { module, type } = placed;
    if (type.kind === 'literal') return [String(type.value)];
    const parts =
      type.kind === 'union'
        ? type.parts.map((part) => ({ module, type: part }))
        : this.#meaningsOf(placed, depth).types;
    const keys = this.#mayGoOn(depth + 1) ? parts.map((part) => this.#keysOf(part, depth + 1)) : [];
    return keys.length > 0 && keys.every((each) => each !== undefined) ? keys.flat() : undefined;
  }

  #mapped(utility: string, members: Members, keyType: PlacedType, depth: number): Members {
    if (utility === 'Readonly' || utility === 'NonNullable') return members;
    if (utility === 'Required') return withOptional(members, false);
    const keys = utility === 'Pick' || utility === 'Omit' ? this.#keysOf(keyType, depth) : undefined;
    if (!keys) return ['Partial', 'Pick', 'Omit'].includes(utility) ? withOptional(members, true) : new Map();
    return new Map([...members].filter(([name]) => keys.includes(name) === (utility === 'Pick')));
  }
}

const withOptional = (members: Members, isOptional: boolean): Members =>
  new Map([...members].map(([name, member]) => [name, { ...member, isOptional }]));

function intersectionOf(parts: Members[]): Members {
  const merged: Members = new Map();
  for (const [name, member] of parts.flatMap((part) => [...part])) {
    const { isOptional = true, types = [], deprecation } = merged.get(name) ?? {};
    merged.set(name, {
      isOptional: isOptional && member.isOptional,
      types: [...types, ...member.types],
      deprecation: deprecation ?? member.deprecation,
    });
  }
  return merged;
}

/** A member is required only if every choice requires it. Its types stay a choice too. */
function unionOf(parts: Members[]): Members {
  const merged: Members = new Map();
  for (const [name, member] of intersectionOf(parts)) {
    const [first] = member.types;
    const isOfOneModule = first && member.types.every(({ module }) => module === first.module);
    const isInAll = parts.every((part) => part.has(name));
    const choices: TypeFacts[] = [
      ...member.types.map(({ type }) => type),
      ...(isInAll ? [] : [{ kind: 'other' } as const]),
    ];
    merged.set(name, {
      isOptional: !parts.every((part) => part.get(name)?.isOptional === false),
      types: isOfOneModule ? [{ module: first.module, type: { kind: 'union', parts: choices } }] : [],
      deprecation: member.deprecation,
    });
  }
  return merged;
}
