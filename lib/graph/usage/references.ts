// What one module keeps in use.
import { NAMESPACE, type ScriptExpression } from '../../extract/expression.ts';
import type { Package } from '../../project/package.ts';
import {
  isLocalFile,
  localModules,
  projectQuery,
  query,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import {
  componentOfClass,
  componentOfFile,
  lineageOf,
  ownersOf,
  templateOnlyComponent,
  type Component,
} from '../components/index.ts';
import {
  definitionOf,
  exportNamesOf,
  exportOf,
  nameOfFile,
  resolveImport,
  resolversOf,
  type Definition,
} from '../resolve/index.ts';
import { invocationsOf, optionsOf } from '../templates/index.ts';
import { roleOf, type Role } from './entries.ts';
import { findGlobbedModules } from './globs.ts';
import { mentionsIn, type Mentions } from './mentions.ts';

export interface References {
  modules: Set<Module>;
  templates: Set<Template>;
  /** Those of `templates` that may be rendered by calls that the map does not see. */
  escaped: Set<Template>;
}

export const modulesByName = projectQuery((graph): Map<string, Module[]> => {
  const byName = new Map<string, Module[]>();
  for (const module of localModules(graph)) {
    const name =
      nameOfFile(graph, module.file) ??
      nameOfFile(graph, module.file, 'helper') ??
      nameOfFile(graph, module.file, 'modifier');
    if (name !== undefined) getOrCompute(byName, name.replaceAll('_', '-'), () => []).push(module);
  }
  return byName;
});

const namedWithPrefix = query((graph, prefix: string) =>
  [...modulesByName(graph)].flatMap(([name, modules]) => (name.startsWith(prefix) ? modules : [])),
);
const namedWithSuffix = query((graph, suffix: string) =>
  [...modulesByName(graph)].flatMap(([name, modules]) => (name.endsWith(suffix) ? modules : [])),
);

/** The modules whose names a module holds in strings, whole or in part. A name means nothing in another app. */
export function mentionedBy(graph: Graph, module: Module, { names, prefixes, suffixes }: Mentions): Module[] {
  const resolvers = resolversOf(graph, module.file);
  const packages = new Set<Package | undefined>(resolvers.flatMap(({ pkg, addons }) => [pkg, ...addons]));
  const isInReach = ({ file }: Module): boolean =>
    resolvers.length === 0 ||
    packages.has(graph.project.packageOf(file)) ||
    resolversOf(graph, file).some(({ addons }) =>
      addons.some((addon) => addon === graph.project.packageOf(module.file)),
    );
  return unique([
    ...names.flatMap((name) => modulesByName(graph).get(name.replaceAll('_', '-')) ?? []),
    ...prefixes.flatMap((prefix) => namedWithPrefix(graph, prefix)),
    ...suffixes.flatMap((suffix) => namedWithSuffix(graph, suffix)),
  ]).filter(isInReach);
}

class Collector implements References {
  readonly modules = new Set<Module>();
  readonly templates = new Set<Template>();
  readonly escaped = new Set<Template>();
  readonly #graph: Graph;
  readonly #opened = new Set<Module>();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  addComponent({ template, class: definition }: Component, escapes = false): void {
    for (const { module } of definition ? lineageOf(this.#graph, definition).classes : []) this.modules.add(module);
    if (!template) return;
    this.modules.add(template.module);
    this.templates.add(template);
    if (escapes) this.escaped.add(template);
  }

  addDefinition(definition: Definition, escapes: boolean): void {
    if (definition.kind === 'class') this.addComponent(componentOfClass(this.#graph, definition), escapes);
    else if (definition.kind === 'template')
      this.addComponent(templateOnlyComponent(this.#graph, definition.template), escapes);
    else if (definition.kind === 'namespace') this.addWhole(definition.module);
    else if (definition.kind === 'value') {
      this.modules.add(definition.module);
      const isDefault = definition.value === definition.module.facts.exports.default;
      const component = isDefault ? componentOfFile(this.#graph, definition.module.file) : undefined;
      if (component) this.addComponent(component, escapes);
    }
  }

  /** All that a module exports, for code that we do not see. */
  addWhole(module: Module): void {
    if (this.#opened.has(module) || !isLocalFile(this.#graph, module.file)) return;
    this.#opened.add(module);
    this.modules.add(module);
    for (const name of exportNamesOf(this.#graph, module))
      this.addDefinition(exportOf(this.#graph, module, name), true);
  }
}

/** Following an import into an installed package would parse it for nothing. */
function isOurs(graph: Graph, { file }: Module, value: ScriptExpression): boolean {
  const target = value.kind === 'import' ? resolveImport(graph, file, value.source) : undefined;
  return !target || (target.kind === 'file' && isLocalFile(graph, target.file));
}

function collectFromScript(graph: Graph, module: Module, found: Collector): void {
  const add = (value: ScriptExpression, escapes: boolean): void => {
    if (value.kind === 'either') value.options.forEach((option) => add(option, escapes));
    else if (isOurs(graph, module, value)) found.addDefinition(definitionOf(graph, module, value), escapes);
  };
  for (const { source, name } of module.facts.imports) {
    const target = resolveImport(graph, module.file, source);
    if (target.kind !== 'file' || !isLocalFile(graph, target.file) || /\.(s?css|json)$/.test(target.file)) continue;
    found.modules.add(graph.store.moduleAt(target.file));
    add({ kind: 'import', source, name }, name === NAMESPACE);
  }
  for (const value of module.facts.handedOn) add(value, true);
  for (const { base } of module.facts.classes) if (base) add(base, false);
  for (const { scope } of module.facts.templates) for (const value of Object.values(scope)) add(value, false);
  for (const glob of module.facts.importGlobs)
    for (const globbed of findGlobbedModules(graph, module, glob)) found.addWhole(globbed);
}

/** What code that we do not see keeps in use, if it gets hold of these modules. */
export function referencesThrough(graph: Graph, modules: Iterable<Module>): References {
  const found = new Collector(graph);
  for (const module of modules) found.addWhole(module);
  return found;
}

/** One component may have several files under one name: a class, a template elsewhere, and a re-export for the app. */
const isTwin = (graph: Graph, twin: Module, module: Module): boolean =>
  graph.project.packageOf(twin.file) === graph.project.packageOf(module.file) &&
  nameOfFile(graph, module.file) !== undefined &&
  nameOfFile(graph, twin.file) === nameOfFile(graph, module.file);

function collectFrom(graph: Graph, module: Module, openRoles: readonly Role[]): References {
  const found = new Collector(graph);
  if (!isLocalFile(graph, module.file)) return found;
  collectFromScript(graph, module, found);
  for (const template of module.templates) {
    if (template.facts.form === 'file') for (const owner of ownersOf(graph, template)) found.addComponent(owner);
    for (const option of invocationsOf(graph, template).flatMap(({ target }) => optionsOf(target))) {
      if (option.kind === 'component') found.addComponent(option.component);
      const files = option.kind === 'helper' ? option.files.filter((file) => isLocalFile(graph, file)) : [];
      for (const helper of files.map((file) => graph.store.moduleAt(file))) {
        found.modules.add(helper);
        if (option.kind === 'helper' && option.name) found.addDefinition(exportOf(graph, helper, 'default'), false);
      }
    }
  }
  for (const mentioned of mentionedBy(graph, module, mentionsIn(graph, module)))
    if (!isSameComponent(mentioned, module) && !isTwin(graph, mentioned, module)) found.addWhole(mentioned);
  if (openRoles.includes(roleOf(graph, module))) found.addWhole(module);
  return found;
}

export const referencesOf = query((graph, module: Module): References =>
  collectFrom(graph, module, ['public', 'declared', 'route']),
);

/** As `referencesOf`, were there no users outside the project. */
export const referencesWithin = (graph: Graph, module: Module): References =>
  roleOf(graph, module) === 'public' ? collectFrom(graph, module, []) : referencesOf(graph, module);

export const isSameComponent = (left: Module, right: Module): boolean =>
  left.file.replace(/\.\w+$/, '') === right.file.replace(/\.\w+$/, '');
