// Follows a JavaScript value through imports, re-exports and barrels to where it is defined.
import { NAMESPACE, type ClassFacts, type JsValue } from '../../extract/facts.ts';
import { languageOf } from '../../extract/index.ts';
import {
  query,
  recursiveQuery,
  unknown,
  type Graph,
  type Module,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { getOrCompute, own, reachableFrom } from '../../support/collections.ts';
import { withoutExtension } from '../../support/paths.ts';
import { resolveImport } from './imports.ts';

export interface ClassDefinition {
  kind: 'class';
  module: Module;
  facts: ClassFacts;
}

export type Definition =
  | ClassDefinition
  | { kind: 'template'; template: Template }
  /** Something that Ember exports, as `source#name`. */
  | { kind: 'ember'; id: string }
  | { kind: 'namespace'; module: Module }
  /** A file that is no script, such as a stylesheet. */
  | { kind: 'asset'; file: string }
  /** Any other value, with the module that it is written in. */
  | { kind: 'value'; module: Module; value: JsValue }
  | { kind: 'missing'; source: string; name: string; from?: Module }
  | Unknown;

const UNREADABLE = unknown('a file cannot be read or parsed');

export const classesOf = query((_graph, module: Module): ClassDefinition[] =>
  module.facts.classes.map((facts) => ({ kind: 'class', module, facts })),
);

/** The modules that `export *` takes in, at any depth, after the module itself. */
const starSourcesOf = query((graph, start: Module): { modules: Module[]; isComplete: boolean } => {
  let isComplete = true;
  const modules = reachableFrom([start], ({ file, facts }) => {
    if (facts.problem || (!facts.isEsModule && languageOf(file) !== 'dts')) isComplete = false;
    return facts.starExports.flatMap((source) => {
      const target = resolveImport(graph, file, source, purposeIn(file));
      if (target.kind === 'file') return graph.store.moduleAt(target.file);
      isComplete = false;
      return [];
    });
  });
  return { modules: [...modules], isComplete };
});

const purposeIn = (file: string): 'type' | 'value' => (languageOf(file) === 'dts' ? 'type' : 'value');

export const exportNamesOf = (graph: Graph, module: Module): string[] =>
  starSourcesOf(graph, module).modules.flatMap(({ facts }) => Object.keys(facts.exports));

/** The module that declares an export: this one, or one behind `export *`. */
export function exporterOf(graph: Graph, module: Module, name: string): Module | undefined {
  if (own(module.facts.exports, name)) return module;
  if (name === 'default') return undefined;
  return starSourcesOf(graph, module).modules.find(({ facts }) => own(facts.exports, name));
}

export function exportOf(graph: Graph, module: Module, name: string, source = module.file): Definition {
  if (name === NAMESPACE) return { kind: 'namespace', module };
  const exporter = exporterOf(graph, module, name);
  const value = own(exporter?.facts.exports, name);
  if (exporter && value) return definitionOf(graph, exporter, value);
  if (module.facts.problem) return UNREADABLE;
  const isListed = module.facts.isEsModule && (name === 'default' || starSourcesOf(graph, module).isComplete);
  // A colocated template gives its script a default export.
  const hasTemplate = name === 'default' && graph.project.disk.isFile(`${withoutExtension(module.file)}.hbs`);
  return isListed && !hasTemplate
    ? { kind: 'missing', source, name, from: module }
    : unknown('the exports of a module cannot be listed');
}

function imported(graph: Graph, { file }: Module, source: string, name: string): Definition {
  const target = resolveImport(graph, file, source, purposeIn(file));
  if (target.kind === 'ember') return { kind: 'ember', id: `${source}#${name}` };
  if (target.kind === 'missing') return { kind: 'missing', source, name };
  if (target.kind === 'unknown') return target;
  if (!languageOf(target.file)) return { kind: 'asset', file: target.file };
  return exportOf(graph, graph.store.moduleAt(target.file), name, source);
}

export function memberOf(graph: Graph, object: Definition, name: string): Definition {
  if (object.kind === 'namespace')
    return exportOf(graph, object.module, name, graph.project.displayPath(object.module.file));
  if (object.kind === 'ember')
    return { kind: 'ember', id: object.id.endsWith('#*') ? object.id.slice(0, -1) + name : `${object.id}.${name}` };
  if (object.kind === 'missing') return object;
  const entry = object.kind === 'value' && object.value.kind === 'object' ? own(object.value.entries, name) : undefined;
  return entry && object.kind === 'value'
    ? definitionOf(graph, object.module, entry)
    : unknown('the value is worked out at run time');
}

/** A value is known by its object, but needs its module too. */
const placed = query((_graph, _module: Module) => new WeakMap<JsValue, { module: Module; value: JsValue }>());

const follow = recursiveQuery((graph, { module, value }: { module: Module; value: JsValue }): Definition => {
  if (value.kind === 'import') return imported(graph, module, value.source, value.name);
  if (value.kind === 'member') return memberOf(graph, definitionOf(graph, module, value.object), value.name);
  return { kind: 'value', module, value };
}, unknown('re-exports form a cycle'));

export function definitionOf(graph: Graph, module: Module, value: JsValue): Definition {
  if (value.kind === 'class') return classesOf(graph, module)[value.index]!;
  if (value.kind === 'template') return { kind: 'template', template: module.templates[value.index]! };
  if (value.kind !== 'import' && value.kind !== 'member') return { kind: 'value', module, value };
  return follow(
    graph,
    getOrCompute(placed(graph, module), value, () => ({ module, value })),
  );
}
