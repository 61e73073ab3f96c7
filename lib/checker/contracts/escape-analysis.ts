// Follows an instance into the code that it is handed to, across files.
import type { ScriptExpression } from '../../extract/expression.ts';
import {
  createEmptyUse,
  type Escape,
  type EscapingValue,
  type InstanceSide,
  type InstanceUse,
} from '../../extract/facts.ts';
import { addKey } from '../../extract/script/instance-use.ts';
import { mayBuildName } from '../../extract/script/keys.ts';
import { isLibraryMember } from '../../libraries/index.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { explainWhyTemplateUnknown, getClassHierarchy, isComponentClass } from '../components/index.ts';
import { getReads } from '../evaluation/index.ts';
import { findModulesInReach, reparse } from '../references/index.ts';
import {
  isTestModule,
  listClasses,
  resolveDefinition,
  resolveExport,
  type ClassDefinition,
  type Definition,
} from '../resolve/index.ts';
import { completeKey } from './computed-keys.ts';
import { getInstanceSummary, summarizeInstance, UNREAD_DECORATOR } from './instance.ts';
import { listModulesImportedBy } from './reach.ts';
import { listAllHierarchies } from './reopenings.ts';
import { readInstanceUseInTemplate, type GivenStrings, type Receiver } from './template-use.ts';

/** All that is done with an instance, by its own code and by whatever gets it. */
export interface EscapeSummary extends Record<InstanceSide, string[]> {
  members: string[];
  built: InstanceUse['built'];
  /** The files that are known to get it. */
  modules: Module[];
  /** It also goes where it cannot be followed for certain, so any code within reach may have it. */
  isShared: boolean;
  /** Why any name at all may be read or set. */
  openReason?: string;
  /** Why any argument at all may be read. */
  argsOpenReason?: string;
}

export const THIS_ESCAPES = 'it hands `this` on';
const ARGS_ESCAPE = 'it hands `this.args` on whole';
const MAX_STEPS = 400;
const MAX_DECORATOR_FILES = 20;
/** Methods of collections, which only keep what they are given. */
const COLLECTS = new Set(
  words('push unshift add set get has delete includes indexOf pushObject addObject removeObject'),
);

const getRootOfValue = (value: ScriptExpression): ScriptExpression =>
  value.kind === 'member' ? getRootOfValue(value.object) : value.kind === 'call' ? getRootOfValue(value.callee) : value;

/**
 * A step is certain if the code surely gets the instance. The others go by a name alone, and serve to find code that
 * lists it or builds keys: what they spell is within reach anyway.
 */
