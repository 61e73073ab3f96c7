// Follows a JavaScript value through imports, re-exports and barrels to where it is defined.
import { NAMESPACE, type ScriptExpression } from '../../extract/expression.ts';
import type { ClassFacts } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import {
  prove,
  query,
  recursiveQuery,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { getOrCompute, own, findReachable } from '../../support/collections.ts';
import { withoutExtension } from '../../support/paths.ts';
import { proveAbsentFromEmber, type AbsentExport } from './ember-modules.ts';
import { resolveImport } from './imports.ts';
import type { ImportSource } from './probe.ts';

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
  | { kind: 'namespace'; module: Module; isGuess?: boolean }
  /** A file that is no script, such as a stylesheet. */
  | { kind: 'asset'; file: string }
  /** Any other value, with the module that it is written in. */
  | { kind: 'value'; module: Module; value: ScriptExpression }
  | MissingImport
  | Unknown;

/** An import that surely gives nothing: there is no such file, or no such export of a file or of Ember. */
export type MissingImport = { kind: 'missing'; source: string; name: string } & (
  | { lacks: 'file'; proof: Proof<ImportSource> }
  | { lacks: 'export'; proof: Proof<'syntax' | 'starExports' | 'colocation'>; from: Module }
  | ({ lacks: 'ember' } & AbsentExport)
);

const UNLISTED = unknown('the exports of a module cannot be listed');
const UNREADABLE = unknown('a file cannot be read or parsed');

export const listClasses = query((_graph, module: Module): ClassDefinition[] =>
  module.facts.classes.map((facts) => ({ kind: 'class', module, facts })),
);

/** The modules that `export *` takes in, at any depth, after the module itself. */
const getStarSources = query((graph, start: Module): { modules: Module[]; isComplete: boolean } => {
  let isComplete = true;
  const modules = findReachable([start], ({ file, facts }) => {
    if (facts.problem || (!facts.isEsModule && getLanguage(file) !== 'dts')) isComplete = false;
    return facts.starExports.flatMap((source) => {
      const target = resolveImport(graph, file, source, getPurpose(file));
      if (target.kind !== 'file' || target.isGuess) isComplete = false;
      return target.kind === 'file' ? graph.store.getModule(target.file) : [];
    });
  });
  return { modules: [...modules], isComplete };
});

const getPurpose = (file: string): 'type' | 'value' => (getLanguage(file) === 'dts' ? 'type' : 'value');

export const listExportNames = (graph: Graph, module: Module): string[] =>
  getStarSources(graph, module).modules.flatMap(({ facts }) => Object.keys(facts.exports));

/** The module that declares an export: this one, or one behind `export *`. */
export function findExporter(graph: Graph, module: Module, name: string): Module | undefined {
  if (own(module.facts.exports, name)) return module;
  if (name === 'default') return undefined;
  return getStarSources(graph, module).modules.find(({ facts }) => own(facts.exports, name));
}

export function resolveExport(graph: Graph, module: Module, name: string, source = module.file): Definition {
  if (name === NAMESPACE) return { kind: 'namespace', module };
  const exporter = findExporter(graph, module, name);
  const value = own(exporter?.facts.exports, name);
  if (exporter && value) return resolveDefinition(graph, exporter, value);
  const proof = prove({
    syntax: () => (module.facts.problem ? UNREADABLE : !module.facts.isEsModule && UNLISTED),
    starExports: () => name !== 'default' && !getStarSources(graph, module).isComplete && UNLISTED,
    // A colocated template gives its script a default export.
    colocation: () =>
      name === 'default' && graph.project.disk.isFile(`${withoutExtension(module.file)}.hbs`) && UNLISTED,
  });
  return proof.kind === 'proof' ? { kind: 'missing', lacks: 'export', proof, source, name, from: module } : proof;
}

function imported(graph: Graph, { file }: Module, source: string, name: string): Definition {
  const target = resolveImport(graph, file, source, getPurpose(file));
  if (target.kind === 'ember') {
    const absent = proveAbsentFromEmber(graph, graph.project.findPackage(file), source, name);
    return absent
      ? { kind: 'missing', lacks: 'ember', source, name, ...absent }
      : { kind: 'ember', id: `${source}#${name}` };
  }
  if (target.kind === 'missing') return { ...target, lacks: 'file', source, name };
  if (target.kind === 'unknown') return target;
  if (!getLanguage(target.file)) return { kind: 'asset', file: target.file };
  const definition = resolveExport(graph, graph.store.getModule(target.file), name, source);
  return target.isGuess ? getAsGuess(definition) : definition;
}

/** What the likely source of a built file lacks, the built file may have. */
function getAsGuess(definition: Definition): Definition {
  if (definition.kind === 'missing') return unknown('an imported package is not built');
  return definition.kind === 'namespace' ? { ...definition, isGuess: true } : definition;
}

export function resolveMemberDefinition(graph: Graph, object: Definition, name: string): Definition {
  if (object.kind === 'namespace') {
    const member = resolveExport(graph, object.module, name, graph.project.displayPath(object.module.file));
    return object.isGuess ? getAsGuess(member) : member;
  }
  if (object.kind === 'ember')
    return { kind: 'ember', id: object.id.endsWith('#*') ? object.id.slice(0, -1) + name : `${object.id}.${name}` };
  if (object.kind === 'missing') return object;
  const entry = object.kind === 'value' && object.value.kind === 'object' ? own(object.value.entries, name) : undefined;
  return entry && object.kind === 'value'
    ? resolveDefinition(graph, object.module, entry)
    : unknown('the value is worked out at run time');
}

/** A value is known by its object, but needs its module too. */
const placed = query(
  (_graph, _module: Module) => new WeakMap<ScriptExpression, { module: Module; value: ScriptExpression }>(),
);

const follow = recursiveQuery((graph, { module, value }: { module: Module; value: ScriptExpression }): Definition => {
  if (value.kind === 'import') return imported(graph, module, value.source, value.name);
  if (value.kind === 'member')
    return resolveMemberDefinition(graph, resolveDefinition(graph, module, value.object), value.name);
  return { kind: 'value', module, value };
}, unknown('re-exports form a cycle'));

export function resolveDefinition(graph: Graph, module: Module, value: ScriptExpression): Definition {
  if (value.kind === 'class') return listClasses(graph, module)[value.index]!;
  if (value.kind === 'template') return { kind: 'template', template: module.templates[value.index]! };
  if (value.kind !== 'import' && value.kind !== 'member') return { kind: 'value', module, value };
  return follow(
    graph,
    getOrCompute(placed(graph, module), value, () => ({ module, value })),
  );
}
