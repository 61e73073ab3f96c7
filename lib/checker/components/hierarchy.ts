// A class together with what it inherits from, and what its decorators add.
import { getImportId, type ScriptExpression } from '../../extract/expression.ts';
import { createEmptyClass, createField, type ClassFacts } from '../../extract/facts.ts';
import { findExport, findLibrary, type Family, type LibraryClass } from '../../libraries/index.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { findReachable, own, unique } from '../../support/collections.ts';
import { reparse } from '../references/index.ts';
import { resolveDefinition, type ClassDefinition, type Definition } from '../resolve/index.ts';
import {
  bindArguments,
  resolveBoundFunction,
  resolveBoundValue,
  substituteParameter,
  type Bindings,
  type BoundFunction,
  type BoundValue,
} from './bound-values.ts';

export interface ClassHierarchy {
  /** Nearest first: what decorators add to the class, the class, its mixins, then the same for each base class. */
  classes: ClassDefinition[];
  /** The base class and the mixins that are Ember's own. */
  ember: LibraryClass[];
  /** Undefined where the last base class is not known. */
  family?: Family;
  /** Why there may be more to it than `classes`. */
  openReason?: string;
  /** The file of each decorator that does more than can be followed. Undefined where not even that is known. */
  unreadDecorators: (Module | undefined)[];
}

const UNKNOWN_BASE = 'a base class or mixin cannot be read';
/** Far beyond real code. It keeps the cost of a generated chain of subclasses linear, and ends a factory that recurs. */
const MAX_STEPS = 300;
const MAX_CLASSES = 100;

/** Stands for the class that a decorator is given. */
const DECORATED: ScriptExpression = { kind: 'unknown' };

const getCallee = (value: ScriptExpression): ScriptExpression =>
  value.kind === 'call' ? getCallee(value.callee) : value;

/** What a chain of base classes ends in. */
type Root = Family | 'decorated' | undefined;

/** Whether a class decorator adds no code that reads an instance. What it sets is read from its arguments. */
const isPlainDecorator = (id: string | undefined): boolean =>
  findLibrary(id)?.hasPlainClassDecorators === true || findExport(id)?.isPlainClassDecorator === true;

