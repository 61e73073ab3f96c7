// The routes, services, models and translation keys that a script names.
import {
  getImportId,
  getLastName,
  getStringValue,
  type ExpressionOf,
  type ScriptExpression,
} from '../../extract/expression.ts';
import type { LookupFacts } from '../../extract/facts.ts';
import { findExport, findService, type LookupKind } from '../../libraries/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import { getClassHierarchy } from '../components/index.ts';
import { isStringLiteral, listOptions, type ScriptScope, type Self } from '../evaluation/index.ts';
import {
  checkAssumptions,
  deferExpression,
  findDefinitions,
  findInjectedService,
  getSelf,
  getSelfOfClass,
  listAssignmentsBy,
  resolveValue,
} from '../inference/index.ts';
import { getFileLocation, isTestOrSample, listClasses } from '../resolve/index.ts';

export interface Lookup extends LookupFacts {
  kind: LookupKind;
  /** The method that is called, if it is one. */
  method?: string;
  /** The name is one entry of a table. A condition may keep it from here, so only a typo in it is a fault. */
  isFromTable: boolean;
}

const isStoreOfRecord = (graph: Graph, scope: ScriptScope, { object, name }: ExpressionOf<'member'>): boolean =>
  name === 'store' &&
  listOptions(resolveValue(graph, deferExpression(scope, object))).some((each) => getSelf(each)?.role === 'record');

/** Gives the name of the service that an expression is. */
function findServiceName(
  graph: Graph,
  { module, self }: ScriptScope,
  expression: ScriptExpression,
): string | undefined {
  if (expression.kind === 'call' && getLastName(expression.callee) === 'lookup')
    return getStringValue(expression.args[0])?.match(/^service:(.*)/)?.[1];
  if (expression.kind !== 'member' || !self) return undefined;
  if (expression.object.kind !== 'this')
    return isStoreOfRecord(graph, { module, self }, expression) ? 'store' : undefined;
  const [definition] = findDefinitions(graph, self, expression.name);
  const isMadeByClass = (): boolean =>
    listAssignmentsBy(graph, self).some(
      ({ assignment: { key, value } }) =>
        key === expression.name && value?.kind === 'call' && getLastName(value) !== 'lookup',
    );
  // Ember and ember-data give these to an object that does not ask for them.
  if (!definition)
    return self.role === 'object' && (expression.name === 'router' || isMadeByClass()) ? undefined : expression.name;
  return findInjectedService(graph, self, expression.name);
}

/** Gives what `this` is where a lookup stands. */
export function findSelfOfLookup(graph: Graph, module: Module, { owner }: LookupFacts): Self | undefined {
  const definition = owner === undefined ? undefined : listClasses(graph, module)[owner];
  return definition && getSelfOfClass(graph, definition);
}

export function findLookupKind(graph: Graph, module: Module, lookup: LookupFacts): LookupKind | undefined {
  const { callee } = lookup;
  const macro = findExport(getImportId(callee))?.member?.kind;
  if (macro) return macro === 'service' ? 'service' : 'model';
  if (callee.kind !== 'member') return undefined;
  const self = findSelfOfLookup(graph, module, lookup);
  if (callee.object.kind !== 'this')
    return own(findService(findServiceName(graph, { module, self }, callee.object) ?? '')?.lookups, callee.name);
  if (!self?.definition || findDefinitions(graph, self, callee.name).length > 0) return undefined;
  return findFirst(getClassHierarchy(graph, self.definition).ember, ({ lookups }) => own(lookups, callee.name));
}

/** Lists the names that a lookup may ask for. */
export function listNamesOfLookup(graph: Graph, module: Module, { name, constant }: LookupFacts): string[] {
  if (!constant) return name === '' ? [] : [name];
  const value = resolveValue(graph, deferExpression({ module }, constant));
  const names = listOptions(value).flatMap((option) =>
    isStringLiteral(option) && option.value !== '' ? option.value : [],
  );
  return names.length > 0 && !checkAssumptions(graph, value) ? names : [];
}

/** Lists the names of one kind in a script. None in a test or a story, which may name what it likes. */
export function listLookups(graph: Graph, module: Module, kind: LookupKind): Lookup[] {
  if (isTestOrSample(graph, module) || !getFileLocation(graph, module.file)) return [];
  return module.facts.lookups
    .filter((each) => (!each.isPrefix || kind.endsWith('translation')) && findLookupKind(graph, module, each) === kind)
    .flatMap((each) =>
      listNamesOfLookup(graph, module, each).map((name, _index, all) => ({
        ...each,
        name,
        isFromTable: all.length > 1,
      })),
    )
    .map((each) => ({
      ...each,
      kind,
      method: each.callee.kind === 'member' && !getImportId(each.callee) ? each.callee.name : undefined,
    }));
}
