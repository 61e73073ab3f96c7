// The value of an import, and of a static member of a class.
import type { ExpressionOf, ScriptExpression } from '../../extract/expression.ts';
import { isLocalFile, unknown, type Graph, type Module } from '../../state/index.ts';
import { findInheritedMember } from '../components/index.ts';
import { createUnion, type Value } from '../evaluation/index.ts';
import { resolveDefinition, type Definition } from '../resolve/index.ts';
import { FROM_LIBRARY } from './library-calls.ts';
import { deferExpression } from './resolver.ts';

const SHARED = unknown('any importer may change the value');

/** Gives what `import * as` takes from a module of the project. */
function createNamespace(graph: Graph, module: Module): Value {
  const { file, facts } = module;
  if (!isLocalFile(graph, file) || !facts.isEsModule || facts.problem || facts.starExports.length > 0)
    return FROM_LIBRARY;
  const members = new Map(
    Object.entries(facts.exports).map(([name, value]) => [name, { value: deferExpression({ module }, value) }]),
  );
  return { kind: 'object', form: 'literal', id: file, file, members };
}

/** Gives the value of an object or a constant, and of a function, a list or a result that is the project's own. */
function getValueOfDefinition(graph: Graph, definition: Definition): Value {
  if (definition.kind === 'namespace' && !definition.isGuess) return createNamespace(graph, definition.module);
  if (definition.kind !== 'value') return FROM_LIBRARY;
  const { module, value } = definition;
  const deferred = deferExpression({ module }, value);
  if (value.kind === 'object' || value.kind === 'literal') return deferred;
  if (!isLocalFile(graph, module.file)) return FROM_LIBRARY;
  if (value.kind === 'function' || value.kind === 'array') return deferred;
  return value.kind === 'call' || value.kind === 'new' ? createUnion([SHARED, deferred]) : FROM_LIBRARY;
}

export const getImported = (graph: Graph, module: Module, expression: ScriptExpression): Value =>
  getValueOfDefinition(graph, resolveDefinition(graph, module, expression));

/** Gives a static member of one of the project's classes, as in `Book.search`. Undefined if the object is no such class. */
export function findStatic(graph: Graph, module: Module, { object, name }: ExpressionOf<'member'>): Value | undefined {
  const holder = ['import', 'class'].includes(object.kind) ? resolveDefinition(graph, module, object) : undefined;
  if (holder?.kind !== 'class' || !isLocalFile(graph, holder.module.file)) return undefined;
  const member = findInheritedMember(graph, holder, 'statics', name);
  if (member?.kind !== 'value') return FROM_LIBRARY;
  const value = getValueOfDefinition(graph, member);
  return member.value.kind === 'function' ? value : createUnion([SHARED, value]);
}
