// Resolves a name from the JavaScript scope of a template.
import { importIdOf, type ScriptExpression } from '../../extract/expression.ts';
import { findExport } from '../../libraries/index.ts';
import { prove, unknown, type Graph, type Module, type Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { closest, didYouMean } from '../../support/suggest.ts';
import { BUILT_INS, componentOfClass, componentOfFile, lineageOf, templateOnlyComponent } from '../components/index.ts';
import {
  BUILT_IN_COMPONENTS,
  definitionOf,
  emberFeatures,
  exportNamesOf,
  GLOBALS,
  isAddonKeyword,
  memberOf,
  type ClassDefinition,
  type Definition,
  type MissingImport,
} from '../resolve/index.ts';
import { memberOfValue } from './operations.ts';
import { createUnion, optionsOf } from './unions.ts';
import { componentValue, DYNAMIC, isDeferred, type Value } from './value.ts';

/** Gives the loose name of an import that an addon's build replaces. */
export function keywordOfImport(expression: ScriptExpression | undefined): string | undefined {
  const id = importIdOf(expression);
  // What Ember exports depends on its version, so those imports are resolved first.
  return id?.startsWith('@ember/') ? undefined : findExport(id)?.keyword;
}

function valueOfClass(graph: Graph, definition: ClassDefinition): Value {
  const { family } = lineageOf(graph, definition);
  const component = componentOfClass(graph, definition);
  const isComponent =
    component.template !== undefined || family === 'glimmer' || family === 'classic' || family === 'template-only';
  if (isComponent) return componentValue(component);
  return family ? { kind: 'helper', files: [definition.module.file] } : unknown('a base class or mixin cannot be read');
}

/** Evaluates an expression of a script as far as a template can call it. What is data stays deferred. */
function valueOfExpression(graph: Graph, module: Module, expression: ScriptExpression): Value {
  const deferred: Value = { kind: 'expression', scope: { module }, expression };
  if (expression.kind === 'literal') return { kind: 'literal', value: expression.value, origin: { module } };
  if (expression.kind === 'either')
    return createUnion(expression.options.map((option) => presentValueOf(graph, module, option)));
  if (expression.kind === 'function') return { kind: 'helper', files: [module.file] };
  if (expression.kind !== 'call') return deferred;
  const [first] = expression.args;
  if (keywordOfImport(expression.callee) === 'ensure-safe-component' && first)
    return presentValueOf(graph, module, first);
  const component = expression === module.facts.exports.default ? componentOfFile(graph, module.file) : undefined;
  if (component) return componentValue(component);
  return findExport(importIdOf(expression.callee))?.creates ? { kind: 'helper', files: [module.file] } : deferred;
}

function faultOfImport(graph: Graph, missing: MissingImport): string {
  if (missing.lacks === 'ember') return missing.fault;
  if (missing.lacks === 'file') return `no file answers to '${missing.source}'.`;
  const { name, from } = missing;
  const wanted = name === 'default' ? 'default export' : `export ${name}`;
  return `${graph.project.displayPath(from.file)} has no ${wanted}.${didYouMean(closest(name, exportNamesOf(graph, from)))}`;
}

export function valueOfDefinition(graph: Graph, definition: Definition, name: string): Value {
  switch (definition.kind) {
    case 'class':
      return valueOfClass(graph, definition);
    case 'template':
      return componentValue(templateOnlyComponent(graph, definition.template));
    case 'ember': {
      const loose = findExport(definition.id)?.keyword;
      const builtIn = BUILT_IN_COMPONENTS.find((each) => each === loose);
      return builtIn ? componentValue(BUILT_INS[builtIn]) : { kind: 'keyword', name: loose ?? definition.id };
    }
    case 'value':
      return valueOfExpression(graph, definition.module, definition.value);
    case 'missing':
      return {
        kind: 'missing',
        name,
        proof: definition.proof,
        importFault: faultOfImport(graph, definition),
        candidates: () => [],
      };
    default:
      return definition.kind === 'unknown' ? definition : DYNAMIC;
  }
}

/** For a value that is not invoked under its own name, where a fault in it is not ours to report. */
function presentValueOf(graph: Graph, module: Module, value: ScriptExpression): Value {
  const result = valueOfDefinition(graph, definitionOf(graph, module, value), '');
  return result.kind === 'missing' ? unknown('an import leads nowhere') : result;
}

/** Undefined if the head is not in the template's JavaScript scope. */
export function resolveInScope(
  graph: Graph,
  { module, facts }: Template,
  head: string,
  tail: readonly string[],
): Value | undefined {
  const bound = own(facts.scope, head);
  if (!bound) return undefined;
  const keyword = keywordOfImport(bound);
  if (keyword) return { kind: 'keyword', name: keyword };
  const start = definitionOf(graph, module, bound);
  const value = valueOfDefinition(
    graph,
    tail.reduce((object, name) => memberOf(graph, object, name), start),
    [head, ...tail].join('.'),
  );
  // Other code may change the data in an object, which only `resolveValue` takes into account.
  const isData =
    tail.length > 0 &&
    start.kind === 'value' &&
    optionsOf(value).every((option) => isDeferred(option) || option.kind === 'unknown' || option.kind === 'literal');
  return isData ? tail.reduce(memberOfValue, valueOfDefinition(graph, start, head)) : value;
}

/** What a name means in strict mode when JavaScript does not bind it. */
export function resolveUnbound(graph: Graph, { module, draft }: Template, name: string): Value {
  const { strict } = emberFeatures(graph, graph.project.packageOf(module.file));
  if (strict.has(name) || isAddonKeyword(graph, module, name)) return { kind: 'keyword', name };
  if (GLOBALS.has(name)) return { kind: 'helper', name, files: [] };
  const proof = prove({
    savedScript: () => draft?.unsure.has(name) && unknown('the script around an unsaved template is not known'),
  });
  if (proof.kind === 'unknown') return proof;
  const declared = [...module.facts.classes, ...module.facts.templates].flatMap((each) => each.name ?? []);
  const inScope = module.templates.flatMap(({ facts }) => Object.keys(facts.scope));
  return {
    kind: 'missing',
    name,
    proof,
    candidates: () => [...Object.keys(module.facts.importedNames), ...inScope, ...declared, ...strict],
  };
}
