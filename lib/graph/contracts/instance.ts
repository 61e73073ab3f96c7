// All that the code of a class, its bases, mixins and macros does with an instance.
import { importIdOf, stringValuesOf, type ScriptExpression } from '../../extract/expression.ts';
import { emptyUse, type ClassFacts, type InstanceSide, type InstanceUse } from '../../extract/facts.ts';
import { rootsOfKey } from '../../extract/script/instance-use.ts';
import { findLibrary } from '../../libraries/index.ts';
import { isLocalFile, query, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import type { Lineage } from '../components/index.ts';
import { definitionOf, type ClassDefinition } from '../resolve/index.ts';
import { usualLineagesOf } from './reopenings.ts';

export interface PlacedUse {
  module: Module;
  use: InstanceUse;
}

export interface Instance extends Record<InstanceSide, string[]> {
  classes: ClassDefinition[];
  members: string[];
  /** Each piece of its code, for what it builds and hands on. */
  uses: PlacedUse[];
  /** Why the class may have code that is not counted here. */
  gap?: string;
}

export const UNREAD_DECORATOR = 'a class decorator may change it';

const BINDING_LISTS = ['attributeBindings', 'classNameBindings', 'localClassNameBindings'];

/** The arguments of a decorator from `@ember-decorators/component`, which stands for the property of that name. */
export function classicSetting(facts: ClassFacts, name: string): ScriptExpression | undefined {
  const decorator = facts.decorators.find(
    (each) => importIdOf(each.kind === 'call' ? each.callee : each) === `@ember-decorators/component#${name}`,
  );
  if (decorator?.kind !== 'call') return facts.members[name]?.value;
  return BINDING_LISTS.includes(name) ? { kind: 'array', items: decorator.args } : decorator.args[0];
}

/** The lineage, and for a classic class whatever `reopen` adds to it or to Ember's own component. */
export const classesBehind = (graph: Graph, start: ClassDefinition): ClassDefinition[] =>
  instanceOf(graph, start).classes;

function usesByMacros(graph: Graph, { module, facts }: ClassDefinition): InstanceUse[] {
  return facts.macros.flatMap(({ member, macro }) => {
    if (findLibrary(importIdOf(macro))?.hasPlainMacros) return [];
    const definition = definitionOf(graph, module, macro);
    if (definition.kind === 'ember') return [];
    // A decorator such as `@arg` reads the argument that is named like its member, whose value is the default.
    const byName: InstanceUse = { ...emptyUse(), args: [member], guarded: [`args.${member}`] };
    if (definition.kind !== 'value' || !isLocalFile(graph, definition.module.file)) return byName;
    const { args, reads, writes } = definition.module.facts.looseUse;
    return [byName, { ...emptyUse(), args, reads, writes }];
  });
}

const stringsWithin = (value: ScriptExpression): string[] =>
  value.kind === 'call' ? value.args.flatMap(stringsWithin) : stringValuesOf(value);

function usesByBindings({ facts }: ClassDefinition): InstanceUse {
  const lists = BINDING_LISTS.flatMap((name) => classicSetting(facts, name) ?? []);
  const isReadable =
    lists.every((list) => list.kind === 'array' && list.items.every(({ kind }) => kind === 'literal')) &&
    ![...facts.reads, ...facts.writes].some((name) => BINDING_LISTS.includes(name));
  // A decorator such as `@observes` names properties too.
  const keys = [
    ...lists,
    ...facts.decorators.filter(
      (each) => each.kind === 'call' && !importIdOf(each.callee)?.startsWith('@ember-decorators/component#'),
    ),
  ];
  return {
    ...emptyUse(),
    reads: keys.flatMap(stringsWithin).flatMap(rootsOfKey),
    handOffs: isReadable ? [] : [{ what: 'instance', to: 'unseen' }],
  };
}

export function instanceFrom(graph: Graph, lineages: Lineage[]): Instance {
  const classes = unique(lineages.flatMap((lineage) => lineage.classes));
  const uses = classes.flatMap((each): PlacedUse[] => {
    const { module, facts } = each;
    const loose = facts.hasLooseCode ? [module.facts.looseUse] : [];
    return [facts, ...loose, usesByBindings(each), ...usesByMacros(graph, each)].map((use) => ({ module, use }));
  });
  const isDecorated = lineages.some(({ unreadDecorators }) => unreadDecorators.length > 0);
  return {
    classes,
    members: classes.flatMap(({ facts }) => Object.keys(facts.members)),
    args: uses.flatMap(({ use }) => use.args),
    reads: uses.flatMap(({ use }) => use.reads),
    writes: uses.flatMap(({ use }) => use.writes),
    uses,
    gap: lineages.find(({ gap }) => gap)?.gap ?? (isDecorated ? UNREAD_DECORATOR : undefined),
  };
}

/** What is quick to know. `trailOf` looks further. */
export const instanceOf = query((graph, start: ClassDefinition): Instance =>
  instanceFrom(graph, usualLineagesOf(graph, start)),
);
