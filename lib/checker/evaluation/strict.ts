// Resolves a name from the JavaScript scope of a template.
import { getImportId, type ScriptExpression } from '../../extract/expression.ts';
import { findExport } from '../../libraries/index.ts';
import { prove, unknown, type Graph, type Module, type Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { findClosest, didYouMean } from '../../support/suggest.ts';
import {
  BUILT_INS,
  getComponentOfClass,
  findComponentOfFile,
  getClassHierarchy,
  getTemplateOnlyComponent,
} from '../components/index.ts';
import {
  BUILT_IN_COMPONENTS,
  resolveDefinition,
  getEmberFeatures,
  listExportNames,
  GLOBALS,
  isAddonKeyword,
  resolveMemberDefinition,
  type ClassDefinition,
  type Definition,
  type MissingImport,
} from '../resolve/index.ts';
import { getMember } from './operations.ts';
import { createUnion, listOptions } from './unions.ts';
import { createComponentValue, DYNAMIC, isDeferred, type Value } from './value.ts';

/** Gives the loose name of an import that an addon's build replaces. */
export function getKeywordOfImport(expression: ScriptExpression | undefined): string | undefined {
  const id = getImportId(expression);
  // What Ember exports depends on its version, so those imports are resolved first.
  return id?.startsWith('@ember/') ? undefined : findExport(id)?.keyword;
}

function evaluateClass(graph: Graph, definition: ClassDefinition): Value {
  const { family } = getClassHierarchy(graph, definition);
  const component = getComponentOfClass(graph, definition);
  const isComponent =
    component.template !== undefined || family === 'glimmer' || family === 'classic' || family === 'template-only';
  if (isComponent) return createComponentValue(component);
  return family ? { kind: 'helper', files: [definition.module.file] } : unknown('a base class or mixin cannot be read');
}

/** Evaluates an expression of a script as far as a template can call it. What is data stays deferred. */
function evaluateCallable(graph: Graph, module: Module, expression: ScriptExpression): Value {
  const deferred: Value = { kind: 'expression', scope: { module }, expression };
  if (expression.kind === 'literal') return { kind: 'literal', value: expression.value, origin: { module } };
  if (expression.kind === 'either')
    return createUnion(expression.options.map((option) => evaluateIfPresent(graph, module, option)));
  if (expression.kind === 'function') return { kind: 'helper', files: [module.file] };
  if (expression.kind !== 'call') return deferred;
  const [first] = expression.args;
  if (getKeywordOfImport(expression.callee) === 'ensure-safe-component' && first)
    return evaluateIfPresent(graph, module, first);
  const component = expression === module.facts.exports.default ? findComponentOfFile(graph, module.file) : undefined;
  if (component) return createComponentValue(component);
  return findExport(getImportId(expression.callee))?.creates ? { kind: 'helper', files: [module.file] } : deferred;
}

function getFaultOfImport(graph: Graph, missing: MissingImport): string {
  if (missing.lacks === 'ember') return missing.fault;
  if (missing.lacks === 'file') return `no file answers to '${missing.source}'.`;
  const { name, from } = missing;
  const wanted = name === 'default' ? 'default export' : `export ${name}`;
  return `${graph.project.displayPath(from.file)} has no ${wanted}.${didYouMean(findClosest(name, listExportNames(graph, from)))}`;
}

export function evaluateDefinition(graph: Graph, definition: Definition, name: string): Value {
  switch (definition.kind) {
    case 'class':
      return evaluateClass(graph, definition);
    case 'template':
      return createComponentValue(getTemplateOnlyComponent(graph, definition.template));
    case 'ember': {
      const loose = findExport(definition.id)?.keyword;
      const builtIn = BUILT_IN_COMPONENTS.find((each) => each === loose);
      return builtIn ? createComponentValue(BUILT_INS[builtIn]) : { kind: 'keyword', name: loose ?? definition.id };
    }
    case 'value':
      return evaluateCallable(graph, definition.module, definition.value);
    case 'missing':
      return {
        kind: 'missing',
        name,
        proof: definition.proof,
        importFault: getFaultOfImport(graph, definition),
        candidates: () => [],
      };
    default:
      return definition.kind === 'unknown' ? definition : DYNAMIC;
  }
}

/** For a value that is not invoked under its own name, where a fault in it is not ours to report. */
function evaluateIfPresent(graph: Graph, module: Module, value: ScriptExpression): Value {
  const result = evaluateDefinition(graph, resolveDefinition(graph, module, value), '');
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
  const keyword = getKeywordOfImport(bound);
  if (keyword) return { kind: 'keyword', name: keyword };
  const start = resolveDefinition(graph, module, bound);
  const value = evaluateDefinition(
    graph,
    tail.reduce((object, name) => resolveMemberDefinition(graph, object, name), start),
    [head, ...tail].join('.'),
  );
  // Other code may change the data in an object, which only `resolveValue` takes into account.
  const isData =
    tail.length > 0 &&
    start.kind === 'value' &&
    listOptions(value).every((option) => isDeferred(option) || option.kind === 'unknown' || option.kind === 'literal');
  return isData ? tail.reduce(getMember, evaluateDefinition(graph, start, head)) : value;
}

/** What a name means in strict mode when JavaScript does not bind it. */
export function resolveUnbound(graph: Graph, { module, draft }: Template, name: string): Value {
  const { strict } = getEmberFeatures(graph, graph.project.findPackage(module.file));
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
    importFault: module.facts.typeImports.includes(name)
      ? 'only as a type, which TypeScript erases. Remove "type" from the import.'
      : undefined,
    candidates: () => [...Object.keys(module.facts.importedNames), ...inScope, ...declared, ...strict],
  };
}