class EscapeAnalysis {
  readonly #graph: Graph;
  readonly #found = createEmptyUse();
  readonly #built: { module: Module; key: InstanceUse['built'][number] }[] = [];
  readonly #modules = new Set<Module>();
  /** The names of properties that may hold it. */
  readonly #fields = new Set<string>();
  readonly #taken = new Set<string>();
  readonly #state: Pick<EscapeSummary, 'isShared' | 'openReason' | 'argsOpenReason'> = { isShared: false };
  #own: ClassDefinition[] = [];

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  follow(start: ClassDefinition | undefined, templates: Template[]): EscapeSummary {
    const hierarchies = start ? listAllHierarchies(this.#graph, start) : [];
    const { uses, members, classes } = summarizeInstance(this.#graph, hierarchies);
    this.#state.openReason = hierarchies.find(({ openReason }) => openReason)?.openReason;
    this.#own = classes;
    for (const { module, use } of uses) this.#take(module, use, true);
    for (const template of templates) this.#takeTemplate(template, 'this', true);
    for (const module of hierarchies.flatMap(({ unreadDecorators }) => unreadDecorators)) this.#decoratedIn(module);
    for (let count = -1; this.#state.isShared && count < this.#taken.size;) {
      count = this.#taken.size;
      for (const module of this.#modules) this.#search(module);
    }
    const modules = [...this.#modules];
    const isComponent = start !== undefined && isComponentClass(this.#graph, start);
    const callers = { modules, areAll: isComponent };
    for (const { module, key } of this.#built)
      for (const each of completeKey(this.#graph, module, key, callers)) addKey(this.#found, key.side, each);
    const { args, reads, writes, built } = this.#found;
    return { args, reads, writes, built, members, modules, ...this.#state };
  }

  #isNew(module: Module, ...step: (string | number | boolean)[]): boolean {
    const key = [module.file, ...step].join('\0');
    if (this.#taken.has(key)) return false;
    if (this.#taken.size >= MAX_STEPS) this.#state.openReason ??= THIS_ESCAPES;
    else this.#taken.add(key);
    return this.#taken.has(key);
  }

  #lose(what: EscapingValue): void {
    // Unlike an instance, `args` is mostly handed on to be listed.
    if (what !== 'instance') this.#state.argsOpenReason ??= ARGS_ESCAPE;
    else this.#state.isShared = true;
  }

  #take(module: Module, use: InstanceUse | undefined, isCertain: boolean): void {
    this.#modules.add(module);
    if (!use) {
      this.#state.openReason ??= THIS_ESCAPES;
      return;
    }
    if (isCertain) for (const side of ['args', 'reads', 'writes'] as const) this.#found[side].push(...use[side]);
    this.#built.push(...use.built.map((key) => ({ module, key })));
    for (const escape of use.escapes) {
      if (escape.to === 'call') this.#call(module, escape, isCertain);
      else {
        this.#lose(escape.what);
        if (escape.what !== 'instance') continue;
        if (escape.to === 'field') this.#fields.add(escape.name);
        else if (escape.near) this.#approach(module, escape.near);
      }
    }
  }

  #takeTemplate(template: Template, holder: string, isCertain: boolean, strings?: GivenStrings): void {
    if (!this.#isNew(template.module, 'template', template.facts.offset, holder, isCertain, JSON.stringify(strings)))
      return;
    const use = readInstanceUseInTemplate(this.#graph, template, holder, strings);
    this.#take(template.module, use, isCertain);
    for (const receiver of use.receivers) this.#receive(receiver, isCertain);
    for (const file of use.helpers) {
      const exported = resolveExport(this.#graph, this.#graph.store.getModule(file), 'default');
      const module = 'module' in exported ? exported.module : this.#graph.store.getModule(file);
      // A function beside the template is searched with its class.
      if (module !== template.module) this.#anyParameter(module);
    }
  }

  /** A component keeps an argument to itself, unless it hands on its own instance. */
  #receive({ component, name, strings }: Receiver, isCertain: boolean): void {
    const { class: definition, template } = component;
    const instance = definition && getInstanceSummary(this.#graph, definition);
    const own = template && readInstanceUseInTemplate(this.#graph, template, 'this');
    const leaks = [...(instance?.uses.map(({ use }) => use) ?? []), ...(own ? [own] : [])].some(
      ({ built, escapes }) => built.length + escapes.length > 0,
    );
    const isHidden = instance?.openReason ?? component.hiddenClass ?? explainWhyTemplateUnknown(this.#graph, component);
    if (leaks || isHidden || own?.receivers.length || (template && getReads(this.#graph, template).hasPartial)) {
      this.#lose('instance');
      this.#fields.add(name);
    }
    for (const { module } of instance?.classes ?? []) this.#field(module, name, isCertain);
    if (template) this.#takeTemplate(template, name, isCertain, strings);
  }

  #field(module: Module, name: string, isCertain: boolean): void {
    this.#modules.add(module);
    const code =
      module.text.includes(name) && this.#isNew(module, 'field', name, isCertain) && reparse(this.#graph, module);
    if (code) this.#take(module, code.readUseOfField(name), isCertain);
  }

  /** Looks through a file that may have it for whatever could stand for it. */
  #search(module: Module): void {
    const code = this.#isNew(module, 'args') && reparse(this.#graph, module);
    if (code) this.#take(module, code.readUseOfOthersArguments(), false);
    for (const name of this.#fields) {
      if (!module.text.includes(name)) continue;
      this.#field(module, name, false);
      for (const template of module.templates) this.#takeTemplate(template, name, false);
    }
  }

  #anyParameter(module: Module): void {
    this.#lose('instance');
    if (this.#isNew(module, 'parameters'))
      this.#take(module, reparse(this.#graph, module)?.readUseByAnyParameter(), false);
  }

  #enter(module: Module, at: number, { what, position }: Escape & { to: 'call' }, isCertain: boolean): void {
    if (this.#isNew(module, at, what, position, isCertain))
      this.#take(module, reparse(this.#graph, module)?.readUseByFunction(what, at, position), isCertain);
  }

  /** Takes in the files of something that may come to have it. */
  #approach(from: Module, value: ScriptExpression): Definition | undefined {
    const root = getRootOfValue(value);
    if (root.kind !== 'import' && root.kind !== 'class') return undefined;
    const whole = resolveDefinition(this.#graph, from, value);
    const definition = whole.kind === 'unknown' ? resolveDefinition(this.#graph, from, root) : whole;
    if (definition.kind === 'class') {
      for (const { module } of getClassHierarchy(this.#graph, definition).classes) this.#modules.add(module);
    } else if (definition.kind === 'value') this.#modules.add(definition.module);
    else if (definition.kind !== 'ember') this.#state.openReason ??= THIS_ESCAPES;
    return definition;
  }

  #call(module: Module, escape: Escape & { to: 'call' }, isCertain: boolean): void {
    const { what, callee, method, isOwnMethod } = escape;
    const target = resolveDefinition(this.#graph, module, callee);
    if (target.kind === 'value' && target.value.kind === 'function')
      return this.#enter(target.module, target.value.at, escape, isCertain);
    if (target.kind === 'class') return this.#construct(target, escape, isCertain);
    const isInOwnClass = isOwnMethod && this.#own.some((each) => each.module === module);
    if (isInOwnClass && this.#enterMethods(this.#own, escape, isCertain)) return;
    this.#lose(what);
    if (what !== 'instance') return;
    const near = this.#approach(module, callee);
    if (method === undefined) {
      if (near?.kind === 'value') this.#anyParameter(near.module);
    } else if (!COLLECTS.has(method) && !isLibraryMember(method) && near?.kind !== 'ember') {
      const holders = findModulesInReach(this.#graph, this.#modules, method).filter(
        (each) => !isTestModule(this.#graph, each),
      );
      this.#enterMethods(
        holders.flatMap((each) => listClasses(this.#graph, each)),
        escape,
        false,
      );
    }
  }

  /** False unless some of the classes have the method, each as a plain function. */
  #enterMethods(classes: ClassDefinition[], escape: Escape & { to: 'call' }, isCertain: boolean): boolean {
    const { method = '' } = escape;
    const methods = classes.flatMap(({ module, facts }) =>
      [own(facts.members, method), own(facts.statics, method)].flatMap((member) =>
        member ? { module, value: member.value } : [],
      ),
    );
    for (const { module, value } of methods)
      if (value.kind === 'function') this.#enter(module, value.at, escape, isCertain);
    return methods.length > 0 && methods.every(({ value }) => value.kind === 'function');
  }

  #construct(target: ClassDefinition, escape: Escape & { to: 'call' }, isCertain: boolean): void {
    const { classes, openReason } = getClassHierarchy(this.#graph, target);
    const constructors = classes.flatMap(({ module, facts: { constructorAt: at } }) =>
      at === undefined ? [] : { module, at },
    );
    for (const { module } of classes) this.#modules.add(module);
    if (openReason) this.#state.openReason ??= THIS_ESCAPES;
    if (constructors.length === 0) this.#lose(escape.what);
    // A base class is mostly given the same arguments. If so, `arguments` or a rest parameter has made it shared.
    constructors.forEach(({ module, at }, index) => this.#enter(module, at, escape, isCertain && index === 0));
  }

  /** Any code of a decorator's file, and of what that imports, may become the class's own. */
  #decoratedIn(start: Module | undefined): void {
    const files = new Set([start]);
    for (const module of files) {
      if (!module || module.facts.problem || !module.facts.isEsModule || files.size > MAX_DECORATOR_FILES) {
        this.#state.openReason ??= UNREAD_DECORATOR;
        return;
      }
      for (const imported of listModulesImportedBy(this.#graph, module)) files.add(imported);
      for (const use of [module.facts.looseUse, ...module.facts.classes]) this.#take(module, use, false);
    }
    this.#lose('instance');
  }
}

/** `templates` are those whose `this` is the instance. */
export const analyzeEscapes = (
  graph: Graph,
  start: ClassDefinition | undefined,
  templates: Template[],
): EscapeSummary => new EscapeAnalysis(graph).follow(start, templates);

export const mayComputeKey = ({ built }: EscapeSummary, wanted: InstanceSide, name: string): boolean =>
  built.some((key) => key.side === wanted && mayBuildName(key, name));
