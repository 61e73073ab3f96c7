// All that the code of a class, its bases, mixins and macros does with an instance.
import { getImportId, listStringValues, type ScriptExpression } from '../../extract/expression.ts';
import { createEmptyUse, type InstanceSide, type InstanceUse } from '../../extract/facts.ts';
import { listRootsOfKey } from '../../extract/script/instance-use.ts';
import { findLibrary } from '../../libraries/index.ts';
import { isLocalFile, query, type Graph, type Module } from '../../state/index.ts';
import { own, unique } from '../../support/collections.ts';
import { BINDING_LISTS, findClassicSetting, getDecoratedSetting, type ClassHierarchy } from '../components/index.ts';
import { resolveDefinition, type ClassDefinition } from '../resolve/index.ts';
import { listUsualHierarchies } from './reopenings.ts';

export interface ModuleInstanceUse {
  module: Module;
  use: InstanceUse;
}

export interface InstanceSummary extends Record<InstanceSide, string[]> {
  classes: ClassDefinition[];
  members: string[];
  /** Each piece of its code, for what it builds and hands on. */
  uses: ModuleInstanceUse[];
  /** Why the class may have code that is not counted here. */
  openReason?: string;
}

export const UNREAD_DECORATOR = 'a class decorator may change it';

/** The hierarchy, and for a classic class whatever `reopen` adds to it or to Ember's own component. */
export const getBaseClasses = (graph: Graph, start: ClassDefinition): ClassDefinition[] =>
  getInstanceSummary(graph, start).classes;

function listUsesByMacros(graph: Graph, { module, facts }: ClassDefinition): InstanceUse[] {
  return facts.macros.flatMap(({ member, macro }) => {
    if (findLibrary(getImportId(macro))?.hasPlainMacros) return [];
    const definition = resolveDefinition(graph, module, macro);
    if (definition.kind === 'ember') return [];
    const decorators = own(facts.members, member)?.decorators;
    // A decorator may read the argument that is named like its member, as `@arg` does, or one that it is given.
    const names = [member, ...(decorators ?? []).flatMap(listStringsWithin).flatMap(listRootsOfKey)];
    const byName: InstanceUse = { ...createEmptyUse(), args: names, guarded: names.map((name) => `args.${name}`) };
    const isDecorator = decorators !== undefined;
    if (definition.kind !== 'value' || !isLocalFile(graph, definition.module.file)) return isDecorator ? byName : [];
    const { args, reads, writes } = definition.module.facts.looseUse;
    return [...(isDecorator ? [byName] : []), { ...createEmptyUse(), args, reads, writes }];
  });
}

const listStringsWithin = (value: ScriptExpression): string[] =>
  value.kind === 'call' ? value.args.flatMap(listStringsWithin) : listStringValues(value);

function getUseByBindings({ facts }: ClassDefinition): InstanceUse {
  const lists = BINDING_LISTS.flatMap((name) => findClassicSetting(facts, name) ?? []);
  const isReadable =
    lists.every((list) => list.kind === 'array' && list.items.every(({ kind }) => kind === 'literal')) &&
    ![...facts.reads, ...facts.writes].some((name) => BINDING_LISTS.includes(name));
  // A decorator such as `@observes` names properties too.
  const keys = [...lists, ...facts.decorators.filter((each) => each.kind === 'call' && !getDecoratedSetting(each))];
  return {
    ...createEmptyUse(),
    reads: keys.flatMap(listStringsWithin).flatMap(listRootsOfKey),
    escapes: isReadable ? [] : [{ what: 'instance', to: 'unseen' }],
  };
}

export function summarizeInstance(graph: Graph, hierarchies: ClassHierarchy[]): InstanceSummary {
  const classes = unique(hierarchies.flatMap((hierarchy) => hierarchy.classes));
  const uses = classes.flatMap((each): ModuleInstanceUse[] => {
    const { module, facts } = each;
    const loose = facts.hasLooseCode ? [module.facts.looseUse] : [];
    return [facts, ...loose, getUseByBindings(each), ...listUsesByMacros(graph, each)].map((use) => ({ module, use }));
  });
  const isDecorated = hierarchies.some(({ unreadDecorators }) => unreadDecorators.length > 0);
  return {
    classes,
    members: classes.flatMap(({ facts }) => Object.keys(facts.members)),
    args: uses.flatMap(({ use }) => use.args),
    reads: uses.flatMap(({ use }) => use.reads),
    writes: uses.flatMap(({ use }) => use.writes),
    uses,
    openReason:
      hierarchies.find(({ openReason }) => openReason)?.openReason ?? (isDecorated ? UNREAD_DECORATOR : undefined),
  };
}

/** What is quick to know. `analyzeEscapes` looks further. */
export const getInstanceSummary = query((graph, start: ClassDefinition): InstanceSummary =>
  summarizeInstance(graph, listUsualHierarchies(graph, start)),
);
