// Resolves a name from the JavaScript scope of a template.
import { importIdOf, type JsValue } from '../../extract/facts.ts';
import { prove, unknown, type Graph, type Module, type Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { closest, didYouMean } from '../../support/suggest.ts';
import { BUILT_INS, componentOfClass, componentOfFile, lineageOf, templateOnlyComponent } from '../components/index.ts';
import {
  BUILT_IN_COMPONENTS,
  BUILT_IN_IMPORTS,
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
import { componentValue, DYNAMIC, either, type Value } from './value.ts';

/** Imports that a build replaces, or that the map follows itself, under their loose names. */
const KEYWORD_IMPORTS = new Map([
  ['ember-scoped-css#scopedClass', 'scoped-class'],
  ['ember-scoped-css/helpers/scoped-class#default', 'scoped-class'],
  ['ember-css-modules/helpers/local-class#default', 'local-class'],
  ['@embroider/util#ensureSafeComponent', 'ensure-safe-component'],
  ['@embroider/util#EnsureSafeComponentHelper', 'ensure-safe-component'],
]);

export const keywordOfImport = (value: JsValue | undefined): string | undefined =>
  KEYWORD_IMPORTS.get(importIdOf(value) ?? '');

function valueOfClass(graph: Graph, definition: ClassDefinition): Value {
  const { family } = lineageOf(graph, definition);
  const component = componentOfClass(graph, definition);
  const isComponent =
    component.template !== undefined || family === 'glimmer' || family === 'classic' || family === 'template-only';
  if (isComponent) return componentValue(component);
  return family ? { kind: 'helper', files: [definition.module.file] } : unknown('a base class or mixin cannot be read');
}

function valueOfExpression(graph: Graph, module: Module, value: JsValue): Value {
  if (value.kind === 'literal') return value;
  if (value.kind === 'either') return either(value.options.map((option) => presentValueOf(graph, module, option)));
  if (value.kind === 'function') return { kind: 'helper', files: [module.file] };
  if (value.kind !== 'call') return DYNAMIC;
  if (keywordOfImport(value.callee) === 'ensure-safe-component' && value.args[0])
    return presentValueOf(graph, module, value.args[0]);
  const isHelper = /^(@ember\/component\/helper#helper|ember-modifier#modifier)$/.test(importIdOf(value.callee) ?? '');
  const component = value === module.facts.exports.default ? componentOfFile(graph, module.file) : undefined;
  if (component) return componentValue(component);
  return isHelper ? { kind: 'helper', files: [module.file] } : DYNAMIC;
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
      const loose = BUILT_IN_IMPORTS.get(definition.id);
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
function presentValueOf(graph: Graph, module: Module, value: JsValue): Value {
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
  const definition = tail.reduce((object, name) => memberOf(graph, object, name), definitionOf(graph, module, bound));
  return valueOfDefinition(graph, definition, [head, ...tail].join('.'));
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
