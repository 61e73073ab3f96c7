// All that the code of a class, its bases, mixins and macros does with an instance.
import { importIdOf, stringValuesOf, type ClassFacts, type InstanceUse, type JsValue } from '../../extract/facts.ts';
import { rootsOfKey } from '../../extract/script/instance-use.ts';
import { appModulesMentioning, isLocalFile, query, startUpModulesMentioning, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { lineageOf } from '../components/index.ts';
import { classesOf, definitionOf, resolveImport, type ClassDefinition } from '../resolve/index.ts';

export interface Instance extends InstanceUse {
  members: string[];
  /** It is handed to an import from outside the project. */
  isHandedOut: boolean;
  /** Why the class may have code that is not counted here. */
  gap?: string;
}

const PLAIN_DECORATOR = /^(@ember-decorators\/|ember-classic-decorator#|@ember\/|@glimmer\/)/;
/** Macros that are known to read no more of an instance than the keys that they are given. */
const PLAIN_MACRO = /^(@ember|@glimmer\/|ember-concurrency|tracked-toolbox#|tracked-built-ins#)/;
const BINDING_LISTS = ['attributeBindings', 'classNameBindings', 'localClassNameBindings'];

const calleeOf = (value: JsValue): JsValue => (value.kind === 'call' ? value.callee : value);

/** The arguments of a decorator from `@ember-decorators/component`, which stands for the property of that name. */
export function classicSetting(facts: ClassFacts, name: string): JsValue | undefined {
  const decorator = facts.decorators.find(
    (each) => importIdOf(calleeOf(each)) === `@ember-decorators/component#${name}`,
  );
  if (decorator?.kind !== 'call') return facts.members[name];
  return BINDING_LISTS.includes(name) ? { kind: 'array', items: decorator.args } : decorator.args[0];
}

/** An app reopens an addon's class from anywhere, but its own, and Ember's, only in place or as it starts. */
function reopeningsFor(graph: Graph, classes: ClassDefinition[]): ClassDefinition[] {
  const isAllInApp = classes.every(({ module }) => graph.project.packageOf(module.file)?.kind === 'app');
  const others = [
    ...startUpModulesMentioning(graph, '.reopen('),
    ...(isAllInApp ? [] : appModulesMentioning(graph, '.reopen(')),
  ];
  return unique([...classes.map(({ module }) => module), ...others]).flatMap((module) =>
    classesOf(graph, module).filter(({ facts }) => facts.form === 'reopen'),
  );
}

/** The lineage, and for a classic class whatever `reopen` adds to it or to Ember's own component. */
export function classesBehind(graph: Graph, start: ClassDefinition): ClassDefinition[] {
  const { classes, family } = lineageOf(graph, start);
  if (family !== 'classic') return classes;
  const added = reopeningsFor(graph, classes).filter(({ module, facts }) => {
    const base = facts.base && definitionOf(graph, module, facts.base);
    return base?.kind === 'ember'
      ? /^@ember\/component#default$|\.Component$/.test(base.id)
      : classes.some((each) => each === base);
  });
  const mixins = added.flatMap(({ module, facts }) => facts.mixins.map((mixin) => definitionOf(graph, module, mixin)));
  return [...classes, ...added, ...mixins.filter((mixin) => mixin.kind === 'class')];
}

function usesByMacros(graph: Graph, { module, facts }: ClassDefinition): InstanceUse[] {
  return facts.macros.flatMap(({ member, macro }) => {
    if (PLAIN_MACRO.test(importIdOf(macro) ?? '')) return [];
    const definition = definitionOf(graph, module, macro);
    if (definition.kind === 'ember') return [];
    // A decorator such as `@arg` reads the argument that is named like its member.
    const byName: InstanceUse = { args: [member], reads: [], writes: [] };
    if (definition.kind !== 'value' || !isLocalFile(graph, definition.module.file)) return byName;
    const { args, reads, writes } = definition.module.facts.looseUse;
    return [byName, { args, reads, writes }];
  });
}

function usesByBindings({ facts }: ClassDefinition): InstanceUse {
  const lists = BINDING_LISTS.flatMap((name) => classicSetting(facts, name) ?? []);
  const isReadable =
    lists.every((list) => list.kind === 'array' && list.items.every(({ kind }) => kind === 'literal')) &&
    ![...facts.reads, ...facts.writes].some((name) => BINDING_LISTS.includes(name));
  return {
    args: [],
    reads: lists.flatMap(stringValuesOf).flatMap(rootsOfKey),
    writes: [],
    readsEscape: isReadable ? undefined : 'its bindings are built at run time',
    hasBuiltReads: !isReadable,
  };
}

function handsOut(graph: Graph, { module, facts }: ClassDefinition): boolean {
  const isOutside = (value: JsValue): boolean => {
    const target = value.kind === 'import' ? resolveImport(graph, module.file, value.source) : undefined;
    return target?.kind !== 'file' || !isLocalFile(graph, target.file);
  };
  return facts.isHandedOn === true && (!isLocalFile(graph, module.file) || (facts.handedTo ?? []).some(isOutside));
}

export const instanceOf = query((graph, start: ClassDefinition): Instance => {
  const classes = classesBehind(graph, start);
  const uses = classes.flatMap((each): InstanceUse[] => [
    each.facts,
    usesByBindings(each),
    ...usesByMacros(graph, each),
  ]);
  const decorators = classes.flatMap(({ facts }) => facts.decorators);
  const isDecorated = decorators.some((each) => !PLAIN_DECORATOR.test(importIdOf(calleeOf(each)) ?? ''));
  const first = (key: 'argsEscape' | 'readsEscape' | 'writesEscape'): string | undefined =>
    uses.find((use) => use[key])?.[key];
  return {
    members: classes.flatMap(({ facts }) => Object.keys(facts.members)),
    args: uses.flatMap(({ args }) => args),
    reads: uses.flatMap(({ reads }) => reads),
    writes: uses.flatMap(({ writes }) => writes),
    argsEscape: first('argsEscape'),
    readsEscape: first('readsEscape'),
    writesEscape: first('writesEscape'),
    isHandedOn: uses.some(({ isHandedOn }) => isHandedOn),
    isHandedOut: classes.some((each) => handsOut(graph, each)),
    hasBuiltReads: uses.some(({ hasBuiltReads }) => hasBuiltReads),
    gap: lineageOf(graph, start).gap ?? (isDecorated ? 'a class decorator may change it' : undefined),
  };
});