class HierarchyReader {
  readonly hierarchy: ClassHierarchy = { classes: [], ember: [], unreadDecorators: [] };
  readonly #graph: Graph;
  #steps = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  addClass(definition: ClassDefinition, bindings?: Bindings): Root {
    const { classes } = this.hierarchy;
    const { module, facts } = definition;
    const isNew = !classes.includes(definition);
    if (classes.length >= MAX_CLASSES) return this.#giveUp();
    // One factory may be used twice in a chain, each time with another base.
    if (!isNew && !bindings) return facts.base ? this.#giveUp() : 'other';
    for (const value of facts.decorators) this.#decorate({ module, value, bindings });
    if (isNew) classes.push(definition);
    for (const value of facts.mixins) this.#add({ module, value, bindings });
    if (facts.base && facts.form !== 'reopen') return this.#add({ module, value: facts.base, bindings });
    return facts.form === 'template-only' ? 'template-only' : 'other';
  }

  #giveUp(): undefined {
    this.hierarchy.openReason = UNKNOWN_BASE;
  }

  /** A base class or a mixin. */
  #add(bound: BoundValue): Root {
    if (++this.#steps > MAX_STEPS) return this.#giveUp();
    if (substituteParameter(bound).value === DECORATED) return 'decorated';
    // By the import alone, so that the library behind it need not be read.
    const library = findExport(getImportId(substituteParameter(bound).value))?.class;
    if (library) return this.#addKnown(library);
    const { definition, bindings } = resolveBoundValue(this.#graph, bound);
    if (definition.kind === 'class') return this.addClass(definition, bindings);
    const known = definition.kind === 'ember' ? findExport(definition.id)?.class : undefined;
    if (known) return this.#addKnown(known);
    if (definition.kind !== 'value') return this.#giveUp();
    const { module, value } = definition;
    if (value.kind === 'object') {
      for (const part of value.rest ?? []) this.#add({ module, value: part, bindings });
      const macros = Object.entries(value.entries).flatMap(([member, entry]) =>
        entry.kind === 'call' ? { member, macro: getCallee(entry) } : [],
      );
      const members = Object.fromEntries(
        Object.entries(value.entries).map(([name, entry]) => [name, createField(entry)]),
      );
      return this.#addLayer(module, { members, macros, hasLooseCode: true });
    }
    const mixin = value.kind === 'call' ? findExport(getImportId(value.callee))?.mixin : undefined;
    if (mixin) return this.#addKnown(mixin);
    if (value.kind === 'item') return this.#addEach({ module, value: value.of, bindings });
    const maker = value.kind === 'call' && resolveBoundFunction(this.#graph, { module, value: value.callee, bindings });
    if (!maker) return this.#giveUp();
    const roots = this.#call(
      maker,
      value.args.map((arg) => ({ module, value: arg, bindings })),
    );
    return roots && unique(roots).length === 1 ? roots[0] : this.#giveUp();
  }

  /** Adds the mixins of a list that is spread into `extend`. */
  #addEach(list: BoundValue): Root {
    const { definition, bindings } = resolveBoundValue(this.#graph, list);
    if (definition.kind !== 'value' || definition.value.kind !== 'array' || definition.value.isMutated)
      return this.#giveUp();
    for (const value of definition.value.items) this.#add({ module: definition.module, value, bindings });
    return undefined;
  }

  #addKnown(known: LibraryClass): Root {
    this.hierarchy.ember.push(...findReachable([known], ({ parts = [] }) => parts));
    return known.family;
  }

  #addLayer(module: Module, facts: Partial<ClassFacts>): Root {
    this.hierarchy.classes.push({ kind: 'class', module, facts: { ...createEmptyClass('mixin'), ...facts } });
    return 'other';
  }

  /** Adds what a function returns, and what it does to a class that it is given. */
  #call(maker: BoundFunction, args: BoundValue[]): Root[] | undefined {
    const factory = reparse(this.#graph, maker.module)?.readFactoryAt(maker.at);
    if (!factory) return undefined;
    const bindings = bindArguments(maker, args);
    const inside = (value: ScriptExpression): BoundValue => ({ module: maker.module, value, bindings });
    for (const change of args[0] && this.#isClass(args[0]) ? factory.changes : []) {
      if (change.kind === 'other') this.hierarchy.unreadDecorators.push(maker.module);
      else if (change.kind === 'decorator') this.#decorate(inside(change.value));
      else if (change.kind === 'mixin') this.#add(inside(change.value));
      else {
        const { module, value } = substituteParameter(inside(change.value));
        const hasLooseCode = ['function', 'call', 'unknown', 'parameter'].includes(value.kind);
        this.#addLayer(module, {
          ...('name' in change ? { [change.kind]: { [change.name]: createField(value) } } : { template: value }),
          hasLooseCode,
        });
      }
    }
    return factory.results.map((result) => this.#add(inside(result)));
  }

  #isClass(bound: BoundValue): boolean {
    const { definition } = resolveBoundValue(this.#graph, bound);
    if (definition.kind !== 'value') return definition.kind === 'class' || definition.kind === 'ember';
    return definition.value === DECORATED || definition.value.kind === 'call';
  }

  #decorate(bound: BoundValue): void {
    const { module, value } = substituteParameter(bound);
    const callee = getCallee(value);
    // The arguments of a plain decorator are read only where it stands on the class itself.
    if (isPlainDecorator(getImportId(callee)) && (!bound.bindings || value.kind !== 'call')) return;
    const { hierarchy } = this;
    const [openReason, count] = [hierarchy.openReason, hierarchy.classes.length];
    hierarchy.openReason = undefined;
    const decorator = ++this.#steps > MAX_STEPS ? undefined : resolveBoundFunction(this.#graph, bound);
    const roots = decorator && this.#call(decorator, [{ module, value: DECORATED }]);
    if (hierarchy.openReason !== undefined || !roots?.every((root) => root === 'decorated')) {
      const source = resolveDefinition(this.#graph, module, callee);
      const isElsewhere = roots?.some((root) => root !== undefined && root !== 'decorated');
      hierarchy.classes.length = count;
      hierarchy.unreadDecorators.push(
        source.kind === 'value' && source.value.kind === 'function' && !isElsewhere ? source.module : undefined,
      );
    }
    hierarchy.openReason = openReason;
  }
}

export const getClassHierarchy = query((graph, start: ClassDefinition): ClassHierarchy => {
  const reader = new HierarchyReader(graph);
  const root = reader.addClass(start);
  const { hierarchy } = reader;
  if (!root || root === 'decorated') return { ...hierarchy, openReason: UNKNOWN_BASE };
  const takesAny = root === 'classic' && hierarchy.ember.some(({ readsAnyProperty }) => readsAnyProperty);
  return { ...hierarchy, family: root, ...(takesAny && { openReason: 'a mixin may read any property' }) };
});

/** The nearest definition of a member, or of a static one. */
export function findInheritedMember(
  graph: Graph,
  start: ClassDefinition,
  side: 'members' | 'statics',
  name: string,
): Definition | undefined {
  for (const { module, facts } of getClassHierarchy(graph, start).classes) {
    const member = own(facts[side], name);
    if (member) return resolveDefinition(graph, module, member.value);
  }
  return undefined;
}

/** Whether a class extends Glimmer's component or the classic one. */
export const isComponentClass = (graph: Graph, definition: ClassDefinition): boolean =>
  ['glimmer', 'classic'].includes(getClassHierarchy(graph, definition).family ?? '');
